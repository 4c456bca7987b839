package org.icaflow.science.numeric;

import java.util.Arrays;

/**
 * Implicit QR steps with Wilkinson's shift, which leave a tridiagonal matrix's eigenvalues on its diagonal. Several
 * matrices may be interleaved, one to a lane. Each takes its own steps, and idles by rotating through no angle.
 */
final class QrSteps {
    private static final int MOST_STEPS_A_VALUE = 50;

    final double[] diagonal;
    final double[] beside;

    /** The rows at which each lane's step starts and ends, as doubles so that vectors can compare them. */
    final double[] firsts;

    final double[] lasts;
    final double[] leads;
    final double[] bulges;
    final double[] cosines;
    final double[] sines;

    private final int lanes;
    private int steps;

    QrSteps(int size, int lanes) {
        this.lanes = lanes;
        diagonal = new double[size * lanes];
        beside = new double[size * lanes];
        firsts = new double[lanes];
        lasts = new double[lanes];
        leads = new double[lanes];
        bulges = new double[lanes];
        cosines = new double[lanes];
        sines = new double[lanes];
        Arrays.fill(lasts, Math.max(0, size - 1));
    }

    /** Starts a step on each lane's last part between two negligible entries. Gives the last row of any, or 0 when all is done. */
    int begin() {
        int end = 0;
        for (int lane = 0; lane < lanes; lane++) {
            end = Math.max(end, begin(lane));
        }
        if (end > 0 && ++steps > MOST_STEPS_A_VALUE * diagonal.length / lanes) {
            throw new ArithmeticException("an eigendecomposition did not converge");
        }
        return end;
    }

    private int begin(int lane) {
        int last = (int) lasts[lane];
        while (last > 0 && !couples((last - 1) * lanes + lane)) {
            last--;
        }
        int first = last;
        while (first > 0 && couples((first - 1) * lanes + lane)) {
            first--;
        }
        firsts[lane] = first;
        lasts[lane] = last;
        if (last > 0) {
            shift(lane, first * lanes + lane, last * lanes + lane);
        }
        return last;
    }

    private boolean couples(int at) {
        return Math.abs(beside[at]) > Math.ulp(1.0) * (Math.abs(diagonal[at]) + Math.abs(diagonal[at + lanes]));
    }

    private void shift(int lane, int first, int last) {
        double half = (diagonal[last - lanes] - diagonal[last]) / (2 * beside[last - lanes]);
        leads[lane] = diagonal[first]
                - diagonal[last]
                + beside[last - lanes] / (half + Math.copySign(Math.sqrt(half * half + 1), half));
        bulges[lane] = beside[first];
    }

    /** Chases each bulge past row k, by a rotation of that row and the next. */
    void turn(int k) {
        for (int lane = 0; lane < lanes; lane++) {
            cosines[lane] = 1;
            sines[lane] = 0;
            if (k >= firsts[lane] && k < lasts[lane]) {
                turn(lane, k * lanes + lane, k > firsts[lane]);
            }
        }
    }

    private void turn(int lane, int at, boolean follows) {
        double length = Math.sqrt(leads[lane] * leads[lane] + bulges[lane] * bulges[lane]);
        double cosine = length == 0 ? 1 : leads[lane] / length;
        double sine = length == 0 ? 0 : bulges[lane] / length;
        if (follows) {
            beside[at - lanes] = length;
        }
        double turn = (diagonal[at + lanes] - diagonal[at]) * sine + 2 * cosine * beside[at];
        diagonal[at] += sine * turn;
        diagonal[at + lanes] -= sine * turn;
        beside[at] = cosine * turn - beside[at];
        leads[lane] = beside[at];
        bulges[lane] = sine * beside[at + lanes];
        beside[at + lanes] *= cosine;
        cosines[lane] = cosine;
        sines[lane] = sine;
    }
}
