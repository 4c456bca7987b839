package org.icaflow.science.ica.algorithm;

import static org.icaflow.science.ica.Kernels.BLOCK;

import java.util.List;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Score;
import org.icaflow.science.numeric.FloatMatrix;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Vectors;

/**
 * White data in single precision, in which a pass of symmetric FastICA takes about half the time. The weights stay in
 * double precision. They settle within 1e-5 of where they otherwise would, which is far inside any sampling error.
 */
final class RoundedSamples {
    /** Fewer rows would not fill a panel. */
    private static final int LEAST_ROWS = FloatMatrix.WIDTH;
    /** So many blocks are summed in single precision. */
    private static final int BLOCKS_IN_A_SUM = 32;

    private final SampleBlocks white;
    private final Score score;
    /** Rows by samples. */
    private final List<FloatMatrix> blocks;

    RoundedSamples(SampleBlocks white, Score score) {
        this.white = white;
        this.score = score;
        blocks = Parallel.map(
                white.blocks().length,
                block -> new FloatMatrix(white.rows(), BLOCK).set(Matrix.of(white.blocks()[block]), 1));
    }

    static boolean suit(int components, Score score) {
        return components >= LEAST_ROWS && (score.family() == Score.Family.TANH || score.family() == Score.Family.RATI);
    }

    /** For orthogonal weights W. Then E[g(u) z'] is E[g(u) u'] W, and so the data need not be held a second way round. */
    ComponentMoments moments(Matrix weights) {
        FloatMatrix transposed = new FloatMatrix(white.rows(), white.rows()).set(weights.transpose(), 1);
        ComponentMoments ofComponents = ComponentMoments.meanOf(
                white.inParts(white.rows(), (from, to) -> sums(transposed, from, to)), white.count());
        return new ComponentMoments(
                ofComponents.products().times(weights), ofComponents.slopes(), ofComponents.logCosh());
    }

    private ComponentMoments sums(FloatMatrix weights, int from, int to) {
        int components = white.rows();
        FloatMatrix u = new FloatMatrix(BLOCK, components);
        FloatMatrix g = new FloatMatrix(BLOCK, components);
        FloatMatrix slopes = new FloatMatrix(BLOCK, components);
        FloatMatrix products = new FloatMatrix(components, components);
        ComponentMoments sums = ComponentMoments.zeros(components, components);
        for (int first = from; first < to; first += BLOCKS_IN_A_SUM) {
            for (int block = first; block < Math.min(to, first + BLOCKS_IN_A_SUM); block++) {
                u.clear().addProduct(blocks.get(block), weights);
                for (int panel = 0; panel * FloatMatrix.WIDTH < components; panel++) {
                    if (score.family() == Score.Family.TANH) {
                        tanh(u.panel(panel), g.panel(panel), slopes.panel(panel));
                    } else {
                        rati(u.panel(panel), g.panel(panel), slopes.panel(panel));
                    }
                }
                products.addProduct(g, u);
            }
            products.addTo(sums.products(), 1);
            slopes.addColumnSums(sums.slopes());
            products.clear();
            slopes.clear();
        }
        Vectors.addScaled(sums.slopes(), white.filled(to - 1) - BLOCK, Vectors.filled(components, score.slopeAtZero()));
        return sums;
    }

    /** Sets g(u) and adds g'(u). From Lambert's continued fraction p / q for tanh(u / 2), doubled. */
    private static void tanh(float[] u, float[] g, float[] slopes) {
        // Java's compiler turns only short loops into vector code.
        for (int i = 0; i < u.length; i++) {
            g[i] = Math.max(Math.min(u[i] * 0.5f, 4.5f), -4.5f);
        }
        for (int i = 0; i < u.length; i++) {
            float y = g[i];
            float s = y * y;
            float p = ((((s + 990) * s + 135135) * s + 4729725) * s + 34459424) * y;
            float q = (((45 * s + 13860) * s + 945945) * s + 16216200) * s + 34459424;
            g[i] = 2 * p * q / (p * p + q * q);
        }
        for (int i = 0; i < u.length; i++) {
            slopes[i] += 1 - g[i] * g[i];
        }
    }

    private static void rati(float[] u, float[] g, float[] slopes) {
        for (int i = 0; i < u.length; i++) {
            float inverse = 1 / (u[i] * u[i] * 0.25f + 1);
            g[i] = u[i] * inverse;
            slopes[i] += (inverse * 2 - 1) * inverse;
        }
    }
}
