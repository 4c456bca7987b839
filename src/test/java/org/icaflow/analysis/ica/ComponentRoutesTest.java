package org.icaflow.analysis.ica;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.app.cli.Project;
import org.icaflow.science.head.Montage;
import org.icaflow.science.ica.ComponentKind;
import org.icaflow.science.ica.labels.Planted;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A made-up study of 12 electrodes: blinks, and brain sources of which the second is louder in the class b. */
class ComponentRoutesTest {
    private static final List<String> CHANNELS =
            List.of("Fp1", "Fp2", "F7", "F8", "Fz", "T7", "C3", "C4", "T8", "Pz", "O1", "O2");
    private static final int RATE = 125;
    private static final int TRIALS = 24;

    /** A trial of one second begins every two. */
    private static final int SAMPLES = (2 * TRIALS + 1) * RATE;

    private static final String DATA = "data: {files: [a.csv], rate: 125, unit: uV}\n";
    private static final String EVENTS = "segment: {events: {1: a, 2: b}}\n";

    private final int[] order = new Seed(1).permutation(TRIALS);
    private final List<Planted> sources =
            Planted.draw(Montage.standard(CHANNELS), SAMPLES, RATE, new Random(1)).stream()
                    .filter(source -> source.kind() == ComponentKind.EYE || source.kind() == ComponentKind.BRAIN)
                    .toList();
    private final Planted task = sources.get(2);
    private Project project;

    @BeforeEach
    void plant(@TempDir Path folder) {
        project = new Project(folder);
        Arrays.setAll(task.course(), t -> task.course()[t] * (marker(t - t % RATE) == 2 ? 6 : 1));
        write(signals());
    }

    private int marker(int sample) {
        return sample % (2 * RATE) == RATE ? 1 + order[sample / (2 * RATE)] % 2 : 0;
    }

    private Matrix signals() {
        return Planted.addedTo(Matrix.zeros(CHANNELS.size(), SAMPLES), sources);
    }

    private void write(Matrix signals) {
        project.write(
                "a.csv",
                String.join(",", CHANNELS) + ",marker\n"
                        + IntStream.range(0, SAMPLES)
                                .mapToObj(t -> Arrays.stream(signals.column(t))
                                                .mapToObj(value -> Math.round(10 * value) / 10.0 + ",")
                                                .collect(Collectors.joining())
                                        + marker(t))
                                .collect(Collectors.joining("\n")));
    }

    private static double likeness(Map<String, String> row, Planted source) {
        return Math.abs(Descriptive.correlation(
                CHANNELS.stream()
                        .mapToDouble(name -> Double.parseDouble(row.get(name)))
                        .toArray(),
                source.pattern()));
    }

    private List<String> column(String file, String name) {
        return project.csv(file).stream().map(row -> row.get(name)).toList();
    }

    @Test
    void theSourceOfTheTaskIsNamedWithItsDipoleAndStability() {
        Project.Result result = project.run("route: ica\n" + DATA + EVENTS).succeeded();
        List<Map<String, String>> named = project.csv("components.csv").stream()
                .filter(row -> Double.parseDouble(row.get("p_fwe")) <= 0.05)
                .toList();

        assertThat(column("fits.csv", "samples")).containsExactly(String.valueOf(TRIALS * RATE));
        assertThat(named).hasSize(1);
        assertThat(likeness(
                        project.csv("mixing.csv")
                                .get(Integer.parseInt(named.get(0).get("component")) - 1),
                        task))
                .isGreaterThan(0.99);
        assertThat(named.get(0))
                .containsEntry("kind", "brain")
                .containsEntry("highest_class", "b")
                .containsEntry("stability", "1.0");
        assertThat(Double.parseDouble(named.get(0).get("residual_variance"))).isLessThan(0.02);
        assertThat(column("component-responses.csv", "class")).containsOnly("a", "b");
        assertThat(result.err()).contains("without a high-pass", "preprocess.bandpass");
    }

    @Test
    void theInputSourcesTellsTheClassesApartByTheSourceOfTheTask() {
        project.run(DATA + EVENTS + """
            inputs: [sources]
            features: {log: true}
            select: [{size: 1}]
            classify: [linear]
            validate: {protocols: [within], folds: 3}
            """).succeeded();
        String above = CHANNELS.get(Vectors.indexOfLargestMagnitude(task.pattern()));

        assertThat(project.headline("balanced_error")).isLessThan(0.2);
        // Without noise, what leaks into another source's empty band tells the classes apart too.
        assertThat(column("selected.csv", "column"))
                .hasSize(3)
                .filteredOn(name -> name.startsWith(above + ":"))
                .hasSizeGreaterThan(1);
    }

    @Test
    void roundingNoiseIsNoRankWithOrWithoutAFilter() {
        for (String filter : List.of("", "preprocess: {bandpass: [1, 20], reference: average}")) {
            assertThat(project.run("route: ica\n" + DATA + filter).succeeded().err())
                    .contains("only the rounding noise");
            assertThat(column("fits.csv", "rank")).containsExactly("4");
        }
    }

    @Test
    void aWeakButRealDimensionKeepsItsRankUnderANarrowFilter() {
        Random random = new Random(2);
        Matrix signals = signals();
        Arrays.stream(signals.values()).forEach(row -> Arrays.setAll(row, t -> row[t] + 0.1 * random.nextGaussian()));
        write(signals);

        assertThat(project.run("route: ica\n" + DATA + "preprocess: {bandpass: [8, 12]}\nica: {algorithm: amuse}")
                        .succeeded()
                        .err())
                .doesNotContain("without a high-pass");
        assertThat(column("fits.csv", "rank")).containsExactly("12");
    }

    @Test
    void theRouteHeedsEventsClassesAndRejection() throws IOException {
        Matrix signals = signals();
        signals.row(4)[RATE + 10] += 5000;
        write(signals);
        project.run("route: ica\n" + DATA + "segment: {events: {1: a, 2: b}, reject: 3000}\nica: {by-class: true}")
                .succeeded();

        assertThat(column("fits.csv", "class")).containsExactly("a", "b");
        assertThat(column("fits.csv", "samples").get(marker(RATE) - 1))
                .isEqualTo(String.valueOf((TRIALS / 2 - 1) * RATE));
        assertThat(column("fits.csv", "samples").get(2 - marker(RATE))).isEqualTo(String.valueOf(TRIALS / 2 * RATE));
        assertThat(project.csv("dropped.csv")).hasSize(1);
    }

    @Test
    void cleaningByKindOnAHighPassedCopyTakesTheBlinksFromDriftingData() {
        Random random = new Random(3);
        Matrix signals = signals();
        for (double[] row : signals.values()) {
            double phase = 7 * random.nextDouble();
            double hertz = 0.01 + 0.05 * random.nextDouble();
            Arrays.setAll(
                    row, t -> row[t] + 300 * Math.sin(phase + 2 * Math.PI * hertz * t / RATE) + random.nextGaussian());
        }
        write(signals);

        assertThat(project.run("route: features\n" + DATA + "ica: {highpass: 1}\nclean: {kinds: [eye, heart]}")
                        .succeeded()
                        .err())
                .doesNotContain("without a high-pass");
        assertThat(column("cleaning.csv", "kind")).containsExactly("eye");
        assertThat(likeness(project.csv("cleaning.csv").get(0), sources.get(0))).isGreaterThan(0.99);
        assertThat(project.result("report.html")).contains("before and after cleaning");
    }

    @Test
    void eachElectrodeGetsAnOrderFromItsTrials() {
        project.run("route: model-order\n" + DATA + EVENTS + """
    estimate:
      - {method: blocks, mixtures: trials, largest: 3, algorithm: jade}
      - {method: blocks, mixtures: trials, largest: 3, algorithm: amuse}
      - {method: pca, mixtures: trials}
      - mean-field
    """).succeeded();
        List<Map<String, String>> orders = project.csv("order.csv");

        assertThat(orders.subList(0, 12))
                .extracting(row -> row.get("electrode"))
                .containsExactlyInAnyOrderElementsOf(CHANNELS);
        assertThat(orders.get(36)).containsEntry("method", "mean-field").containsEntry("order", "4");
        assertThat(Integer.parseInt(orders.get(6).get("rank"))).isEqualTo(TRIALS);
        assertThat(project.csv("order-spread.csv")).hasSize(12);
        assertThat(project.result("report.html")).contains("Order by electrode");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ica: {by-class: true} | needs classes",
                "ica: {highpass: 70} | ica.highpass leaves nothing",
                "ica: {algorithm: sobi, restarts: 5} | SOBI has none",
                "ica: {lags: 5} | lags belongs to algorithm sobi",
                "clean: {kinds: [brain]} | cannot hold brain",
                "segment: {events: {7: a}} | a.csv has none of the markers"
            })
    void anImpossibleRequestIsRefused(String section, String reason) {
        assertThat(project.run("route: ica\n" + DATA + section).refusal()).contains(reason);
    }
}
