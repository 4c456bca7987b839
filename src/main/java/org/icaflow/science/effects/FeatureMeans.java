package org.icaflow.science.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.statistics.Timeline;

/**
 * Each observation's mean of some features.
 *
 * @param values features by observations
 * @param detrended likewise, without each recording's trend in time
 * @param rereferenced by name, the features that are known under the average reference too
 */
public record FeatureMeans(
        List<Column> columns, double[][] values, double[][] detrended, Map<String, double[]> rereferenced) {
    public FeatureMeans(List<Column> columns, double[][] values, double[][] detrended) {
        this(columns, values, detrended, Map.of());
    }

    public FeatureMeans withRereferenced(List<Column> some, double[][] common) {
        Map<String, double[]> byName = new HashMap<>();
        IntStream.range(0, some.size())
                .forEach(feature -> byName.put(some.get(feature).name(), common[feature]));
        return new FeatureMeans(columns, values, detrended, byName);
    }
    /** Sums the table's rows as they come, so that only one block is held at a time. */
    public static final class Sums {
        private final int[] observationOf;
        private final int[] sizes;
        private double[][] values = {};
        private int first;
        private final int[] recordingOf;

        /** By row, its number within its recording. */
        private final int[] placeOf;

        private final List<Adjustment> trends = new ArrayList<>();

        /** Recordings by terms by features. */
        private final double[][][] slopes;

        /** @param detrending whether the trends are needed */
        public Sums(Observations observations, Timeline timeline, boolean detrending) {
            observationOf = observations.observationOf();
            sizes = new int[observations.count()];
            Arrays.stream(observationOf)
                    .filter(one -> one != Observations.LEFT_OUT)
                    .forEach(one -> sizes[one]++);
            recordingOf = timeline.recordings();
            placeOf = new int[recordingOf.length];
            int[][] rowsOf = detrending ? Indices.members(recordingOf) : new int[0][];
            slopes = new double[rowsOf.length][][];
            double[] places = timeline.places();
            int[] groupOf = observations.groupOf();
            for (int[] rows : rowsOf) {
                IntStream.range(0, rows.length).forEach(i -> placeOf[rows[i]] = i);
                trends.add(new Adjustment(
                        Adjustment.trend(Indices.pick(places, rows)),
                        Arrays.stream(rows)
                                .map(row ->
                                        observationOf[row] == Observations.LEFT_OUT ? 0 : groupOf[observationOf[row]])
                                .toArray()));
            }
        }

        /** @param feature gives its values in the next so many rows */
        public void add(int features, int count, IntFunction<double[]> feature) {
            if (first == 0) {
                values = new double[features][sizes.length];
                Arrays.setAll(slopes, recording -> new double[2][features]);
            }
            // Consecutive rows of one observation are summed together.
            int[] ends = IntStream.rangeClosed(1, count)
                    .filter(row -> row == count || observationOf[first + row] != observationOf[first + row - 1])
                    .toArray();
            Parallel.forEach(count == 0 ? 0 : values.length, index -> {
                double[] own = feature.apply(index);
                int from = 0;
                for (int end : ends) {
                    int one = observationOf[first + from];
                    double sum = 0;
                    for (; from < end; from++) {
                        sum += own[from];
                    }
                    if (one != Observations.LEFT_OUT) {
                        values[index][one] += sum / sizes[one];
                    }
                }
                if (!trends.isEmpty()) {
                    for (int row = 0; row < count; row++) {
                        int recording = recordingOf[first + row];
                        double[][] weights = trends.get(recording).weights();
                        for (int term = 0; term < weights.length; term++) {
                            slopes[recording][term][index] += weights[term][placeOf[first + row]] * own[row];
                        }
                    }
                }
            });
            first += count;
        }

        private double[][] detrended() {
            double[][] left = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
            for (int row = 0; row < observationOf.length; row++) {
                int one = observationOf[row];
                double[][] terms = trends.get(recordingOf[row]).terms();
                for (int term = 0; term < terms.length && one != Observations.LEFT_OUT; term++) {
                    double share = terms[term][placeOf[row]] / sizes[one];
                    for (int feature = 0; feature < left.length; feature++) {
                        left[feature][one] -= share * slopes[recordingOf[row]][term][feature];
                    }
                }
            }
            return left;
        }

        public FeatureMeans means(List<Column> columns) {
            return new FeatureMeans(columns, values, trends.isEmpty() ? values : detrended());
        }
    }
}
