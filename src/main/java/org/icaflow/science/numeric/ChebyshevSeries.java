package org.icaflow.science.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A function on [-1, 1] as a sum of q_j(x) T_j(T_s(x)), where each q_j has fewer than s Chebyshev terms. At a matrix, a
 * degree d then costs about 2 sqrt(d) products (Paterson and Stockmeyer, 1973).
 *
 * @param terms those of each q_j
 */
record ChebyshevSeries(double[][] terms) {
    private static final int NODES = 128;

    /** The shortest that is within the tolerance. */
    static ChebyshevSeries of(DoubleUnaryOperator function, double tolerance) {
        double[] cosines = new double[4 * NODES];
        Arrays.setAll(cosines, i -> StrictMath.cos(Math.PI * i / (2 * NODES)));
        double[] series = new double[NODES];
        for (int node = 1; node < 2 * NODES; node += 2) {
            double value = function.applyAsDouble(cosines[node]) * 2 / NODES;
            for (int k = 0; k < NODES; k++) {
                series[k] += value * cosines[k * node % cosines.length];
            }
        }
        series[0] /= 2;
        int count = NODES;
        for (double tail = 0; count > 3 && tail + Math.abs(series[count - 1]) < tolerance; count--) {
            tail += Math.abs(series[count - 1]);
        }
        int s = (int) Math.ceil(Math.sqrt(count));
        double[][] terms = new double[(count + s - 1) / s][s];
        // From the top down, by T_(js + i) = 2 T_i T_js - T_(js - i).
        for (int k = terms.length * s - 1; k >= 0; k--) {
            boolean product = k >= s && k % s > 0;
            terms[k / s][k % s] = product ? 2 * series[k] : series[k];
            if (product) {
                series[k - 2 * (k % s)] -= series[k];
            }
        }
        return new ChebyshevSeries(terms);
    }

    /** How many matrices {@link #at} works in. */
    int room() {
        return terms[0].length + 2;
    }

    /** At a symmetric X, given 2 T_1(X) and 2 T_2(X) first in the room. Gives one of its matrices. */
    FloatMatrix at(List<FloatMatrix> room) {
        int s = terms[0].length;
        for (int i = 2; i < s; i++) {
            room.get(i).clear().mix(0, -1, room.get(i - 2)).addSymmetricProduct(room.get(0), room.get(i - 1));
        }
        // Clenshaw's recurrence b_j = q_j + 2 T_s b_(j + 1) - b_(j + 2), whose last step has T_s only once.
        FloatMatrix later = room.get(s).clear();
        FloatMatrix next = room.get(s + 1).clear();
        for (int j = terms.length - 1; j >= 0; j--) {
            for (int i = 1; i < s; i++) {
                later.mix(i == 1 ? -1 : 1, terms[j][i] / 2, room.get(i - 1));
            }
            later.addToDiagonal(terms[j][0]);
            if (j < terms.length - 1) {
                later.addSymmetricProduct(room.get(s - 1), j == 0 ? next.mix(0.5, 0, next) : next);
            }
            FloatMatrix done = later;
            later = next;
            next = done;
        }
        return next;
    }
}
