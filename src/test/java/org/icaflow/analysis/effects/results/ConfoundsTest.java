package org.icaflow.analysis.effects.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfoundsTest {
    @TempDir
    Path folder;

    private static List<String> flagged(Project project) {
        return project.csv("confounds.csv").stream()
                .filter(row -> row.get("flagged").equals("true"))
                .map(row -> row.get("property"))
                .toList();
    }

    private static double probability(Project project, Path table) {
        return Double.parseDouble(Project.rows(
                        project.command("predict", "last", table).succeeded().out())
                .get(0)
                .get("p_patient"));
    }

    private static String printed(Project.Result result) {
        return result.succeeded().out() + result.err();
    }

    @Test
    void anOffsetIsFlaggedUntilAHighPassRemovesIt() throws IOException {
        Project project = ToyStudy.write(folder, (patient, channel, seconds, noise) -> noise + (patient ? 300 : 0));
        assertThat(printed(project.run(ToyStudy.PIPELINE, "--set", "preprocess.bandpass=null")))
                .contains("the DC offset");
        assertThat(flagged(project)).containsExactly("offset");
        assertThat(project.csv("confounds.csv").get(0))
                .containsEntry("balanced_error", "0.0")
                .hasEntrySatisfying("by_class", text -> assertThat(text).contains("patient: 300 µV"))
                .hasEntrySatisfying(
                        "p_value", p -> assertThat(Double.parseDouble(p)).isEqualTo(2.0 / 924));

        project.run(ToyStudy.PIPELINE).succeeded();
        assertThat(flagged(project)).isEmpty();
    }

    @Test
    void aGainAndAMainsFrequencyAreFlagged() throws IOException {
        Project project = ToyStudy.write(
                folder,
                (patient, channel, seconds, noise) ->
                        (patient ? 10 : 1) * (noise + 8 * ToyStudy.sine(patient ? 60 : 50, seconds)));
        assertThat(printed(project.run(ToyStudy.PIPELINE, "--set", "preprocess.notch=null")))
                .contains("the overall amplitude");
        assertThat(project.result("confounds.csv")).contains("control: 50 Hz; patient: 60 Hz");
        assertThat(flagged(project)).containsExactly("gain", "mains-frequency");
    }

    @Test
    void aStoredRateIsFlaggedAndALengthIsOnlyListed() throws IOException {
        Project project = ToyStudy.write(
                folder,
                (patient, channel, seconds, noise) -> noise,
                person -> person % 2 == 0 ? 500 : 100,
                person -> person % 2 == 0 ? 4 : 8);
        assertThat(printed(project.run(ToyStudy.PIPELINE))).contains("the stored sampling rate");
        assertThat(flagged(project)).contains("rate").doesNotContain("length");
        assertThat(project.csv("confounds.csv"))
                .anySatisfy(row ->
                        assertThat(row).containsEntry("property", "length").containsEntry("balanced_error", "0.0"));
    }

    /** Most patients are from one ward, and only the wards differ. */
    @Test
    void aCovariateIsFlaggedAndCanBeRegressedOut() {
        Project project = new Project(folder);
        StringBuilder table = new StringBuilder("subject,label,ward,a,b\n");
        Random random = new Random(1);
        for (int row = 0; row < 400; row++) {
            int person = row / 10;
            boolean north = (person % 2 == 0) == (person < 36);
            table.append("p%d,%s,%s,%s,%s\n"
                    .formatted(
                            person,
                            person % 2 == 0 ? "control" : "patient",
                            north ? "North" : "south",
                            (north ? 6 : 0) + random.nextGaussian(),
                            random.nextGaussian()));
        }
        project.write("t.csv", table.toString());
        String pipeline =
                "data: {table: t.csv}\nselect: {search: none}\noutliers: false\nclassify: [linear]\nvalidate: {protocols: [subjects]}\n";
        assertThat(printed(project.run(pipeline)))
                .contains("No feature differs beyond what could come from the covariate ward");
        assertThat(project.csv("effects.csv").get(0)).satisfies(row -> {
            assertThat(Double.parseDouble(row.get("uncontrolled_p_fwe"))).isLessThan(0.01);
            assertThat(Double.parseDouble(row.get("p_fwe"))).isGreaterThan(0.05);
        });
        assertThat(project.headline("balanced_error")).isLessThan(0.15);

        assertThat(printed(project.run(pipeline, "--set", "validate.covariates=[Ward]")))
                .contains("No feature differs significantly");
        assertThat(project.headline("balanced_error")).isBetween(0.4, 0.6);
        assertThat(flagged(project)).isEmpty();
        assertThat(project.result("report.html")).contains("was regressed out of every feature within each fold");

        Path north = project.write("north.csv", "subject,ward,a,b\nnew,north,6,0.5\n");
        Path south = project.write("south.csv", "subject,ward,a,b\nnew,South,0,0.5\n");
        assertThat(probability(project, north))
                .as("what is usual for its ward")
                .isCloseTo(probability(project, south), within(0.02));
        assertThat(project.command("predict", "last", project.write("bare.csv", "subject,a,b\nnew,0,0\n"))
                        .refusal())
                .contains("regresses out ward");
        assertThat(project.command("predict", "last", project.write("east.csv", "subject,ward,a,b\nnew,east,0,0\n"))
                        .refusal())
                .contains("'east'", "north, south");
        assertThat(project.run(pipeline, "--set", "validate.covariates=[wart]").refusal())
                .contains("'wart'", "ward");
    }

    @Test
    void aCovariateMustBeWhole() throws IOException {
        Project project = ToyStudy.write(folder, (patient, channel, seconds, noise) -> noise);
        String manifest = Files.readString(folder.resolve("study.csv"));
        project.write("study.csv", manifest.replace("p3,patient,f", "p3,patient,"));
        assertThat(project.run(ToyStudy.PIPELINE, "--set", "validate.covariates=[sex]")
                        .refusal())
                .contains("s3.edf has no Sex");
        project.write(
                "study.csv",
                manifest.replace("p3,patient,f", "p3,patient,old")
                        .replace(",f\n", ",31\n")
                        .replace(",m\n", ",40.5\n"));
        assertThat(project.run(ToyStudy.PIPELINE, "--set", "validate.covariates=[sex]")
                        .refusal())
                .contains("s3.edf has 'old'");
    }
}
