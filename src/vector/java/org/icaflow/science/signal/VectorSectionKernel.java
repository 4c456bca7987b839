package org.icaflow.science.signal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.icaflow.science.signal.ZeroPhaseFilter.Section;

/** Each lane holds another channel, so the vector width changes no byte. */
final class VectorSectionKernel extends SectionKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    /** Java compiles a method soon when it is called often. */
    private static final int SAMPLES_A_CALL = 128;

    @Override
    void filter(Section p, Section q, double[] x, int first, int step, int samples, double[] before, double[] after) {
        if (before.length != LANES) {
            super.filter(p, q, x, first, step, samples, before, after);
            return;
        }
        double[] coefficients = {p.b0(), p.b1(), p.b2(), p.a1(), p.a2(), q.b0(), q.b1(), q.b2(), q.a1(), q.a2()};
        double[] state = new double[6 * LANES];
        System.arraycopy(before, 0, state, 4 * LANES, LANES);
        System.arraycopy(after, 0, state, 5 * LANES, LANES);

        for (int done = 0; done < samples; done += SAMPLES_A_CALL) {
            int from = first + done * step;
            int to = from + Math.min(SAMPLES_A_CALL, samples - done) * step;
            for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
                stretch(coefficients, state, lane, x, from + lane, to + lane, step);
            }
        }
    }

    private static void stretch(double[] c, double[] state, int lane, double[] x, int from, int to, int step) {
        DoubleVector p1 = DoubleVector.fromArray(SPECIES, state, lane);
        DoubleVector p2 = DoubleVector.fromArray(SPECIES, state, lane + LANES);
        DoubleVector q1 = DoubleVector.fromArray(SPECIES, state, lane + 2 * LANES);
        DoubleVector q2 = DoubleVector.fromArray(SPECIES, state, lane + 3 * LANES);
        DoubleVector before = DoubleVector.fromArray(SPECIES, state, lane + 4 * LANES);
        DoubleVector after = DoubleVector.fromArray(SPECIES, state, lane + 5 * LANES);
        for (int i = from; i != to; i += step) {
            DoubleVector in = DoubleVector.fromArray(SPECIES, x, i).add(before);
            DoubleVector between = in.mul(c[0]).add(p1);
            p1 = in.mul(c[1]).add(p2).sub(between.mul(c[3]));
            p2 = in.mul(c[2]).sub(between.mul(c[4]));
            DoubleVector out = between.mul(c[5]).add(q1);
            q1 = between.mul(c[6]).add(q2).sub(out.mul(c[8]));
            q2 = between.mul(c[7]).sub(out.mul(c[9]));
            out.add(after).intoArray(x, i);
        }
        p1.intoArray(state, lane);
        p2.intoArray(state, lane + LANES);
        q1.intoArray(state, lane + 2 * LANES);
        q2.intoArray(state, lane + 3 * LANES);
    }

    @Override
    void addDepartures(double[] x, int first, int samples, double[] sums) {
        if (sums.length != LANES) {
            super.addDepartures(x, first, samples, sums);
            return;
        }
        for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
            DoubleVector origin = DoubleVector.fromArray(SPECIES, x, first + lane);
            DoubleVector sum = DoubleVector.fromArray(SPECIES, sums, lane);
            for (int i = 0; i < samples; i++) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, x, first + i * LANES + lane)
                        .sub(origin));
            }
            sum.intoArray(sums, lane);
        }
    }

    @Override
    void weighFour(double[] taps, double[] x, int first, int apart, int lanes, double[] sums) {
        if (lanes != LANES) {
            super.weighFour(taps, x, first, apart, lanes, sums);
            return;
        }
        for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
            weigh(taps, x, first + lane, apart, sums, lane);
        }
    }

    private static void weigh(double[] taps, double[] x, int first, int apart, double[] sums, int lane) {
        DoubleVector a = DoubleVector.zero(SPECIES);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        for (int k = 0, at = first; k < taps.length; k++, at += LANES) {
            DoubleVector tap = DoubleVector.broadcast(SPECIES, taps[k]);
            a = DoubleVector.fromArray(SPECIES, x, at).mul(tap).add(a);
            b = DoubleVector.fromArray(SPECIES, x, at + apart).mul(tap).add(b);
            c = DoubleVector.fromArray(SPECIES, x, at + 2 * apart).mul(tap).add(c);
            d = DoubleVector.fromArray(SPECIES, x, at + 3 * apart).mul(tap).add(d);
        }
        a.intoArray(sums, lane);
        b.intoArray(sums, lane + LANES);
        c.intoArray(sums, lane + 2 * LANES);
        d.intoArray(sums, lane + 3 * LANES);
    }
}
