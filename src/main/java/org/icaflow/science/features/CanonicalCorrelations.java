package org.icaflow.science.features;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.Bibliography;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Eigen;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;

/**
 * How closely some mixture of the channels follows a sinusoid at each stimulus frequency, at its second harmonic, and
 * at both together (Lin et al., 2006).
 */
@StoredAs("CanonicalCorrelations")
public record CanonicalCorrelations(List<Double> frequencies) implements SegmentFeatures {
    /** Above the slow rhythms, which would take over the mixture, and below the mains. */
    private static final double LOWEST = 8;

    private static final double HIGHEST = 45;
    private static final double SHRINKAGE = 1e-3;

    private record Reference(double frequency, List<Integer> harmonics) {}

    private Column.Hertz band() {
        return new Column.Hertz(
                Math.min(LOWEST, 0.75 * Collections.min(frequencies)),
                Math.max(HIGHEST, 1.1 * Collections.max(frequencies)));
    }

    private List<Reference> references() {
        return frequencies.stream()
                .flatMap(frequency -> Stream.of(List.of(1), List.of(2), List.of(1, 2))
                        .filter(harmonics -> frequency * Collections.max(harmonics) <= band().high())
                        .map(harmonics -> new Reference(frequency, harmonics)))
                .toList();
    }

    @Override
    public List<Column> columns(SegmentShape shape) {
        FeatureFamily.requireBelowNyquist(band(), shape, "cca", "Take it out of inputs, or raise preprocess.resample.");
        return references().stream()
                .map(reference -> {
                    List<String> hertz = reference.harmonics.stream()
                            .map(harmonic -> Words.number(harmonic * reference.frequency))
                            .toList();
                    String name = "cca-" + Words.number(reference.frequency) + "Hz-"
                            + reference.harmonics.stream()
                                    .map(harmonic -> "h" + harmonic)
                                    .collect(Collectors.joining());
                    return Column.unplaced(name, "canonical correlation at " + String.join(" and ", hertz) + " Hz")
                            .in(new Column.Hertz(
                                    reference.frequency * Collections.min(reference.harmonics),
                                    reference.frequency * Collections.max(reference.harmonics)));
                })
                .toList();
    }

    @Override
    public Optional<Bandpass> filter() {
        return Optional.of(band().filter());
    }

    @Override
    public Function<Matrix, double[]> describer(SegmentShape shape) {
        List<Matrix> bases = references().stream()
                .map(reference -> whitened(sinusoids(reference, shape), 0))
                .toList();
        return segment -> {
            Matrix channels = whitened(segment, SHRINKAGE);
            return bases.stream()
                    .map(basis -> basis.timesTransposed(channels).scaled(1.0 / shape.length()))
                    .map(products ->
                            Eigen.of(products.timesTransposed(products)).values())
                    .mapToDouble(squares -> Math.sqrt(Math.max(0, squares[Vectors.indexOfLargest(squares)])))
                    .toArray();
        };
    }

    private static Matrix sinusoids(Reference reference, SegmentShape shape) {
        Matrix waves = Matrix.zeros(2 * reference.harmonics.size(), shape.length());
        for (int row = 0; row < waves.rows(); row++) {
            double step = 2 * Math.PI * reference.frequency * reference.harmonics.get(row / 2) / shape.rate();
            double phase = row % 2 * Math.PI / 2;
            Arrays.setAll(waves.row(row), sample -> StrictMath.sin(step * sample + phase));
        }
        return waves;
    }

    private static Matrix whitened(Matrix rows, double shrinkage) {
        return Covariances.inverseRoot(Covariances.of(rows, shrinkage)).times(rows.mapRows(Descriptive::centred));
    }

    @Override
    public String methodsSentence(Bibliography bibliography) {
        return "Canonical correlations "
                + bibliography.cite(
                        "Lin et al., 2006",
                        "Lin Z, Zhang C, Wu W, Gao X (2006). Frequency recognition based on canonical correlation analysis for SSVEP-based BCIs. IEEE Transactions on Biomedical Engineering 53(12), 2610-2614.")
                + " were taken between the channels, filtered at " + band().describe()
                + ", and sinusoids at each stimulus frequency, at its second harmonic and at both.";
    }
}
