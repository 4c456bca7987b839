package org.icaflow.science.features;

/**
 * The natural logarithm, to about 2e-16 times (1 + its size). The entropies take one for every sample: there
 * {@link StrictMath#log} is too slow, and {@link Math#log} may round differently from one machine to the next.
 */
final class Logarithm {
    private static final int TABLE_BITS = 8;
    private static final int TABLE_SIZE = 1 << TABLE_BITS;
    private static final int FRACTION_BITS = 52;
    private static final long FRACTION = (1L << FRACTION_BITS) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final double LN_2 = 0.6931471805599453;

    // Of the middle of each of the table's equal parts of [1, 2).
    private static final double[] INVERSES = new double[TABLE_SIZE];
    private static final double[] LOGARITHMS = new double[TABLE_SIZE];

    static {
        for (int i = 0; i < TABLE_SIZE; i++) {
            INVERSES[i] = 1 / (1 + (i + 0.5) / TABLE_SIZE);
            LOGARITHMS[i] = -StrictMath.log(INVERSES[i]);
        }
    }

    private Logarithm() {}

    /** For a finite x that is not negative. Zero gives about -709, so that 0 ln 0 is 0. */
    static double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int exponent = (int) (bits >>> FRACTION_BITS) - 1023;
        int part = (int) (bits >>> (FRACTION_BITS - TABLE_BITS)) & (TABLE_SIZE - 1);
        double r = Double.longBitsToDouble((bits & FRACTION) | ONE) * INVERSES[part] - 1;
        double r2 = r * r;
        // The series of ln(1 + r); |r| is under 2^-9.
        double series = r + r2 * ((r * (1.0 / 3) - 0.5) + r2 * (r * 0.2 - 0.25));
        return exponent * LN_2 + LOGARITHMS[part] + series;
    }
}
