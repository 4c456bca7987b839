package org.icaflow.science.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.app.cli.Project;
import org.icaflow.app.run.ObservedRun;
import org.icaflow.engine.Unit;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.validate.RowOrigins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecommendedTest {
    private static final int[] ALL = IntStream.range(0, 8).toArray();

    @TempDir
    Path folder;

    private static Project.Result run(Project project, String pipeline, int[] recordings, String... options) {
        return project.run(
                "extends: " + pipeline + "\n" + MadeUpEpochs.write(project, recordings) + MadeUpEpochs.READING,
                options);
    }

    @ParameterizedTest
    @CsvSource({"recommended, false", "recommended-ssvep, false", "recommended-erp, true", "recommended-imagery, true"})
    void predictGivesWhatValidationGaveForTheSameSplit(String pipeline, boolean within) {
        Project validated = new Project(folder).inside("all");
        Project trained = new Project(folder).inside("others");
        String[] options = {
            "--set", "validate.permutations=0", "--set", "select=[{search: none}]", "--set", "validate.folds=all"
        };
        int[] left = within ? new int[] {0} : new int[] {0, 1};
        int[] study = within ? new int[] {0, 1, 2, 3} : ALL;
        run(validated, pipeline, study, options).succeeded();
        run(trained, pipeline, Arrays.copyOfRange(study, left.length, study.length), options)
                .succeeded();

        List<Object> command =
                new ArrayList<>(within ? List.of("predict", "--subject", "p0", "last") : List.of("predict", "last"));
        List<String> files =
                Arrays.stream(left).mapToObj(number -> number + ".csv").toList();
        files.forEach(file -> command.add(validated.folder().resolve(file)));
        if (!within) {
            command.add("--calibrate");
        }
        Project.Result predicted = trained.command(command.toArray()).succeeded();

        assertThat(Project.rows(predicted.out()))
                .map(row -> row.get("start") + row.get("predicted"))
                .hasSize(within ? 8 : 20)
                .isEqualTo(validated.csv("predictions.csv").stream()
                        .filter(row -> files.contains(row.get("file")))
                        .map(row -> row.get("start") + row.get("predicted"))
                        .toList());
        assertThat(predicted.err()).doesNotContain("not calibrated");
        if (within) {
            assertThat(trained.command("predict", "last", validated.folder().resolve("0.csv"))
                            .refusal())
                    .contains("p0 and p1", "--subject");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[combined, spectrum, covariance]", "[combined, spectrum, csp]", "[waveform]"})
    void permutingTheHeadlineAloneGivesTheErrorsOfPermutingAll(String inputs) {
        Map<String, double[]> errors = new HashMap<>();
        for (String permute : List.of("all", "headline")) {
            Project project = new Project(folder).inside(permute);
            ObservedRun run = new ObservedRun(
                    project,
                    "extends: recommended-ssvep\n" + MadeUpEpochs.write(project, ALL) + MadeUpEpochs.READING
                            + "inputs: " + inputs
                            + "\ncovariance: {bands: [[4, 12]]}\nvalidate: {folds: 2, permutations: 7, permute: "
                            + permute + "}");
            ProtocolStatistics statistics = run.units().stream()
                    .filter(unit -> unit.stage().output() == ProtocolStatistics.class && Question.isMain(unit.scope()))
                    .map(unit -> Decoder.decode(run.artifact(unit), ProtocolStatistics.class))
                    .findFirst()
                    .orElseThrow();
            errors.put(
                    permute,
                    statistics
                            .performances()
                            .get(statistics.methods().size() - 1)
                            .permutedErrors());
        }
        assertThat(errors.get("headline")).hasSize(7).containsExactly(errors.get("all"), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "covariance.bands=[[50, 70]] | Nyquist",
                "data.channels=[Cz] | needs at least two",
                "inputs=[combined] | what combined weighs",
                "classify=[{classifier: ridge, shrink: 0.5}] | chooses its own penalty"
            })
    void anImpossibleRequestIsRefusedWithItsReason(String setting, String reason) {
        assertThat(run(new Project(folder), "recommended-imagery", ALL, "--set", setting)
                        .refusal())
                .contains(reason);
    }

    /** Filters of sixteen channels fit two dozen trials of noise almost perfectly. */
    @Test
    void filtersThatSawTheLabelsAreWeighedByFittingThemAgain() {
        Project project = new Project(folder);
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder(String.join(",", Electrodes.TEN_TWENTY.subList(0, 16)) + ",Marker\n");
        int[] order = new Seed(1).permutation(30);
        for (int sample = 0; sample < 32 * 128; sample++) {
            IntStream.range(0, 16)
                    .forEach(channel ->
                            csv.append((float) (8 * random.nextGaussian())).append(','));
            int trial = sample / 128 - 1;
            csv.append(sample % 128 == 0 && trial >= 0 && trial < 30 ? 1 + order[trial] % 2 : 0)
                    .append('\n');
        }
        project.write("noise.csv", csv.toString());
        project.run("extends: recommended-imagery\ndata: {files: noise.csv, rate: 128, unit: uV}\n"
                        + MadeUpEpochs.READING + "inputs: [combined, csp, xdawn]\nvalidate: {permutations: 0}")
                .succeeded();

        for (String input : List.of("csp", "xdawn")) {
            assertThat(project.csv("contributions.csv").stream()
                            .filter(row -> row.get("inputs").equals(input))
                            .mapToDouble(row -> Double.parseDouble(row.get("left_out_correlation")))
                            .average()
                            .orElseThrow())
                    .as(input)
                    .isBetween(-0.4, 0.4);
        }
    }

    @Test
    void xdawnNeedsEvents() {
        assertThat(new Project(folder)
                        .run("data: {simulate: {subjects: 6, seconds: 4}}\ninputs: [xdawn]")
                        .refusal())
                .contains("xdawn needs epochs");
    }

    @Test
    void aFlatChannelAndAnAverageReferenceGiveFiniteResults() {
        Project project = new Project(folder);
        String data = MadeUpEpochs.write(project, 0, 1);
        IntStream.of(0, 1)
                .forEach(number ->
                        project.write(number + ".csv", MadeUpEpochs.csv(number).replaceAll("(?m)^[-0-9][^,]*,", "5,")));
        for (String reference : List.of("none", "average")) {
            project.run(
                            "extends: recommended-erp\n" + data + MadeUpEpochs.READING
                                    + "inputs: [combined, covariance, xdawn, csp, spectrum]\nvalidate: {permutations: 0}",
                            "--set",
                            "preprocess.reference=" + reference,
                            "--set",
                            "data.channels=[C3, Cz, C4, Pz]")
                    .succeeded();
            assertThat(project.csv("contributions.csv"))
                    .hasSize(8)
                    .allSatisfy(row -> assertThat(Double.parseDouble(row.get("left_out_correlation")))
                            .isBetween(-1.0, 1.0));
        }
    }

    @Test
    void underWithinNoTrainingEpochSharesASampleWithATestEpoch() {
        Project project = new Project(folder);
        ObservedRun run = new ObservedRun(
                project,
                "extends: recommended-imagery\n" + MadeUpEpochs.write(project, 1, 3)
                        + "segment: {seconds: 2, window: [0, 2], events: {1: a, 2: b}}\nfeatures: {normalise: none}\nvalidate: {folds: 3, permutations: 0}");
        List<Unit<?>> units = run.units().stream()
                .filter(unit -> unit.stage().name().equals("classify")
                        && unit.scope().labels().containsKey("fold"))
                .toList();
        assertThat(units).hasSize(2 * 3).allSatisfy(unit -> {
            TrainingSet learning = TrainingSet.of(run.inputs(unit, value -> value));
            RowOrigins layout = learning.table().layout();
            assertThat(learning.rows()).hasSizeBetween(6, 7);
            int[] rows = Decoder.decode(run.artifact(unit), Predictions.class).rows();
            assertThat(learning.table().placesOf(rows)).hasSameSizeAs(rows);
            for (int tested : learning.table().placesOf(rows)) {
                assertThat(Indices.pick(layout.subjects(), learning.rows())).containsOnly(layout.subjects()[tested]);
                assertThat(Arrays.stream(learning.rows())
                                .mapToDouble(row -> Math.abs(layout.starts()[row] - layout.starts()[tested])))
                        .allMatch(gap -> gap >= 2);
            }
        });
    }
}
