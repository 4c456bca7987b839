package org.icaflow.app.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.MadeUpTable;
import org.icaflow.analysis.pipeline.Routes;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.icaflow.app.cli.SimulatedFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictTest {
    private static final String HEADER = "file,subject,label\n";
    private static final String PLAIN = "inputs: [signal]\nselect: [{size: 3}]\nclassify: [linear]\n";

    private static Project project;

    @BeforeAll
    static void writeSevenPeople(@TempDir Path folder) {
        project = new Project(folder);
        List<String> lines = SimulatedFiles.write(project, 7, 15, List.of("Cz", "Pz"));
        project.write("all.csv", HEADER + String.join("\n", lines));
        project.write("new.csv", HEADER + String.join("\n", lines.subList(0, 4)));
        project.write("known.csv", HEADER + String.join("\n", lines.subList(4, lines.size())));
    }

    private static void run(String manifest, String settings, String validate) {
        project.run("data: {manifest: %s, rate: 128, unit: uV}\n%s\nvalidate: {protocols: subjects, %s}"
                        .formatted(manifest, settings, validate))
                .succeeded();
    }

    private static Path file(String name) {
        return project.folder().resolve(name);
    }

    private static List<String> verdicts(List<Map<String, String>> rows) {
        return rows.stream()
                .map(row -> row.get("file") + " " + row.get("start") + " " + row.get("predicted"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inputs: [components]\nselect: [{criterion: nearest-neighbour}]\nclassify: [quadratic]\noutliers: {sigmas: 1}",
                "inputs: [components]\ncomponents: {fit: subject}\nselect: [{size: 3}]\nclassify: [naive-bayes]",
                "inputs: [signal]\nfeatures: {log: true, normalise: auto}\nselect: [{search: none}]\nclassify: [{shrink: auto}]",
                "inputs: [signal]\npreprocess: {crop: [1, 0], bandpass: [2, 30]}\nselect: [{size: 3}]\nclassify: [{weka: trees.RandomTree}]"
            })
    void aModelTrainedWithoutSomePeoplePredictsThemAsTheirFoldDid(String settings) {
        run("all.csv", settings, "folds: [[s0, s1]]");
        List<String> validated = verdicts(project.csv("predictions.csv"));
        run("known.csv", settings, "folds: 2");

        List<Map<String, String>> predicted = Project.rows(
                project.command("predict", "last", file("new.csv")).succeeded().out());

        assertThat(verdicts(predicted)).hasSizeGreaterThan(50).isEqualTo(validated);
        assertThat(predicted).extracting(row -> row.get("predicted")).contains("rest", "task");
        assertThat(predicted)
                .allSatisfy(
                        row -> assertThat(Double.parseDouble(row.get("p_rest")) + Double.parseDouble(row.get("p_task")))
                                .isCloseTo(1, within(1e-9)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inputs: [components]\ncomponents: {fit: subject}",
                "inputs: [signal]\nfeatures: {normalise: subject}"
            })
    void aStudyOfOnePersonPredictsALoneRecordingAsItsFoldDid(String settings) {
        String known = IntStream.range(1, 4)
                .mapToObj(i -> "s%d_rest.csv,me,rest\ns%d_task.csv,me,task\n".formatted(i, i))
                .collect(Collectors.joining("", HEADER, ""));
        project.write("me.csv", known);
        project.write("me-all.csv", known + "s0_rest.csv,me,rest\ns0_task.csv,me,task\n");
        String pipeline = "data: {manifest: %s, rate: 128, unit: uV}\n" + settings
                + "\nselect: [{size: 3}]\nclassify: [linear]\nvalidate: {protocols: recordings, folds: %s}";
        project.run(pipeline.formatted("me-all.csv", "[[s0_rest.csv, s0_task.csv]]"))
                .succeeded();
        List<String> validated = verdicts(project.csv("predictions.csv"));
        project.run(pipeline.formatted("me.csv", "2")).succeeded();

        assertThat(Stream.of("s0_rest.csv", "s0_task.csv")
                        .flatMap(name ->
                                verdicts(Project.rows(project.command("predict", "last", file(name))
                                                .succeeded()
                                                .out()))
                                        .stream()))
                .hasSize(30)
                .isEqualTo(validated);
    }

    @Test
    void componentsNamedForTheStudysFilesDoNotStopAPrediction() {
        run("known.csv", PLAIN + "clean: {recordings: [{file: s3_rest.csv, components: [1]}]}", "folds: 2");

        assertThat(project.command("predict", "last", file("s0_rest.csv"))
                        .succeeded()
                        .err())
                .contains("clean.recordings");
    }

    @Test
    void calibrationTakesAPersonsFilesTogetherAndRefusesOneAlone() {
        run("known.csv", PLAIN + "features: {normalise: subject, log: true}", "folds: 2");

        Project.Result both = project.command(
                        "predict", "last", file("s0_rest.csv"), file("s0_task.csv"), "--by", "recording", "--calibrate")
                .succeeded();

        assertThat(verdicts(Project.rows(both.out()))).containsExactly("s0_rest.csv 0.0 rest", "s0_task.csv 0.0 task");
        assertThat(project.command("predict", "last", file("s0_rest.csv"), "--calibrate")
                        .refusal())
                .contains("the study had 2 a person");

        Project.Result onOthers = project.command(
                        "predict",
                        "last",
                        file("s0_rest.csv"),
                        "--calibration",
                        file("s0_rest.csv"),
                        file("s0_task.csv"))
                .succeeded();
        Project.Result onThemselves = project.command(
                        "predict", "last", file("s0_rest.csv"), file("s0_task.csv"), "--calibrate")
                .succeeded();
        assertThat(Project.rows(onOthers.out()))
                .isNotEmpty()
                .isEqualTo(Project.rows(onThemselves.out()).stream()
                        .filter(row -> row.get("file").equals("s0_rest.csv"))
                        .toList());
    }

    @Test
    void withoutAskingForCalibrationOneClassAloneIsRecognised() {
        run("known.csv", PLAIN + "features: {normalise: subject, log: true}", "folds: 2");

        for (String label : List.of("rest", "task")) {
            assertThat(verdicts(Project.rows(
                            project.command("predict", "last", file("s0_" + label + ".csv"), "--by", "recording")
                                    .succeeded()
                                    .out())))
                    .containsExactly("s0_" + label + ".csv 0.0 " + label);
        }
    }

    @Test
    void aMissingChannelIsRefusedByName() {
        run("known.csv", PLAIN, "folds: 2");
        Project other = project.inside("other");
        SimulatedFiles.write(other, 1, 2, List.of("Cz", "O1"));

        assertThat(project.command("predict", "last", other.folder().resolve("s0_rest.csv"))
                        .refusal())
                .contains("s0_rest.csv has no channel Pz");
    }

    @Test
    void aTableIsMatchedByItsColumnsNamesAndNeedsNoLabel() {
        project.write("table.csv", new MadeUpTable(List.of("x", "y"), 8, 10, 10).csv());
        project.run("data: {table: table.csv}\nselect: [{size: 1}]\nclassify: [linear]")
                .succeeded();

        String out = project.command("predict", "last", project.write("unknown.csv", "y,x\n10,0\n0,10\n"))
                .succeeded()
                .out();

        assertThat(Project.rows(out)).extracting(row -> row.get("predicted")).containsExactly("a", "b");
        assertThat(project.command("predict", "last", project.write("lacking.csv", "y,z\n1,2\n"))
                        .refusal())
                .contains("no column x");
    }

    @Test
    void aRunWithoutAModelIsRefused() {
        run("known.csv", "route: features", "folds: 2");

        assertThat(project.command("predict", "last", file("s0_rest.csv")).refusal())
                .contains("made no model");
    }

    @Test
    void aModelFromBidsReadsTheEventsBesideANewRecording(@TempDir Path folder) throws IOException {
        Project bids = new Project(folder);
        List<String> lines = SimulatedFiles.write(bids, 4, 8, List.of("Cz", "Pz"));
        for (int person = 0; person < 4; person++) {
            String stem = "ds/sub-" + person + "/eeg/sub-" + person + "_task-x_";
            bids.write(stem + "events.tsv", "onset\tduration\ttrial_type\n0\t4\tleft\n4\t4\tright\n");
            Files.move(folder.resolve(lines.get(2 * person).split(",", -1)[0]), folder.resolve(stem + "eeg.edf"));
        }
        bids.run(PLAIN + """
                data: {bids: {folder: ds, label: events}, rate: 128, unit: uV}
                segment: {events: {left: l, right: r}}
                validate: {folds: 2}
                """).succeeded();
        Path recording = folder.resolve("ds/sub-0/eeg/sub-0_task-x_eeg.edf");

        assertThat(Project.rows(bids.command("predict", "last", recording, "--by", "event")
                        .succeeded()
                        .out()))
                .map(row -> row.get("start"))
                .containsExactly("0.0", "4.0");
    }

    @Test
    void aFileWithoutARateIsGivenOneOnTheCommandLine(@TempDir Path folder) {
        Project simulated = new Project(folder);
        simulated
                .run(
                        PLAIN
                                + "data: {simulate: {subjects: 6, seconds: 5, rate: 128}, channels: [Cz, Pz]}\npreprocess: {reference: average}")
                .succeeded();
        Path recording = new TinyStudy(simulated).record(0, 1);

        assertThat(simulated.command("predict", "last", recording).refusal()).contains("--rate");
        assertThat(Project.rows(simulated
                        .command("predict", "last", recording, "--rate", 128)
                        .succeeded()
                        .out()))
                .hasSize(10);
    }

    @Test
    void aTablesStartsGoWithItsRows(@TempDir Path folder) {
        Project tables = new Project(folder);
        Path table = tables.write(
                "t.csv",
                IntStream.range(0, 12)
                        .mapToObj(row -> (row % 2 == 0 ? "x," : "y,") + row + ".5," + row * row % 7 + "\n")
                        .collect(Collectors.joining("", "label,start,a\n", "")));
        tables.run("data: {table: t.csv, subjects: distinct}\nselect: [{size: 1}]\nclassify: [linear]\noutliers: false")
                .succeeded();
        List<String> starts = IntStream.range(0, 12).mapToObj(row -> row + ".5").toList();

        assertThat(tables.csv("predictions.csv")).map(row -> row.get("start")).isEqualTo(starts);
        assertThat(Project.rows(
                        tables.command("predict", "last", table).succeeded().out()))
                .map(row -> row.get("start"))
                .isEqualTo(starts);
    }

    @Test
    void predictAppliesAStepThatTheRoutePutsAfterTheSelection(@TempDir Path folder) {
        Project project = new Project(folder);
        project.write(
                "late.yaml",
                Routes.text("classify-table")
                        .replace("        - to: stage:standardise\n", "")
                        .replace(
                                "- to: stage:select\n", "- to: stage:select\n              - to: stage:standardise\n"));
        Path table = project.write("table.csv", new MadeUpTable(List.of("x", "y"), 12, 10, 40).csv());
        project.run("route: late.yaml\ndata: {table: table.csv}\nselect: [{size: 1}]\nclassify: [linear]")
                .succeeded();
        assertThat(project.result("report.html"))
                .containsSubsequence("Features were selected", "Each feature was z-scored");
        assertThat(Project.rows(
                        project.command("predict", "last", table).succeeded().out()))
                .extracting(row -> row.get("predicted"))
                .isEqualTo(IntStream.range(0, 120)
                        .mapToObj(row -> row / 10 % 2 == 0 ? "a" : "b")
                        .toList());
    }
}
