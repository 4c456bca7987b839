package org.icaflow.analysis.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.icaflow.base.StoredAs;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Electrodes;

/**
 * Keeps the columns of some electrodes, before any other step. The signals are referenced and cleaned by then.
 *
 * @param electrodes as {@link Electrodes#normalise} spells them
 * @param shrinkage of the covariance matrices
 */
@StoredAs("Region")
public record Region(List<String> electrodes, double shrinkage) implements ColumnStep {
    @Override
    public boolean isOfOneFold() {
        return false;
    }

    @Override
    public FeatureView apply(FeatureView table) {
        FeatureView kept = table.keeping(Indices.where(
                table.meanings().size(), index -> holds(table.meanings().get(index))));
        return table.holdsMatrices()
                        && table.meanings().stream()
                                .anyMatch(column -> column.electrodes().size() > 1)
                ? reshrunk(kept, table)
                : kept;
    }

    private boolean holds(Column column) {
        return !column.electrodes().isEmpty()
                && column.electrodes().stream().map(Electrodes::normalise).allMatch(electrodes::contains);
    }

    /** Shrinkage added the mean power of all channels to each, which would bring an effect in from outside the region. */
    private FeatureView reshrunk(FeatureView kept, FeatureView whole) {
        Map<String, double[]> shifts = new HashMap<>();
        kept.meanings()
                .forEach(column -> shifts.computeIfAbsent(column.feature(), band -> {
                    double[] added = Vectors.scaled(meanPower(whole, band), shrinkage);
                    double[] own =
                            Vectors.scaled(Vectors.minus(meanPower(kept, band), added), shrinkage / (1 - shrinkage));
                    return Vectors.minus(added, own);
                }));
        return kept.with(kept.meanings(), index -> {
            Column column = kept.meanings().get(index);
            double[] values = kept.columns().column(index);
            return column.electrodes().size() > 1
                    ? values
                    : Vectors.minus(values, Objects.requireNonNull(shifts.get(column.feature())));
        });
    }

    private static double[] meanPower(FeatureView table, String band) {
        List<Column> columns = table.meanings();
        int[] diagonal = Indices.where(
                columns.size(),
                index -> columns.get(index).feature().equals(band)
                        && columns.get(index).electrodes().size() == 1);
        double[] mean = new double[table.layout().rows()];
        Arrays.stream(diagonal)
                .forEach(index -> Vectors.addScaled(
                        mean, 1.0 / diagonal.length, table.columns().column(index)));
        return mean;
    }
}
