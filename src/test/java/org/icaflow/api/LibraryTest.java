package org.icaflow.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.app.cli.Project;
import org.icaflow.science.numeric.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
    private static final Matrix MIXING = Matrix.of(new double[] {1, 0.5}, new double[] {0.3, 1}, new double[] {1, -1});

    private static double[][] uniformNoise(int rows, int columns) {
        Random random = new Random(1);
        return IntStream.range(0, rows)
                .mapToObj(row -> random.doubles(columns, -30, 30).toArray())
                .toArray(double[][]::new);
    }

    private static double[][] twoSourcesInThreeChannels() {
        return MIXING.times(Matrix.of(uniformNoise(2, 4000))).values();
    }

    @Test
    void featuresAreThoseThatAPipelineWrites(@TempDir Path folder) {
        double[][] signals = uniformNoise(2, 1000);
        String settings = "preprocess: {bandpass: [1, 40], resample: 128}\nsegment: {overlap: 0.5}\n";
        StringBuilder csv = new StringBuilder("T3,Pz\n");
        IntStream.range(0, 1000).forEach(i -> csv.append(signals[0][i] + "," + signals[1][i] + "\n"));
        Project project = new Project(folder);
        project.write("one.csv", csv.toString());
        Path pipeline = project.write("study.yaml", settings + "data: {files: one.csv, rate: 200, unit: uV}");

        PipelineRun run = PipelineRun.of(pipeline)
                .set("route", "features")
                .store(project.store())
                .out(project.out())
                .run();
        Features features = Features.extract(signals, List.of("T3", "Pz"), 200, settings);

        assertThat(run.succeeded()).isTrue();
        assertThat(run.executed("features")).isOne();
        assertThat(run.balancedError()).isEmpty();
        List<Map<String, String>> written = project.csv("features.csv");
        assertThat(features.starts()).hasSize(9).startsWith(0, 0.5);
        assertThat(features.rows())
                .isDeepEqualTo(written.stream()
                        .map(row -> features.names().stream()
                                .mapToDouble(name -> Double.parseDouble(row.get(name)))
                                .toArray())
                        .toArray(double[][]::new));
    }

    @Test
    void icaUndoesAPlantedMixture() {
        Ica ica = Ica.fit(twoSourcesInThreeChannels(), "ica: {algorithm: fastica}");

        assertThat(ica.converged()).isTrue();
        assertThat(ica.components(twoSourcesInThreeChannels())).hasDimensions(2, 4000);
        for (double[] row : Matrix.of(ica.unmixing()).times(MIXING).values()) {
            double[] weights = Arrays.stream(row).map(Math::abs).sorted().toArray();
            assertThat(weights[0]).isLessThan(0.05 * weights[1]);
        }
    }

    @Test
    void thePlantedOrderIsFound() {
        assertThat(EstimatedOrder.of(twoSourcesInThreeChannels(), "estimate: {method: clustering, runs: 10}")
                        .order())
                .isEqualTo(2);
    }

    @Test
    void selectionGivesIndicesIntoTheCallersColumns() {
        double[][] rows = uniformNoise(200, 30);
        List<String> labels = IntStream.range(0, 200)
                .mapToObj(row -> row % 2 == 0 ? "a" : "b")
                .toList();
        for (int row = 0; row < rows.length; row += 2) {
            rows[row][21] += 50;
            rows[row][7] += 30;
        }
        double untouched = rows[0][0];

        SelectedColumns selected = SelectedColumns.of(rows, labels, "{preselect: {keep: 5}, select: {size: 2}}");

        assertThat(selected.columns()).containsExactly(21, 7);
        assertThat(rows[0][0]).isEqualTo(untouched);
    }

    @Test
    void mistakesAreIllegalArguments() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Ica.fit(uniformNoise(2, 100), "ica: {algoritm: jade}"))
                .withMessageContaining("did you mean 'algorithm'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Ica.fit(new double[][] {{1, 2}, {3}}, ""))
                .withMessageContaining("one length");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Features.extract(uniformNoise(2, 200), List.of("Pz"), 128, ""))
                .withMessageContaining("needs a name");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PipelineRun.of(Path.of("absent.yaml")).run())
                .withMessageContaining("absent.yaml");
    }

    @Test
    void thePromisedTypesShowNoOtherTypeOfOurs() {
        List<String> shown = new ClassFileImporter()
                .importPackages("org.icaflow.api", "org.icaflow.spi").stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getName)
                        .toList();

        assertThat(shown)
                .contains("org.icaflow.spi.Table")
                .allMatch(name -> name.matches("[a-z]+|java\\..*|org\\.icaflow\\.(api|spi)\\..*"));
    }
}
