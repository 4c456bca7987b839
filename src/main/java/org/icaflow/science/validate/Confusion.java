package org.icaflow.science.validate;

import java.util.Collection;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;

/** Counts by true class, then by predicted class. */
@StoredAs("Confusion")
public record Confusion(int[][] counts) {
    static Confusion empty(int classes) {
        return new Confusion(new int[classes][classes]);
    }

    public int total() {
        return IntStream.range(0, counts.length).map(this::size).sum();
    }

    /** NaN if nothing was tested. */
    public double error() {
        int right = IntStream.range(0, counts.length)
                .map(label -> counts[label][label])
                .sum();
        return (double) (total() - right) / total();
    }

    /** The mean of the errors of the classes that were tested. */
    public double balancedError() {
        double sum = 0;
        int tested = 0;
        for (int label = 0; label < counts.length; label++) {
            int size = size(label);
            if (size > 0) {
                sum += (double) (size - counts[label][label]) / size;
                tested++;
            }
        }
        return sum / tested;
    }

    /** The balanced error of guessing among the classes that were tested. */
    public double chance() {
        return 1 - 1.0 / Indices.where(counts.length, label -> size(label) > 0).length;
    }

    void add(Confusion other) {
        for (int label = 0; label < counts.length; label++) {
            for (int predicted = 0; predicted < counts.length; predicted++) {
                counts[label][predicted] += other.counts[label][predicted];
            }
        }
    }

    int size(int label) {
        int size = 0;
        for (int count : counts[label]) {
            size += count;
        }
        return size;
    }

    /** Over those in which something was tested. */
    public static double meanBalancedError(Collection<Confusion> each) {
        return each.stream()
                .filter(own -> own.total() > 0)
                .mapToDouble(Confusion::balancedError)
                .average()
                .orElse(Double.NaN);
    }

    /** The share of a class that was recognised: for patients the sensitivity, and for controls the specificity. */
    public double recall(int label) {
        return (double) counts[label][label] / size(label);
    }
}
