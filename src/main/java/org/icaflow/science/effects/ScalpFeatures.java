package org.icaflow.science.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.icaflow.base.Words;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.FeatureFamily;
import org.icaflow.science.numeric.Columns;
import org.jspecify.annotations.Nullable;

/**
 * An input's columns as they are tested. Most stay as they are. An entry of a covariance matrix means little alone, so
 * a variance becomes a log band power and a covariance a correlation.
 */
public final class ScalpFeatures {
    private static final String POWER = "µV²";

    private final List<Column> stored;

    /** By column: for an entry of a covariance matrix, the columns of its electrodes' variances; else none. */
    private final int[][] variancesOf;

    private record Variance(String electrode, Column.@Nullable Hertz band) {}

    public ScalpFeatures(List<Column> stored) {
        this.stored = stored;
        Map<Variance, Integer> variances = new HashMap<>();
        for (int index = 0; index < stored.size(); index++) {
            Column column = stored.get(index);
            if (column.kind() == Column.Kind.MATRIX_ENTRY && isSingle(column)) {
                variances.put(new Variance(column.electrodes().get(0), column.band()), index);
            }
        }
        variancesOf = stored.stream()
                .map(column -> column.kind() != Column.Kind.MATRIX_ENTRY || column.band() == null
                        ? new int[0]
                        : column.electrodes().stream()
                                .distinct()
                                .mapToInt(electrode ->
                                        Objects.requireNonNull(variances.get(new Variance(electrode, column.band()))))
                                .toArray())
                .toArray(int[][]::new);
    }

    public List<Column> columns() {
        return stored.stream().map(ScalpFeatures::tested).toList();
    }

    private static Column tested(Column column) {
        Column.Hertz band = column.band();
        if (column.kind() != Column.Kind.MATRIX_ENTRY || band == null) {
            return column;
        }
        String range = Words.number(band.low()) + "-" + Words.number(band.high()) + "Hz";
        return isSingle(column)
                ? Column.at(column.electrodes().subList(0, 1), "power-" + range, "power at " + band.describe(), POWER)
                        .in(band)
                        .logged(true)
                : Column.at(column.electrodes(), "correlation-" + range, "correlation at " + band.describe(), "")
                        .in(band);
    }

    public double[] values(Columns table, int index) {
        double[] own = table.column(index);
        if (variancesOf[index].length == 0) {
            return own;
        } else if (variancesOf[index].length == 1) {
            return Arrays.stream(own)
                    .map(variance -> StrictMath.log(variance + FeatureFamily.LOG_FLOOR))
                    .toArray();
        }
        double[] left = table.column(variancesOf[index][0]);
        double[] right = table.column(variancesOf[index][1]);
        double[] correlations = new double[own.length];
        Arrays.setAll(correlations, row -> own[row] == 0 ? 0 : own[row] / Math.sqrt(left[row] * right[row]));
        return correlations;
    }

    private static boolean isSingle(Column column) {
        return Set.copyOf(column.electrodes()).size() == 1;
    }

    /** Whether they are one spectrum or waveform, of the same rising places, at electrode after electrode. */
    public static boolean formCurves(List<Column> columns) {
        List<String> electrodes = electrodes(columns);
        int length = electrodes.isEmpty() ? 0 : columns.size() / electrodes.size();
        return length > 1
                && length * electrodes.size() == columns.size()
                && IntStream.range(0, columns.size())
                        .allMatch(i -> columns.get(i).electrodes().equals(List.of(electrodes.get(i / length)))
                                && place(columns.get(i)) == place(columns.get(i % length))
                                && (i % length == 0 || place(columns.get(i)) > place(columns.get(i - 1))));
    }

    /** Those of the columns that lie at one electrode. */
    public static List<String> electrodes(List<Column> columns) {
        return columns.stream()
                .filter(column -> column.electrodes().size() == 1)
                .map(column -> column.electrodes().get(0))
                .distinct()
                .toList();
    }

    /** The power of the gain by which a feature grows. */
    public static int degree(Column column) {
        return switch (column.unit()) {
            case POWER, POWER + "/Hz" -> 2;
            case "µV" -> 1;
            default -> 0;
        };
    }

    /** The time of a waveform's sample or the frequency of a spectrum's bin; else NaN. */
    public static double place(Column column) {
        Double time = column.time();
        Column.Hertz band = column.band();
        return time != null ? time : band != null && band.low() == band.high() ? band.low() : Double.NaN;
    }

    /** The power in each band, as the first column of its feature. A band that overlaps an earlier one is passed over. */
    public static List<Column> bandPowers(List<Column> columns) {
        List<Column> powers = new ArrayList<>();
        List<Column.Hertz> taken = new ArrayList<>();
        for (Column column : columns) {
            Column.Hertz band = column.band();
            if (band != null
                    && band.low() < band.high()
                    && isSingle(column)
                    && column.unit().equals(POWER)
                    && taken.stream().noneMatch(other -> other.low() < band.high() && band.low() < other.high())) {
                taken.add(band);
                powers.add(column);
            }
        }
        return powers;
    }
}
