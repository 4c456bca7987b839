package org.icaflow.science.numeric;

/**
 * The inner loops of {@link MatrixStack}, along a row of every matrix. Each array holds whole entries of so many lanes,
 * and a row is given by where it starts.
 */
class StackKernel {
    static final int LANES = MatrixStack.MATRICES;

    /** sum += factor term, for one entry as the factor. */
    void addScaled(double[] sums, int sum, double[] factors, int factor, double[] terms, int term, int length) {
        for (int t = 0; t < length; t++) {
            sums[sum + t] += factors[factor + t % LANES] * terms[term + t];
        }
    }

    /** Summed from the first entry to the last. */
    void dot(double[] lefts, int left, double[] rights, int right, int length, double[] dots, int dot) {
        for (int lane = 0; lane < LANES; lane++) {
            double sum = 0;
            for (int t = lane; t < length; t += LANES) {
                sum += lefts[left + t] * rights[right + t];
            }
            dots[dot + lane] = sum;
        }
    }

    /** row -= v_i w + w_i v, from one entry on, for the matrices' row v. */
    void reflect(double[] matrices, int row, int v, double[] w, int i, int from) {
        for (int t = from; t < w.length; t++) {
            matrices[row + t] -= matrices[v + i + t % LANES] * w[t] + w[i + t % LANES] * matrices[v + t];
        }
    }

    void turn(QrSteps steps, int k) {
        steps.turn(k);
    }

    /** A row and the next. */
    void rotate(double[] matrices, int row, int length, double[] cosines, double[] sines) {
        for (int t = 0; t < length; t++) {
            double upper = matrices[row + t];
            double lower = matrices[row + length + t];
            matrices[row + t] = cosines[t % LANES] * upper + sines[t % LANES] * lower;
            matrices[row + length + t] = cosines[t % LANES] * lower - sines[t % LANES] * upper;
        }
    }
}
