package org.icaflow.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Seed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ready pipelines on real recordings. RecordedStudyTest has the recipe as it is shipped. */
@Tag("recordings")
class RecordedStudiesTest {
    private static final Path DATA = Path.of("../shared/data").toAbsolutePath().normalize();
    private static final Path RECIPE = Path.of("pipelines/mental-arithmetic.yaml");

    @TempDir
    Path folder;

    @Test
    void randomLabelsWithAnIcaForEachSubjectAreCalledOut() {
        Project project = new Project(folder);
        int[] order = new Seed(1).permutation(18);
        Path manifest = project.write(
                "dealt.csv",
                IntStream.range(0, 18)
                        .mapToObj(subject -> "%s,s%d,%s\n"
                                .formatted(
                                        DATA.resolve("eegmat/Subject%02d_2.edf".formatted(subject)),
                                        subject,
                                        order[subject] < 9 ? "a" : "b"))
                        .collect(Collectors.joining("", "file,subject,label\n", "")));
        Project.Result result = project.run(
                        RECIPE,
                        "--set",
                        "data.manifest=" + manifest,
                        "--set",
                        "components.fit=subject",
                        "--set",
                        "select=[{size: 5}]")
                .succeeded();
        String opening = project.result("report.html").split("</header>", 2)[0];

        assertThat(List.of(result.err(), opening))
                .allSatisfy(text -> assertThat(text)
                        .contains("The paper-protocol figure is not to be trusted", "An ICA fitted to each subject"));
    }

    @Test
    void onePersonIsStudiedByEvents() {
        Project project = new Project(folder);
        project.run(
                        Path.of("pipelines/motor-imagery.yaml"),
                        "--set",
                        "data.files=" + DATA.resolve("eegmmidb") + "/*.edf")
                .succeeded();

        assertThat(project.csv("results.csv"))
                .hasSize(30)
                .allMatch(row -> row.get("protocol").equals("recordings"));
        // Each of the four runs has 15 movements of 4.1 s.
        assertThat(project.csv("predictions.csv"))
                .hasSize(4 * 15 * 4)
                .extracting(row -> row.get("label"))
                .containsOnly("left", "right");
    }
}
