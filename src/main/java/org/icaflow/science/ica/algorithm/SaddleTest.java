package org.icaflow.science.ica.algorithm;

import org.icaflow.science.ica.Kernels;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.numeric.Matrix;

/** FastICA can come to rest between two sources. Turning such a pair by 45 degrees makes both less Gaussian. */
public final class SaddleTest {
    /** E[u^2 / (1 + |u|)] of a standard normal u. */
    private static final double GAUSSIAN_CONTRAST = 0.4125;

    private static final double COS_45 = Math.sqrt(0.5);

    private final SampleBlocks components;

    private SaddleTest(SampleBlocks components) {
        this.components = components;
    }

    /** Turns the pairs of rows that gain by it, in place, and tells whether there were any. */
    public static boolean turnPairs(SampleBlocks white, Matrix weights) {
        SaddleTest test = new SaddleTest(white.combined(weights));
        double[] scores = new double[weights.rows()];
        for (int i = 0; i < scores.length; i++) {
            scores[i] = test.nonGaussianity(i, 1, i, 0);
        }
        boolean turned = false;
        for (int i = 0; i < scores.length; i++) {
            for (int j = i + 1; j < scores.length; j++) {
                double ofSum = test.nonGaussianity(i, COS_45, j, COS_45);
                double ofDifference = test.nonGaussianity(i, COS_45, j, -COS_45);
                if (ofSum + ofDifference > scores[i] + scores[j]) {
                    test.turn(i, j);
                    turn(weights.row(i), weights.row(j));
                    scores[i] = ofSum;
                    scores[j] = ofDifference;
                    turned = true;
                }
            }
        }
        return turned;
    }

    private double nonGaussianity(int i, double weightOfI, int j, double weightOfJ) {
        double[] sums = new double[Kernels.LANES];
        for (double[][] block : components.blocks()) {
            Kernels.fastest().contrast(block[i], weightOfI, block[j], weightOfJ, sums);
        }
        double excess = Kernels.total(sums, 0) / components.count() - GAUSSIAN_CONTRAST;
        return excess * excess;
    }

    private void turn(int i, int j) {
        for (double[][] block : components.blocks()) {
            turn(block[i], block[j]);
        }
    }

    private static void turn(double[] a, double[] b) {
        for (int t = 0; t < a.length; t++) {
            double sum = (a[t] + b[t]) * COS_45;
            b[t] = (a[t] - b[t]) * COS_45;
            a[t] = sum;
        }
    }
}
