package org.icaflow.science.ica;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The twins of {@link Kernels}. No vector crosses a call, since one that the JIT does not inline is put on the heap. */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    private static final double LIMIT = LARGEST_EXPONENT * SHRINK;
    private static final DoubleVector ONE = DoubleVector.broadcast(SPECIES, 1.0);

    @Override
    public void combine(double[][] weights, int first, double[][] rows, int width, double[][] out) {
        for (int t = 0; t < width; t += TILE * WIDTH) {
            combineAt(weights, first, rows, t, out);
        }
    }

    /** A few samples of all rows stay in the first-level cache while every tile takes them. */
    @Override
    public void combineAll(double[][] weights, double[][] rows, double[][][] tiles) {
        for (int t = 0; t < BLOCK; t += TILE * WIDTH) {
            for (int tile = 0; tile < tiles.length; tile++) {
                combineAt(weights, tile * TILE, rows, t, tiles[tile]);
            }
        }
    }

    /** Sixteen sums stay in registers, so that each value loaded serves four multiplications. */
    private static void combineAt(double[][] weights, int first, double[][] rows, int t, double[][] out) {
        double[] weights0 = weights[first];
        double[] weights1 = weights[first + 1];
        double[] weights2 = weights[first + 2];
        double[] weights3 = weights[first + 3];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector sum00 = zero;
        DoubleVector sum01 = zero;
        DoubleVector sum02 = zero;
        DoubleVector sum03 = zero;
        DoubleVector sum10 = zero;
        DoubleVector sum11 = zero;
        DoubleVector sum12 = zero;
        DoubleVector sum13 = zero;
        DoubleVector sum20 = zero;
        DoubleVector sum21 = zero;
        DoubleVector sum22 = zero;
        DoubleVector sum23 = zero;
        DoubleVector sum30 = zero;
        DoubleVector sum31 = zero;
        DoubleVector sum32 = zero;
        DoubleVector sum33 = zero;
        for (int c = 0; c < weights0.length; c++) {
            double[] row = rows[c];
            DoubleVector z0 = DoubleVector.fromArray(SPECIES, row, t);
            DoubleVector z1 = DoubleVector.fromArray(SPECIES, row, t + WIDTH);
            DoubleVector z2 = DoubleVector.fromArray(SPECIES, row, t + 2 * WIDTH);
            DoubleVector z3 = DoubleVector.fromArray(SPECIES, row, t + 3 * WIDTH);
            DoubleVector w0 = DoubleVector.broadcast(SPECIES, weights0[c]);
            sum00 = z0.fma(w0, sum00);
            sum01 = z1.fma(w0, sum01);
            sum02 = z2.fma(w0, sum02);
            sum03 = z3.fma(w0, sum03);
            DoubleVector w1 = DoubleVector.broadcast(SPECIES, weights1[c]);
            sum10 = z0.fma(w1, sum10);
            sum11 = z1.fma(w1, sum11);
            sum12 = z2.fma(w1, sum12);
            sum13 = z3.fma(w1, sum13);
            DoubleVector w2 = DoubleVector.broadcast(SPECIES, weights2[c]);
            sum20 = z0.fma(w2, sum20);
            sum21 = z1.fma(w2, sum21);
            sum22 = z2.fma(w2, sum22);
            sum23 = z3.fma(w2, sum23);
            DoubleVector w3 = DoubleVector.broadcast(SPECIES, weights3[c]);
            sum30 = z0.fma(w3, sum30);
            sum31 = z1.fma(w3, sum31);
            sum32 = z2.fma(w3, sum32);
            sum33 = z3.fma(w3, sum33);
        }
        sum00.intoArray(out[0], t);
        sum01.intoArray(out[0], t + WIDTH);
        sum02.intoArray(out[0], t + 2 * WIDTH);
        sum03.intoArray(out[0], t + 3 * WIDTH);
        sum10.intoArray(out[1], t);
        sum11.intoArray(out[1], t + WIDTH);
        sum12.intoArray(out[1], t + 2 * WIDTH);
        sum13.intoArray(out[1], t + 3 * WIDTH);
        sum20.intoArray(out[2], t);
        sum21.intoArray(out[2], t + WIDTH);
        sum22.intoArray(out[2], t + 2 * WIDTH);
        sum23.intoArray(out[2], t + 3 * WIDTH);
        sum30.intoArray(out[3], t);
        sum31.intoArray(out[3], t + WIDTH);
        sum32.intoArray(out[3], t + 2 * WIDTH);
        sum33.intoArray(out[3], t + 3 * WIDTH);
    }

    @Override
    public void correlate(double[][] left, double[][] right, int first, double[][] sums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            correlateAt(left, right, first, lane, sums);
        }
    }

    private static void correlateAt(double[][] left, double[][] right, int first, int lane, double[][] sums) {
        double[] left0 = left[0];
        double[] left1 = left[1];
        double[] left2 = left[2];
        double[] left3 = left[3];
        double[] right0 = right[first];
        double[] right1 = right[first + 1];
        double[] right2 = right[first + 2];
        double[] right3 = right[first + 3];
        int at = first * LANES + lane;
        DoubleVector sum00 = DoubleVector.fromArray(SPECIES, sums[0], at);
        DoubleVector sum01 = DoubleVector.fromArray(SPECIES, sums[0], at + LANES);
        DoubleVector sum02 = DoubleVector.fromArray(SPECIES, sums[0], at + 2 * LANES);
        DoubleVector sum03 = DoubleVector.fromArray(SPECIES, sums[0], at + 3 * LANES);
        DoubleVector sum10 = DoubleVector.fromArray(SPECIES, sums[1], at);
        DoubleVector sum11 = DoubleVector.fromArray(SPECIES, sums[1], at + LANES);
        DoubleVector sum12 = DoubleVector.fromArray(SPECIES, sums[1], at + 2 * LANES);
        DoubleVector sum13 = DoubleVector.fromArray(SPECIES, sums[1], at + 3 * LANES);
        DoubleVector sum20 = DoubleVector.fromArray(SPECIES, sums[2], at);
        DoubleVector sum21 = DoubleVector.fromArray(SPECIES, sums[2], at + LANES);
        DoubleVector sum22 = DoubleVector.fromArray(SPECIES, sums[2], at + 2 * LANES);
        DoubleVector sum23 = DoubleVector.fromArray(SPECIES, sums[2], at + 3 * LANES);
        DoubleVector sum30 = DoubleVector.fromArray(SPECIES, sums[3], at);
        DoubleVector sum31 = DoubleVector.fromArray(SPECIES, sums[3], at + LANES);
        DoubleVector sum32 = DoubleVector.fromArray(SPECIES, sums[3], at + 2 * LANES);
        DoubleVector sum33 = DoubleVector.fromArray(SPECIES, sums[3], at + 3 * LANES);
        for (int t = lane; t < BLOCK; t += LANES) {
            DoubleVector z0 = DoubleVector.fromArray(SPECIES, right0, t);
            DoubleVector z1 = DoubleVector.fromArray(SPECIES, right1, t);
            DoubleVector z2 = DoubleVector.fromArray(SPECIES, right2, t);
            DoubleVector z3 = DoubleVector.fromArray(SPECIES, right3, t);
            DoubleVector g0 = DoubleVector.fromArray(SPECIES, left0, t);
            sum00 = g0.fma(z0, sum00);
            sum01 = g0.fma(z1, sum01);
            sum02 = g0.fma(z2, sum02);
            sum03 = g0.fma(z3, sum03);
            DoubleVector g1 = DoubleVector.fromArray(SPECIES, left1, t);
            sum10 = g1.fma(z0, sum10);
            sum11 = g1.fma(z1, sum11);
            sum12 = g1.fma(z2, sum12);
            sum13 = g1.fma(z3, sum13);
            DoubleVector g2 = DoubleVector.fromArray(SPECIES, left2, t);
            sum20 = g2.fma(z0, sum20);
            sum21 = g2.fma(z1, sum21);
            sum22 = g2.fma(z2, sum22);
            sum23 = g2.fma(z3, sum23);
            DoubleVector g3 = DoubleVector.fromArray(SPECIES, left3, t);
            sum30 = g3.fma(z0, sum30);
            sum31 = g3.fma(z1, sum31);
            sum32 = g3.fma(z2, sum32);
            sum33 = g3.fma(z3, sum33);
        }
        sum00.intoArray(sums[0], at);
        sum01.intoArray(sums[0], at + LANES);
        sum02.intoArray(sums[0], at + 2 * LANES);
        sum03.intoArray(sums[0], at + 3 * LANES);
        sum10.intoArray(sums[1], at);
        sum11.intoArray(sums[1], at + LANES);
        sum12.intoArray(sums[1], at + 2 * LANES);
        sum13.intoArray(sums[1], at + 3 * LANES);
        sum20.intoArray(sums[2], at);
        sum21.intoArray(sums[2], at + LANES);
        sum22.intoArray(sums[2], at + 2 * LANES);
        sum23.intoArray(sums[2], at + 3 * LANES);
        sum30.intoArray(sums[3], at);
        sum31.intoArray(sums[3], at + LANES);
        sum32.intoArray(sums[3], at + 2 * LANES);
        sum33.intoArray(sums[3], at + 3 * LANES);
    }

    @Override
    public void combineOne(double[] weights, double[][] rows, double[] out) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int t = 0; t < BLOCK; t += TILE * WIDTH) {
            DoubleVector sum0 = zero;
            DoubleVector sum1 = zero;
            DoubleVector sum2 = zero;
            DoubleVector sum3 = zero;
            for (int c = 0; c < weights.length; c++) {
                double[] row = rows[c];
                DoubleVector w = DoubleVector.broadcast(SPECIES, weights[c]);
                sum0 = DoubleVector.fromArray(SPECIES, row, t).fma(w, sum0);
                sum1 = DoubleVector.fromArray(SPECIES, row, t + WIDTH).fma(w, sum1);
                sum2 = DoubleVector.fromArray(SPECIES, row, t + 2 * WIDTH).fma(w, sum2);
                sum3 = DoubleVector.fromArray(SPECIES, row, t + 3 * WIDTH).fma(w, sum3);
            }
            sum0.intoArray(out, t);
            sum1.intoArray(out, t + WIDTH);
            sum2.intoArray(out, t + 2 * WIDTH);
            sum3.intoArray(out, t + 3 * WIDTH);
        }
    }

    @Override
    public void correlateOne(double[] left, double[][] right, int first, double[] sums) {
        double[] right0 = right[first];
        double[] right1 = right[first + 1];
        double[] right2 = right[first + 2];
        double[] right3 = right[first + 3];
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            int at = first * LANES + lane;
            DoubleVector sum0 = DoubleVector.fromArray(SPECIES, sums, at);
            DoubleVector sum1 = DoubleVector.fromArray(SPECIES, sums, at + LANES);
            DoubleVector sum2 = DoubleVector.fromArray(SPECIES, sums, at + 2 * LANES);
            DoubleVector sum3 = DoubleVector.fromArray(SPECIES, sums, at + 3 * LANES);
            for (int t = lane; t < BLOCK; t += LANES) {
                DoubleVector g = DoubleVector.fromArray(SPECIES, left, t);
                sum0 = g.fma(DoubleVector.fromArray(SPECIES, right0, t), sum0);
                sum1 = g.fma(DoubleVector.fromArray(SPECIES, right1, t), sum1);
                sum2 = g.fma(DoubleVector.fromArray(SPECIES, right2, t), sum2);
                sum3 = g.fma(DoubleVector.fromArray(SPECIES, right3, t), sum3);
            }
            sum0.intoArray(sums, at);
            sum1.intoArray(sums, at + LANES);
            sum2.intoArray(sums, at + 2 * LANES);
            sum3.intoArray(sums, at + 3 * LANES);
        }
    }

    @Override
    void tanh(double[] u, double[] slopes) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, slopes, lane);
            for (int t = lane; t < BLOCK; t += LANES) {
                DoubleVector x = DoubleVector.fromArray(SPECIES, u, t);
                DoubleVector y = x.mul(0.25);
                y = y.blend(SATURATED, y.compare(VectorOperators.GT, SATURATED));
                y = y.blend(-SATURATED, y.compare(VectorOperators.LT, -SATURATED));
                DoubleVector s = y.mul(y);
                DoubleVector p = s.add(P3).fma(s, DoubleVector.broadcast(SPECIES, P2));
                p = p.fma(s, DoubleVector.broadcast(SPECIES, P1));
                p = p.fma(s, DoubleVector.broadcast(SPECIES, P0)).mul(y);
                DoubleVector q = s.fma(Q4, Q3).fma(s, DoubleVector.broadcast(SPECIES, Q2));
                q = q.fma(s, DoubleVector.broadcast(SPECIES, Q1));
                q = q.fma(s, DoubleVector.broadcast(SPECIES, P0));
                DoubleVector above = p.add(p).mul(q);
                DoubleVector below = p.fma(p, q.mul(q));
                DoubleVector g = above.add(above).mul(below).div(above.fma(above, below.mul(below)));
                g.intoArray(u, t);
                sum = sum.add(ONE.sub(g.mul(g)));
            }
            sum.intoArray(slopes, lane);
        }
    }

    @Override
    void gauss(double[] u, double[] slopes) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, slopes, lane);
            for (int t = lane; t < BLOCK; t += LANES) {
                DoubleVector x = DoubleVector.fromArray(SPECIES, u, t);
                DoubleVector square = x.mul(x);
                DoubleVector y = square.mul(-0.5 * SHRINK);
                y = y.blend(-LIMIT, y.compare(VectorOperators.LT, -LIMIT));
                DoubleVector series = y.fma(C9, C8);
                series = series.fma(y, DoubleVector.broadcast(SPECIES, C7));
                series = series.fma(y, DoubleVector.broadcast(SPECIES, C6));
                series = series.fma(y, DoubleVector.broadcast(SPECIES, C5));
                series = series.fma(y, DoubleVector.broadcast(SPECIES, C4));
                series = series.fma(y, DoubleVector.broadcast(SPECIES, C3));
                series = series.fma(y, DoubleVector.broadcast(SPECIES, C2));
                DoubleVector e = series.fma(y.mul(y), y);
                e = e.mul(e.add(2.0));
                e = e.mul(e.add(2.0));
                e = e.mul(e.add(2.0));
                e = e.mul(e.add(2.0));
                e = e.mul(e.add(2.0));
                e = e.mul(e.add(2.0));
                DoubleVector bell = e.add(1.0);
                x.mul(bell).intoArray(u, t);
                sum = sum.add(ONE.sub(square).mul(bell));
            }
            sum.intoArray(slopes, lane);
        }
    }

    @Override
    void skew(double[] u, double[] slopes) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, slopes, lane);
            for (int t = lane; t < BLOCK; t += LANES) {
                DoubleVector x = DoubleVector.fromArray(SPECIES, u, t);
                x.mul(x).intoArray(u, t);
                sum = sum.add(x.mul(2.0));
            }
            sum.intoArray(slopes, lane);
        }
    }

    @Override
    void rati(double[] u, double[] slopes) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, slopes, lane);
            for (int t = lane; t < BLOCK; t += LANES) {
                DoubleVector x = DoubleVector.fromArray(SPECIES, u, t);
                DoubleVector inverse = ONE.div(x.mul(x).mul(0.25).add(1.0));
                x.mul(inverse).intoArray(u, t);
                sum = sum.add(inverse.mul(2.0).sub(1.0).mul(inverse));
            }
            sum.intoArray(slopes, lane);
        }
    }

    @Override
    void peaked(double[] u, double b, double[] slopes) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, slopes, lane);
            for (int t = lane; t < BLOCK; t += LANES) {
                DoubleVector x = DoubleVector.fromArray(SPECIES, u, t);
                DoubleVector inverse = ONE.div(x.abs().mul(b).add(1.0));
                DoubleVector square = inverse.mul(inverse);
                x.mul(square).intoArray(u, t);
                sum = sum.add(inverse.mul(2.0).sub(1.0).mul(square));
            }
            sum.intoArray(slopes, lane);
        }
    }

    @Override
    void power(double[] u, int shape, double[] slopes) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, slopes, lane);
            for (int t = lane; t < BLOCK; t += LANES) {
                DoubleVector x = DoubleVector.fromArray(SPECIES, u, t);
                DoubleVector magnitude = x.abs();
                DoubleVector power = magnitude;
                for (int k = 3; k < shape; k++) {
                    power = power.mul(magnitude);
                }
                x.mul(power).intoArray(u, t);
                sum = sum.add(power.mul(shape - 1.0));
            }
            sum.intoArray(slopes, lane);
        }
    }

    @Override
    public void contrast(double[] a, double weightOfA, double[] b, double weightOfB, double[] sums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, sums, lane);
            for (int t = lane; t < BLOCK; t += LANES) {
                DoubleVector x = DoubleVector.fromArray(SPECIES, a, t);
                DoubleVector v = x.mul(weightOfA)
                        .add(DoubleVector.fromArray(SPECIES, b, t).mul(weightOfB));
                sum = sum.add(v.mul(v).div(v.abs().add(1.0)));
            }
            sum.intoArray(sums, lane);
        }
    }
}
