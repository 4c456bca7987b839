package org.icaflow.data.formats.recording;

/** The mean and spread of samples that come in blocks (Chan, Golub and LeVeque, 1983). NaN is counted apart. */
public final class RunningMoments {
    private long count;
    private long missing;
    private double mean;
    private double squares;

    public RunningMoments add(double[] block) {
        double shift = Double.NaN;
        double sum = 0;
        int present = 0;
        for (double value : block) {
            if (!Double.isNaN(value)) {
                // Summing from the first value keeps a flat channel's spread at exactly 0.
                shift = present == 0 ? value : shift;
                sum += value - shift;
                present++;
            }
        }
        missing += block.length - present;
        if (present > 0) {
            merge(block, present, shift + sum / present);
        }
        return this;
    }

    private void merge(double[] block, int present, double blockMean) {
        for (double value : block) {
            squares += Double.isNaN(value) ? 0 : (value - blockMean) * (value - blockMean);
        }
        double step = blockMean - mean;
        double share = (double) present / (count + present);
        squares += count * share * step * step;
        mean += step * share;
        count += present;
    }

    public long missing() {
        return missing;
    }

    public double mean() {
        return count == 0 ? Double.NaN : mean;
    }

    /** With the divisor n - 1. */
    public double std() {
        return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
    }
}
