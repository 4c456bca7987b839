package org.icaflow.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.icaflow.analysis.pipeline.Routes;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weka.core.Instances;

/** The route feature-components from end to end, on a small simulated study. */
class MainJobTest {
    private static final String STUDY = """
            data:
              simulate: {subjects: 12, seconds: 20, effect: 2}
              channels: [Fz, C3, Pz]
            preselect: {keep: 12}
            """;

    private static Project first;
    private static Project.Result firstRun;

    @TempDir
    Path folder;

    @BeforeAll
    static void runOnce(@TempDir Path shared) {
        first = new Project(shared);
        firstRun = first.run(STUDY, "--threads", "3").succeeded();
    }

    private static void assertSameResults(Project other) {
        for (String file :
                List.of("results.csv", "selected.csv", "predictions.csv", "subjects.csv", "differences.csv")) {
            assertThat(other.result(file)).as(file).isEqualTo(first.result(file));
        }
    }

    private Project.Result runOnTheFirstStore(String pipeline) {
        return first.command(
                        "run", new Project(folder).write("study.yaml", pipeline), "--out", new Project(folder).out())
                .succeeded();
    }

    @Test
    void itComparesSixtyMethodsWithTheHeldOutFirst() {
        List<Map<String, String>> rows = first.csv("results.csv");

        assertThat(rows).hasSize(60).doesNotHaveDuplicates();
        assertThat(rows.get(0))
                .containsAllEntriesOf(Map.of(
                        "protocol",
                        "subjects",
                        "inputs",
                        "components",
                        "search",
                        "forward",
                        "criterion",
                        "inter-intra",
                        "size",
                        "5",
                        "classifier",
                        "linear"));
        assertThat(firstRun.out())
                .containsSubsequence("Held-out subjects", "Paper protocol", "in new people was not tested");
    }

    @Test
    void itFindsThePlantedEffect() {
        assertThat(first.headline("high")).isLessThan(0.5);
        assertThat(first.csv("selected.csv"))
                .filteredOn(row ->
                        row.get("protocol").equals("paper") && row.get("inputs").equals("signal"))
                .first()
                .satisfies(row -> assertThat(row.get("column")).startsWith("Pz:"));
    }

    @Test
    void theSameCommandAgainExecutesNothingAndWritesTheSameBytes() {
        runOnTheFirstStore(STUDY);

        assertThat(new Project(folder).executed()).isEmpty();
        assertSameResults(new Project(folder));
    }

    @Test
    void untilStopsAfterAStageWithinTheSplits() {
        Project own = new Project(folder);
        own.run(STUDY, "--until", "components").succeeded();

        assertThat(own.executed().keySet())
                .containsExactly(
                        "survey",
                        "eyes",
                        "mains",
                        "preprocess",
                        "segments",
                        "profile",
                        "features",
                        "layout",
                        "labels",
                        "folds",
                        "hold-out",
                        "components");
        assertThat(own.out().resolve("results.csv")).doesNotExist();
    }

    @Test
    void aNewStoreWithOneThreadWritesTheSameBytes() {
        Project other = new Project(folder);
        other.run(STUDY, "--threads", "1").succeeded();

        assertThat(other.executed()).isEqualTo(first.executed());
        assertSameResults(other);
    }

    @Test
    void aCopyOfTheRouteRunsWithoutItsOutliersStage() {
        Project own = new Project(folder);
        own.write("mine.yaml", Routes.text("feature-components").replace("        - to: stage:outliers\n", ""));
        runOnTheFirstStore(STUDY + "route: mine.yaml\noutliers: {sigmas: 0.1}");
        String without = own.result("results.csv");

        assertThat(own.result("run.json")).doesNotContain("\"stage\": \"outliers\"");
        runOnTheFirstStore(STUDY + "outliers: false");
        assertThat(own.result("results.csv")).isEqualTo(without);
        runOnTheFirstStore(STUDY + "outliers: {sigmas: 1}\nselect: [{size: 5}]");
        assertThat(own.csv("results.csv")).anyMatch(row -> Integer.parseInt(row.get("segments")) < 12 * 20);
    }

    @Test
    void exportedFeaturesGiveTheSameErrorsAsATable() {
        Project own = new Project(folder);
        runOnTheFirstStore(
                STUDY
                        + "route: features\npreprocess: {bandpass: [0.5, null], notch: auto, bad-channels: auto}\nclean: {eyes: true}");
        own.write("features.csv", own.result("features.csv"));

        List<String> expected = errors(first.csv("results.csv").stream()
                .filter(row -> row.get("inputs").equals("signal"))
                .toList());

        own.run("preselect: {keep: 12}\ndata: {table: features.csv}").succeeded();

        assertThat(errors(own.csv("results.csv"))).isEqualTo(expected);
    }

    private static List<String> errors(List<Map<String, String>> rows) {
        return rows.stream()
                .map(row -> row.get("balanced_error") + " " + row.get("recording_error"))
                .toList();
    }

    @Test
    void wekaOpensTheSelectedColumnsWithTheLabelLast() throws IOException {
        Instances selected = new Instances(new StringReader(first.result("selected.arff")));

        assertThat(selected.numInstances()).isEqualTo(12 * 20);
        assertThat(selected.numAttributes()).isEqualTo(6);
        assertThat(selected.attribute(5).toString()).isEqualTo("@attribute label {rest,task}");
    }
}
