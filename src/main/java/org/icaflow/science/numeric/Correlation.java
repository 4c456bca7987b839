package org.icaflow.science.numeric;

/** Correlations of two signals of equal length. */
public final class Correlation {
    private Correlation() {}

    /** 0 where either signal is flat. */
    public static double pearson(double[] a, double[] b) {
        double[] x = centred(a);
        double[] y = centred(b);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int t = 0; t < x.length; t++) {
            xx += x[t] * x[t];
            xy += x[t] * y[t];
            yy += y[t] * y[t];
        }
        return xx == 0 || yy == 0 ? 0 : xy / Math.sqrt(xx) / Math.sqrt(yy);
    }

    /** Summed about the first value, so that a constant has exactly its own mean. */
    public static double mean(double[] signal) {
        double sum = 0;
        for (double value : signal) {
            sum += value - signal[0];
        }
        return signal[0] + sum / signal.length;
    }

    public static double[] centred(double[] signal) {
        double mean = mean(signal);
        double[] centred = new double[signal.length];
        for (int t = 0; t < signal.length; t++) {
            centred[t] = signal[t] - mean;
        }
        return centred;
    }
}
