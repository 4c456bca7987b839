package org.icaflow.science.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.table.Tables;
import org.icaflow.app.cli.Project;
import org.icaflow.app.run.ObservedRun;
import org.icaflow.engine.Unit;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.science.numeric.Matrix;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From files to scores, every input equals NumPy's and SciPy's. Tables are compared without signs, which spatial filters leave open. */
class OracleTest {
    /** The 92 features are in double precision, and the other inputs and their logarithms in single. */
    private static final double DOUBLE = 1e-6;

    private static final double SINGLE = 1e-3;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plain      | 14 | none    | signal, spectrum, covariance, broadband, waveform, xdawn, csp | mean     | cross-validated | subjects
            normalised | 11 | subject | combined, signal, spectrum, covariance, broadband, waveform   | mean     | cross-validated | subjects
            calibrated | 9  | auto    | combined, spectrum, covariance, waveform, cca                 | identity | spectral        | subjects
            borrowed   | 2  | none    | covariance                                                    | identity | spectral        | within
            """)
    void everyInputsTableAndRidgeScoresAreTheOracles(
            String name,
            int count,
            String normalise,
            String inputs,
            String reference,
            String penalty,
            String protocol,
            @TempDir Path folder)
            throws IOException {
        Project project = new Project(folder);
        ObservedRun run = new ObservedRun(
                project,
                MadeUpEpochs.write(project, 0, 1, 2, 3, 4, 5, 6, 7)
                        + MadeUpEpochs.READING
                        + """
            extends: recommended
            preprocess: {bandpass: null, notch: null, bad-channels: drop}
            clean: {eyes: false}
            features: {normalise: %s}
            inputs: [%s]
            covariance: {bands: [[4, 12]], reference: %s}
            classify: [{classifier: ridge, penalty: %s}]
            validate: {protocols: [%s], folds: [[p0]], permutations: 0}
            """.formatted(normalise, inputs, reference, penalty, protocol));
        List<String[]> lines =
                Files.readAllLines(Path.of("src/test/resources/org/icaflow/science/decode/oracle.txt")).stream()
                        .map(line -> line.split(" ", -1))
                        .filter(line -> line[0].equals(name))
                        .toList();
        assertThat(lines).hasSize(count);
        for (String[] line : lines) {
            Unit<?> unit = run.units().stream()
                    .filter(some -> some.stage().output() == Predictions.class
                            && Question.isMain(some.scope())
                            && "1".equals(some.scope().labels().get("fold"))
                            && line[1].equals(some.scope().labels().get("inputs")))
                    .findFirst()
                    .orElseThrow();
            double[] ours = line[2].equals("table")
                    ? summary(Tables.view(run.inputs(unit, value -> value))
                            .columns()
                            .toMatrix())
                    : Decoder.decode(run.artifact(unit), Predictions.class)
                            .scores()
                            .column(1);
            assertThat(ours)
                    .as(line[1] + " " + line[2])
                    .containsExactly(
                            Arrays.stream(line)
                                    .skip(3)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(line[1].equals("signal") ? DOUBLE : SINGLE));
        }
    }

    /** The width, the mean size of all cells, and the size of twenty. */
    private static double[] summary(Matrix columnsByRows) {
        double[] cells = Arrays.stream(columnsByRows.transpose().values())
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .toArray();
        return DoubleStream.concat(
                        DoubleStream.of(
                                columnsByRows.rows(),
                                Arrays.stream(cells).average().orElseThrow()),
                        IntStream.range(0, 20).mapToDouble(i -> cells[i * 7919 % cells.length]))
                .toArray();
    }
}
