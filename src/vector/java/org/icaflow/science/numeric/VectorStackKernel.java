package org.icaflow.science.numeric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Each lane holds another matrix, so the vector width changes no byte. */
final class VectorStackKernel extends StackKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    private static final int LANE = LANES - 1;

    @Override
    void addScaled(double[] sums, int sum, double[] factors, int factor, double[] terms, int term, int length) {
        for (int t = 0; t < length; t += WIDTH) {
            DoubleVector.fromArray(SPECIES, factors, factor + (t & LANE))
                    .mul(DoubleVector.fromArray(SPECIES, terms, term + t))
                    .add(DoubleVector.fromArray(SPECIES, sums, sum + t))
                    .intoArray(sums, sum + t);
        }
    }

    @Override
    void dot(double[] lefts, int left, double[] rights, int right, int length, double[] dots, int dot) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int t = lane; t < length; t += LANES) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, lefts, left + t)
                        .mul(DoubleVector.fromArray(SPECIES, rights, right + t)));
            }
            sum.intoArray(dots, dot + lane);
        }
    }

    @Override
    void reflect(double[] matrices, int row, int v, double[] w, int i, int from) {
        for (int t = from; t < w.length; t += WIDTH) {
            DoubleVector change = DoubleVector.fromArray(SPECIES, matrices, v + i + (t & LANE))
                    .mul(DoubleVector.fromArray(SPECIES, w, t))
                    .add(DoubleVector.fromArray(SPECIES, w, i + (t & LANE))
                            .mul(DoubleVector.fromArray(SPECIES, matrices, v + t)));
            DoubleVector.fromArray(SPECIES, matrices, row + t).sub(change).intoArray(matrices, row + t);
        }
    }

    @Override
    void turn(QrSteps steps, int k) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            findAngles(steps, k, lane);
        }
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            turnBy(steps, k, lane);
        }
    }

    private static void findAngles(QrSteps steps, int k, int lane) {
        DoubleVector row = DoubleVector.broadcast(SPECIES, (double) k);
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector first = DoubleVector.fromArray(SPECIES, steps.firsts, lane);
        DoubleVector lead = DoubleVector.fromArray(SPECIES, steps.leads, lane);
        DoubleVector bulge = DoubleVector.fromArray(SPECIES, steps.bulges, lane);
        VectorMask<Double> unfinished = row.lt(DoubleVector.fromArray(SPECIES, steps.lasts, lane));
        DoubleVector length = lead.mul(lead).add(bulge.mul(bulge)).sqrt();
        VectorMask<Double> idle =
                zero.blend(length, unfinished).blend(zero, row.lt(first)).eq(zero);
        lead.div(length).blend(DoubleVector.broadcast(SPECIES, 1.0), idle).intoArray(steps.cosines, lane);
        bulge.div(length).blend(zero, idle).intoArray(steps.sines, lane);
        // No step starts before row 0, so nothing changes there.
        int before = Math.max(0, k - 1) * LANES + lane;
        DoubleVector old = DoubleVector.fromArray(SPECIES, steps.beside, before);
        old.blend(old.blend(length, unfinished), first.lt(row)).intoArray(steps.beside, before);
    }

    private static void turnBy(QrSteps steps, int k, int lane) {
        int at = k * LANES + lane;
        DoubleVector cosine = DoubleVector.fromArray(SPECIES, steps.cosines, lane);
        DoubleVector sine = DoubleVector.fromArray(SPECIES, steps.sines, lane);
        DoubleVector upper = DoubleVector.fromArray(SPECIES, steps.diagonal, at);
        DoubleVector lower = DoubleVector.fromArray(SPECIES, steps.diagonal, at + LANES);
        DoubleVector beside = DoubleVector.fromArray(SPECIES, steps.beside, at);
        DoubleVector next = DoubleVector.fromArray(SPECIES, steps.beside, at + LANES);
        DoubleVector turn = lower.sub(upper).mul(sine).add(cosine.add(cosine).mul(beside));
        DoubleVector moved = sine.mul(turn);
        upper.add(moved).intoArray(steps.diagonal, at);
        lower.sub(moved).intoArray(steps.diagonal, at + LANES);
        beside = cosine.mul(turn).sub(beside);
        beside.intoArray(steps.beside, at);
        next.mul(cosine).intoArray(steps.beside, at + LANES);
        VectorMask<Double> waiting =
                DoubleVector.broadcast(SPECIES, (double) k).lt(DoubleVector.fromArray(SPECIES, steps.firsts, lane));
        beside.blend(DoubleVector.fromArray(SPECIES, steps.leads, lane), waiting)
                .intoArray(steps.leads, lane);
        sine.mul(next)
                .blend(DoubleVector.fromArray(SPECIES, steps.bulges, lane), waiting)
                .intoArray(steps.bulges, lane);
    }

    @Override
    void rotate(double[] matrices, int row, int length, double[] cosines, double[] sines) {
        for (int t = 0; t < length; t += WIDTH) {
            DoubleVector cosine = DoubleVector.fromArray(SPECIES, cosines, t & LANE);
            DoubleVector sine = DoubleVector.fromArray(SPECIES, sines, t & LANE);
            DoubleVector upper = DoubleVector.fromArray(SPECIES, matrices, row + t);
            DoubleVector lower = DoubleVector.fromArray(SPECIES, matrices, row + length + t);
            cosine.mul(upper).add(sine.mul(lower)).intoArray(matrices, row + t);
            cosine.mul(lower).sub(sine.mul(upper)).intoArray(matrices, row + length + t);
        }
    }
}
