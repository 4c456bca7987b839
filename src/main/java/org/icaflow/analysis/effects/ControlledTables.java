package org.icaflow.analysis.effects;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.analysis.table.matrices.MatrixTable;
import org.icaflow.analysis.table.matrices.Tangents;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.effects.Control;
import org.icaflow.science.effects.Nuisances;
import org.icaflow.science.effects.Regression;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Eigen;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/** Takes a suspect property out of an input's table, without a label and without fitting anything to a fold. */
final class ControlledTables {
    private static final double SHRINKAGE = 0.02;

    private ControlledTables() {}

    /** Whether anything of a table with these columns is left under the control. */
    static boolean keepsSome(Control control, List<Column> columns) {
        return columns.stream().anyMatch(column -> keeps(control, column));
    }

    private static boolean keeps(Control control, Column column) {
        Column.Hertz band = column.band();
        return switch (control) {
            // The waveform is low-pass filtered, and averaging leaves no muscle in it.
            case BELOW_20_HZ ->
                column.time() != null
                        || (band != null
                                && band.high() <= 20
                                && (column.kind() == Column.Kind.MATRIX_ENTRY
                                        || column.electrodes().stream()
                                                .noneMatch(electrode -> Nuisances.reachesBelow20(electrode, band))));
            case ABOVE_4_HZ -> band != null && band.low() >= 4;
            case COMMON_REFERENCE -> column.time() != null || column.kind() == Column.Kind.MATRIX_ENTRY;
            case EQUAL_AMPLITUDE, REGRESSED, DETRENDED -> true;
            case NONE -> false;
        };
    }

    /** @param terms the property's, by the table's rows */
    static FeatureView of(FeatureView whole, Control control, double[][] terms, @Nullable SubjectScaling calibration) {
        FeatureView table = whole.keeping(Indices.where(
                whole.meanings().size(),
                column -> keeps(control, whole.meanings().get(column))));
        if (control == Control.EQUAL_AMPLITUDE) {
            table = atEqualAmplitude(table, terms[0]);
        } else if (control == Control.COMMON_REFERENCE) {
            table = againstTheAverage(table);
        } else if (control == Control.BELOW_20_HZ
                && table.holdsMatrices()
                && table.meanings().get(0).time() == null) {
            table = withoutBetaAtTheRim(table);
        }
        if (table.holdsMatrices()) {
            table = table.meanings().get(0).time() == null
                    ? Tangents.AT_IDENTITY.apply(table)
                    : table.withColumns(
                            table.meanings().stream()
                                    .map(column -> column.as(Column.Kind.PLAIN))
                                    .toList(),
                            table.columns());
        }
        if (control == Control.DETRENDED) {
            table = detrended(table, terms);
        }
        return calibration == null ? table : calibration.apply(table);
    }

    private static FeatureView atEqualAmplitude(FeatureView table, double[] logAmplitudes) {
        double[] factors =
                Arrays.stream(logAmplitudes).map(log -> StrictMath.exp(-log)).toArray();
        return table.with(table.meanings(), index -> {
            Column column = table.meanings().get(index);
            int degree = ScalpFeatures.degree(column);
            double[] values = table.columns().column(index).clone();
            for (int row = 0; row < values.length && degree > 0; row++) {
                values[row] = column.logged()
                        ? values[row] - degree * logAmplitudes[row]
                        : values[row] * factors[row] * (degree == 2 ? factors[row] : 1);
            }
            return values;
        });
    }

    private static FeatureView againstTheAverage(FeatureView table) {
        MatrixTable matrices = new MatrixTable(
                table.withColumns(
                        table.meanings().stream()
                                .map(column -> column.as(Column.Kind.MATRIX_ENTRY))
                                .toList(),
                        table.columns()),
                "control");
        Matrix centring = Matrix.identity(MatrixTable.channels(table)).mapRows(Descriptive::centred);
        if (table.meanings().get(0).time() != null) {
            return matrices.mapped(
                    table.meanings(),
                    row -> MathArrays.concatenate(
                            centring.times(matrices.epoch(row)).values()));
        }
        return matrices.mappedByBand(
                table.meanings(),
                (row, band) -> Covariances.shrink(
                                centring.times(unshrunk(matrices.covariance(row, band)))
                                        .times(centring),
                                SHRINKAGE)
                        .upperTriangle(1));
    }

    /** There, an electrode is left with no covariance and the others' mean variance, which tell nothing of it. */
    private static FeatureView withoutBetaAtTheRim(FeatureView table) {
        MatrixTable matrices = new MatrixTable(table, "control");
        List<String> electrodes = table.meanings().stream()
                .flatMap(column -> column.electrodes().stream())
                .distinct()
                .toList();
        return matrices.mappedByBand(table.meanings(), (row, band) -> {
            int[] inner = Indices.where(
                    electrodes.size(),
                    channel -> !Nuisances.reachesBelow20(electrodes.get(channel), matrices.band(band)));
            Matrix own = matrices.covariance(row, band);
            if (inner.length < electrodes.size()) {
                Matrix whole = unshrunk(own);
                own = Matrix.identity(electrodes.size())
                        .scaled(inner.length == 0 ? 1 : Descriptive.mean(Indices.pick(whole.diagonal(), inner)));
                for (int one : inner) {
                    for (int other : inner) {
                        own.set(one, other, whole.get(one, other));
                    }
                }
                Covariances.shrink(own, SHRINKAGE);
            }
            return own.upperTriangle(1);
        });
    }

    /** What shrinking added follows the old reference's power, and is at most the least eigenvalue. */
    private static Matrix unshrunk(Matrix covariance) {
        return covariance.addToDiagonal(-Math.min(
                SHRINKAGE * Descriptive.mean(covariance.diagonal()),
                Arrays.stream(Eigen.of(covariance).values()).min().orElse(0)));
    }

    private static FeatureView detrended(FeatureView table, double[][] terms) {
        List<FeatureView.Group> recordings = table.groups(true);
        List<Regression> fits = recordings.stream()
                .map(recording -> new Regression(terms, recording.rows()))
                .toList();
        return table.with(table.meanings(), index -> {
            double[] values = table.columns().column(index).clone();
            for (int recording = 0; recording < fits.size(); recording++) {
                double[] slopes = fits.get(recording).slopes(values);
                double[] centres = fits.get(recording).centres();
                for (int term = 0; term < terms.length; term++) {
                    for (int row : recordings.get(recording).rows()) {
                        values[row] -= slopes[term] * (terms[term][row] - centres[term]);
                    }
                }
            }
            return values;
        });
    }

    /** By a fit on the training rows alone, since one on all rows would make the test rows mirror them. */
    static FeatureView regressed(FeatureView table, double[][] terms, int[] training) {
        Regression fit = new Regression(terms, training);
        return table.with(table.meanings(), index -> {
            double[] values = table.columns().column(index);
            return Regression.without(values, terms, fit.centres(), fit.slopes(values));
        });
    }
}
