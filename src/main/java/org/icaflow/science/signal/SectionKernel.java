package org.icaflow.science.signal;

import org.icaflow.science.signal.ZeroPhaseFilter.Section;

/** The inner loop of {@link ZeroPhaseFilter}. Each sample waits for the last, so the speed lies in many channels at once. */
class SectionKernel {
    static final int LANES = 8;

    /**
     * Two sections in transposed direct form II, in one loop so that their recursions overlap in the processor.
     *
     * @param x interleaved channels
     * @param step as many as there are channels; negative to run backwards
     * @param before what to add to each channel's samples on their way in
     * @param after and on their way out
     */
    void filter(Section p, Section q, double[] x, int first, int step, double[] before, double[] after) {
        for (int lane = 0; lane < before.length; lane++) {
            oneChannel(p, q, x, first + lane, step, before[lane], after[lane]);
        }
    }

    private static void oneChannel(Section p, Section q, double[] x, int first, int step, double before, double after) {
        double p1 = 0;
        double p2 = 0;
        double q1 = 0;
        double q2 = 0;
        for (int i = first; i >= 0 && i < x.length; i += step) {
            double in = x[i] + before;
            double between = p.b0() * in + p1;
            p1 = p.b1() * in + p2 - p.a1() * between;
            p2 = p.b2() * in - p.a2() * between;
            double out = q.b0() * between + q1;
            q1 = q.b1() * between + q2 - q.a1() * out;
            q2 = q.b2() * between - q.a2() * out;
            x[i] = out + after;
        }
    }
}
