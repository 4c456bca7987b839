package org.icaflow.science.features;

import java.util.List;

/** Four levels of the db4 wavelet transform, with the symmetric extension of PyWavelets. For one thread. */
final class Wavelets {
    static final List<String> NAMES = List.of("a4", "d4", "d3", "d2", "d1");
    static final int ARRAYS = 5;
    static final int TAPS = 8;

    /** Below this length, every coefficient of the last level depends on the extension. */
    static final int FULL_LENGTH = (TAPS - 1) << (ARRAYS - 1);

    // The scaling filter (Daubechies, Ten Lectures on Wavelets, 1992); the wavelet filter is its alternating mirror.
    private static final double H0 = 0.2303778133088965;
    private static final double H1 = 0.7148465705529157;
    private static final double H2 = 0.6308807679298589;
    private static final double H3 = -0.027983769416859854;
    private static final double H4 = -0.18703481171909309;
    private static final double H5 = 0.030841381835560764;
    private static final double H6 = 0.0328830116668852;
    private static final double H7 = -0.010597401785069032;

    private static final int LEAD = TAPS - 2;

    private final double[][] arrays = new double[ARRAYS][];
    private final double[] extended;
    private final double[] approximation;

    /** For segments of at least {@link #TAPS} samples. */
    Wavelets(int length) {
        extended = new double[length + 2 * TAPS];
        approximation = new double[length];
        int count = length;
        for (int array = ARRAYS - 1; array > 0; array--) {
            count = (count + TAPS - 1) / 2;
            arrays[array] = new double[count];
        }
        arrays[0] = new double[count];
    }

    /** The arrays in the order of {@link #NAMES}; the next call overwrites them. */
    double[][] decompose(double[] segment) {
        extend(segment, segment.length);
        for (int array = ARRAYS - 1; array > 1; array--) {
            halve(extended, approximation, arrays[array]);
            extend(approximation, arrays[array].length);
        }
        halve(extended, arrays[0], arrays[1]);
        return arrays;
    }

    private void extend(double[] x, int count) {
        System.arraycopy(x, 0, extended, LEAD, count);
        for (int i = 0; i < LEAD; i++) {
            extended[LEAD - 1 - i] = x[i];
        }
        for (int i = 0; i <= LEAD; i++) {
            extended[LEAD + count + i] = x[count - 1 - i];
        }
    }

    private static void halve(double[] x, double[] smooth, double[] detail) {
        for (int i = 0; i < detail.length; i++) {
            double a = x[2 * i];
            double b = x[2 * i + 1];
            double c = x[2 * i + 2];
            double d = x[2 * i + 3];
            double e = x[2 * i + 4];
            double f = x[2 * i + 5];
            double g = x[2 * i + 6];
            double h = x[2 * i + 7];
            smooth[i] = (H0 * a + H1 * b + (H2 * c + H3 * d)) + (H4 * e + H5 * f + (H6 * g + H7 * h));
            detail[i] = (H7 * a - H6 * b + (H5 * c - H4 * d)) + (H3 * e - H2 * f + (H1 * g - H0 * h));
        }
    }
}
