package org.icaflow.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.icaflow.analysis.pipeline.Routes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input is named with its remedy before any unit is computed. */
class BadInputTest {
    private static final String STUDY = "data: {simulate: {subjects: 6, seconds: 5}}";

    @TempDir
    static Path folder;

    private final Project project = new Project(folder);

    private String refusal(String pipeline, String... options) {
        String message = project.run(pipeline, options).refusal();
        assertThat(project.out()).doesNotExist();
        return message;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            data.manifest=absent.csv                 | absent.csv
            data.files=[absent/*.edf]                | No file matches
            data.simulate=null                       | The pipeline names no data
            data.channels=[Pz, Xy]                   | has no channel Xy
            data.simulate.subjects=1                 | The study has one class
            data.simulate.subjects=3                 | has one subject
            data.simulate={subjects: 1, labels: within} | 2 recordings, too few for 3 folds
            validate.folds=7                         | 6 subjects, too few for 7 folds. Add subjects, or set validate.folds: 6
            validate.folds=[[nobody]]                | 'nobody', which the study lacks
            validate.folds=[[s01], [s03]]            | tests no subject of the class
            resample=128                             | it belongs under preprocess
            preprocess.bandpass=1-40                 | in brackets
            validate.headline.size=4                 | fits no item of select
            validate.headline.classifier=linaer      | did you mean 'linear'
            segment.seconds=9                        | is shorter than a segment
            segment.events={T1: left}                | has none of the markers T1
            preselect.keep=3                         | select asks for 5 features, but preselect.keep leaves 3
            components.order=30                      | 30
            classify=[{weka: trees.J49}]             | trees.J48
            route=feature-componets                  | did you mean 'feature-components'
            route=classify-table                     | data.table is not set
            rerun=[selct]                            | did you mean 'select'
            """)
    void aSettingThatCannotWorkIsRefused(String override, String expected) {
        assertThat(refusal(STUDY, "--set", override)).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            stage:outliers     | stage:outlier    | unknown stage 'outlier' (did you mean 'outliers'?)
            stage:hold-out     | stage:permute    | Put stage:hold-out first
            ref: recordings    | ref: recording   | did you mean 'recordings'
            direct:start       | direct:begin     | must be from direct:start
            to: direct:learn   | to: direct:lern  | did you mean 'direct:learn'
            - split:           | - splat:         | did you mean 'split'
            to: stage:layout   | setBody: {constant: x} | would replace the message
            """)
    void aBrokenRouteIsRefused(String right, String wrong, String expected) {
        project.write("mine.yaml", Routes.text("feature-components").replace(right, wrong));

        assertThat(refusal(STUDY + "\nroute: mine.yaml")).contains(expected);
    }

    @Test
    void aTableWithoutSubjectsCannotHoldThemOut() {
        project.write("table.csv", "label,x\na,1\nb,2\na,3\nb,5\n");

        assertThat(refusal("data: {table: table.csv}\nvalidate: {protocols: [subjects]}"))
                .contains("Add a column named subject");
    }

    @Test
    void badUsageExitsLikeBadInput() {
        assertThat(project.command("rnu").refusal()).contains("did you mean 'run'");
        assertThat(project.command("run").refusal()).contains("PIPELINE");
        assertThat(project.command("run", "absent.yaml").refusal()).contains("There is no pipeline file absent.yaml");
        assertThat(refusal(STUDY, "--threads", "0")).contains("--threads");
        assertThat(refusal(STUDY, "--until", "featurs")).contains("did you mean 'features'");
    }
}
