package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.app.cli.Project;
import org.icaflow.app.run.ObservedRun;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Unit;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.Labels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model for each person, on a table in which everyone has the same weak effect and each recording its own offsets. */
class BorrowingTest {
    private static final int FEATURES = 30;
    private static final String PIPELINE =
            "extends: recommended\nroute: classify-table\ndata: {table: table.csv}\nvalidate: {protocols: [within], permutations: 0}\n";

    @TempDir
    Path folder;

    /** Eight people with three recordings of twelve rows. */
    private static String table(IntPredicate recordings) {
        StringBuilder table = new StringBuilder("subject,file,label");
        IntStream.range(0, FEATURES).forEach(feature -> table.append(",x").append(feature));
        for (int recording : Indices.where(24, recordings)) {
            Random random = new Seed(recording).random();
            double[] offsets = random.doubles(FEATURES, -1, 1).toArray();
            for (int place : new Seed(recording).then("order").permutation(12)) {
                table.append("\np%d,f%d,c%d".formatted(recording / 3, recording, place % 2));
                Arrays.stream(offsets)
                        .forEach(offset -> table.append(',')
                                .append((float) (offset + 0.35 * (place % 2) + random.nextGaussian())));
            }
        }
        return table + "\n";
    }

    private Project run(String name, IntPredicate recordings, String... options) {
        Project project = new Project(folder).inside(name);
        project.write("table.csv", table(recordings));
        project.run(PIPELINE, options).succeeded();
        return project;
    }

    private static List<String> predicted(List<Map<String, String>> rows, String file) {
        return rows.stream()
                .filter(row -> row.get("file").equals(file))
                .map(row -> row.get("predicted"))
                .toList();
    }

    @Test
    void othersHelpAndTheFindingSaysSoUnlessAPersonIsToStandAlone() {
        Project borrowing = run("borrowing", recording -> true);
        Project apart = run("apart", recording -> true, "--set", "validate.borrow=false");
        Project alone = run("alone", recording -> recording < 3);

        assertThat(borrowing.headline("balanced_error")).isLessThan(apart.headline("balanced_error") - 0.03);
        assertThat(borrowing.headline("balanced_error")).isLessThan(borrowing.headline("uncalibrated_balanced_error"));
        assertThat(borrowing.summary().get("finding").inline())
                .contains("after calibration", "starts from the other people's");
        assertThat(apart.summary().get("finding").inline()).doesNotContain("other people");
        assertThat(predicted(apart.csv("predictions.csv"), "f1"))
                .hasSize(12)
                .isEqualTo(predicted(alone.csv("predictions.csv"), "f1"));
    }

    @Test
    void predictGivesWhatValidationGaveCalibratedOrNot() {
        Project without = run("without", recording -> recording != 0);
        Path first = without.write("first.csv", table(recording -> recording == 0));

        assertThat(predicted(
                        Project.rows(without.command("predict", "last", first, "--calibrate")
                                .succeeded()
                                .out()),
                        "f0"))
                .hasSize(12)
                .isEqualTo(predicted(run("calibrated", recording -> true).csv("predictions.csv"), "f0"));
        assertThat(predicted(
                        Project.rows(without.command("predict", "last", first)
                                .succeeded()
                                .out()),
                        "f0"))
                .isEqualTo(predicted(
                        run("plain", recording -> true, "--set", "features.normalise=none")
                                .csv("predictions.csv"),
                        "f0"));
    }

    @Test
    void noModelSeesTheLabelOfARowThatItTests() {
        Project project = new Project(folder);
        project.write("table.csv", table(recording -> recording < 9));
        ObservedRun run = new ObservedRun(project, PIPELINE);

        assertThat(run.units())
                .filteredOn(unit -> unit.stage().name().equals("classify")
                        && unit.scope().labels().containsKey("fold"))
                .hasSize(2 * 9)
                .allSatisfy(unit -> {
                    Predictions made = Decoder.decode(run.artifact(unit), Predictions.class);
                    assertThat(made.hasBorrowed()).isTrue();
                    assertThat(scores(run, unit, row -> Arrays.binarySearch(made.rows(), row) >= 0 && row % 3 == 0))
                            .containsExactly(made.scores().column(0), within(1e-9));
                    assertThat(scores(run, unit, row -> row / 36 != made.rows()[0] / 36)[0])
                            .isNotCloseTo(made.scores().get(0, 0), within(1e-6));
                });
    }

    private static <S extends Record> double[] scores(ObservedRun run, Unit<S> unit, IntPredicate swapped) {
        Inputs inputs = run.inputs(
                unit,
                value -> value instanceof Labels labels
                        ? new Labels(
                                labels.classes(),
                                IntStream.range(0, labels.classOf().length)
                                        .map(row ->
                                                swapped.test(row) ? 1 - labels.classOf()[row] : labels.classOf()[row])
                                        .toArray())
                        : value);
        return ((Predictions) unit.stage().compute(unit.settings(), inputs))
                .scores()
                .column(0);
    }
}
