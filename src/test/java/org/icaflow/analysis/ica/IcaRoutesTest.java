package org.icaflow.analysis.ica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.icaflow.app.cli.Main;
import org.icaflow.app.cli.Project;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.simulate.Mixture;
import org.icaflow.science.simulate.MixtureSettings.Kind;
import org.icaflow.science.simulate.Mixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

class IcaRoutesTest {
    private static final List<String> CHANNELS = List.of("Fp1", "Fp2", "C3", "C4", "O1", "O2");
    private static final String DATA = "data: {files: [a.csv], rate: 100, unit: uV}\n";

    private final Mixture mixture =
            Mixtures.of(Kind.LAPLACE_UNIFORM, 6, 0, 6, 6000, 0).mixture(0, new Seed(1));
    private final StringWriter messages = new StringWriter();

    @TempDir
    Path folder;

    /** Two halves of the mixture, with its first source as the EOG. The first has a gap, the second an offset. */
    @BeforeEach
    void writeRecordings() throws IOException {
        for (int half = 0; half < 2; half++) {
            List<String> lines = new ArrayList<>(List.of(String.join(",", CHANNELS) + ",EOG"));
            for (int t = 3000 * half; t < 3000 * (half + 1); t++) {
                double offset = t >= 100 && t < 110 ? Double.NaN : 500 * half;
                double[] values = Arrays.stream(mixture.signals().column(t))
                        .map(value -> 20 * value + offset)
                        .toArray();
                lines.add(commas(values) + "," + 20 * mixture.sources().get(0, t));
            }
            Files.write(folder.resolve(half == 0 ? "a.csv" : "b.csv"), lines);
        }
    }

    private static String commas(double[] values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
    }

    private int run(String pipeline) throws IOException {
        Path file = Files.writeString(folder.resolve("pipeline.yaml"), pipeline);
        messages.getBuffer().setLength(0);
        PrintWriter out = new PrintWriter(messages);
        return Main.run(out, out, "run", file.toString(), "--store", path("store"), "--out", path("out"));
    }

    private void succeed(String pipeline) throws IOException {
        assertThat(run(pipeline)).as(messages::toString).isZero();
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    private Table result(String name) {
        return Table.read().csv(CsvReadOptions.builderFromString(new Project(folder).result(name)));
    }

    private static Matrix weights(Table table) {
        return Matrix.of(CHANNELS.stream()
                        .map(channel -> table.numberColumn(channel).asDoubleArray())
                        .toArray(double[][]::new))
                .transpose();
    }

    private int executed(String stage) throws IOException {
        String json = Files.readString(folder.resolve("out/run.json")).replaceAll("\\s", "");
        return Integer.parseInt(json.replaceAll(".*\"stage\":\"" + stage + "\",[^}]*\"executed\":([0-9]+).*", "$1"));
    }

    @Test
    void aPooledFitUnmixesRecordingsOfDifferentOffsets() throws IOException {
        succeed("route: ica\ndata: {files: [a.csv, b.csv], rate: 100, unit: uV}\nica: {fit: pooled}");
        Table unmixing = result("unmixing.csv");
        assertThat(unmixing.rowCount()).isEqualTo(12);
        assertThat(FixedOrderIca.performanceIndex(weights(unmixing.last(6)).times(mixture.mixing())))
                .isLessThan(0.02);
        assertThat(result("fits.csv").intColumn("samples")).containsExactly(5990, 5990);
        assertThat(messages.toString()).contains("leaves out 10 samples");
    }

    @Test
    void cleaningByEogOrByNumberRemovesTheSameComponentFromOneFit() throws IOException {
        succeed("route: ica\n" + DATA + "clean: {correlate: [eog]}");
        Table removed = result("cleaning.csv");
        Matrix gains = weights(result("unmixing.csv")).times(mixture.mixing());
        assertThat(removed.numberColumn("correlation").asDoubleArray()).containsExactly(new double[] {1}, within(0.01));
        assertThat(gains.rows()).isEqualTo(5);
        assertThat(FixedOrderIca.performanceIndex(gains.transpose().rowsAt(1, 2, 3, 4, 5)))
                .isLessThan(0.03);

        int number = removed.intColumn("component").getInt(0);
        succeed("route: ica\n" + DATA + "clean: {recordings: [{file: a.csv, components: [" + number + "]}]}");
        assertThat(executed("clean-fit")).isZero();
        assertThat(executed("ica")).isZero();

        succeed("route: ica\n" + DATA);
        assertThat(weights(result("mixing.csv")).row(number - 1))
                .containsExactly(weights(removed).row(0));
    }

    @Test
    void moreRunsReuseTheRestartsThatAreDone() throws IOException {
        succeed("route: model-order\n" + DATA + "estimate: [{method: clustering, runs: 50}]");
        succeed("route: model-order\n" + DATA + "estimate: [{method: clustering, runs: 75, share: 0.9}]");
        assertThat(executed("restarts")).isEqualTo(1);
        assertThat(result("order.csv").intColumn("order")).containsExactly(6);
        assertThat(result("clusters.csv").intColumn("size")).containsOnly(75);
        assertThat(FixedOrderIca.performanceIndex(
                        weights(result("stable-components.csv")).times(mixture.mixing())))
                .isLessThan(0.02);
    }

    @Test
    void aTruthCanComeFromAChannelOrFromAFile() throws IOException {
        List<String> rows = new ArrayList<>();
        for (int channel = 5; channel >= 0; channel--) {
            rows.add(CHANNELS.get(channel) + "," + commas(mixture.mixing().row(channel)));
        }
        Files.write(folder.resolve("mixing.txt"), rows);
        Files.writeString(
                folder.resolve("source.txt"),
                commas(Arrays.copyOfRange(mixture.sources().row(0), 3000, 6000)));
        succeed("route: model-order\n" + DATA.replace("a.csv", "b.csv") + """
                estimate:
                  - {method: amari, file: mixing.txt}
                  - {method: known-source, source: EOG}
                  - {method: known-source, file: source.txt}
                """);
        double[] values = result("order-curves.csv").numberColumn("value").asDoubleArray();
        assertThat(result("order.csv").intColumn("order")).containsExactly(6, 6, 6);
        assertThat(values[4]).isLessThan(0.02);
        assertThat(values[9]).isGreaterThan(0.99);
        assertThat(Arrays.copyOfRange(values, 5, 10)).containsExactly(Arrays.copyOfRange(values, 10, 15), within(1e-9));
    }

    @Test
    void everyEstimatorGivesItsEvidenceOnAMixture() throws IOException {
        succeed("""
                route: model-order
                data: {simulate: {mixture: {kind: eeg-like, noise: 0.1}}}
                ica: {order: 10}
                estimate: [column-wise, amari, blocks, durbin-watson, known-source, kmo, pca, {method: clustering, runs: 10}]
                """);
        assertThat(result("order.csv").intColumn("order").first(2)).containsExactly(8, 8);
        assertThat(result("order-curves.csv").stringColumn("method").unique()).hasSize(7);
        assertThat(result("clusters.csv").intColumn("size").sum()).isEqualTo(100);
    }

    @Test
    void windowLengthTellsTheSecondsThatARecordingNeeds() throws IOException {
        succeed("route: window-length\n" + DATA + "window-length: {decorrelations: [whitening, sphering], repeats: 3}");
        Table shortest = result("shortest-window.csv");
        assertThat(result("window-length.csv").intColumn("samples"))
                .containsExactly(100, 100, 200, 200, 400, 400, 800, 800);
        assertThat(shortest.numberColumn("rule_seconds").getDouble(0)).isEqualTo(4.1);
        assertThat(shortest.numberColumn("seconds").getDouble(0)).isBetween(3.0, 5.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ica | ica: {order: 7} | above the rank",
                "ica | clean: {correlate: [ecg]} | a.csv has no channel ecg",
                "ica | clean: {recordings: [{file: a.cvs, components: [1]}]} | did you mean",
                "model-order | estimate: [{method: clustering, algorithm: jade}] | JADE has none",
                "model-order | estimate: [{method: blocks, blocks: 3}] | too few channels",
                "model-order | estimate: [amari] | needs the true mixing matrix",
                "model-order | estimate: [{method: known-source, file: b.csv}] | one column",
                "window-length | window-length: {channels: [7]} | only 6 are picked"
            })
    void anImpossibleRequestIsRefusedBeforeAnyUnitRuns(String route, String section, String reason) throws IOException {
        assertThat(run("route: " + route + "\n" + DATA + section)).isEqualTo(2);
        assertThat(messages.toString()).contains(reason).doesNotContain("to compute");
    }
}
