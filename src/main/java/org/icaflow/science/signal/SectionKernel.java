package org.icaflow.science.signal;

import java.util.Arrays;
import org.icaflow.science.signal.ZeroPhaseFilter.Section;

/** The inner loops of filters and resampling. Each sample waits for the last, so the speed lies in many channels at once. */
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
    void filter(Section p, Section q, double[] x, int first, int step, int samples, double[] before, double[] after) {
        for (int lane = 0; lane < before.length; lane++) {
            oneChannel(p, q, x, first + lane, step, samples, before[lane], after[lane]);
        }
    }

    private static void oneChannel(
            Section p, Section q, double[] x, int first, int step, int samples, double before, double after) {
        double p1 = 0;
        double p2 = 0;
        double q1 = 0;
        double q2 = 0;
        for (int i = first; i != first + samples * step; i += step) {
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

    /** Of so many samples of each interleaved channel, summed about the first so that a constant has exactly its own mean. */
    final double[] means(double[] x, int first, int lanes, int samples) {
        double[] means = new double[lanes];
        addDepartures(x, first, samples, means);
        Arrays.setAll(means, lane -> x[first + lane] + means[lane] / samples);
        return means;
    }

    void addDepartures(double[] x, int first, int samples, double[] sums) {
        for (int lane = 0; lane < sums.length; lane++) {
            for (int i = 0; i < samples; i++) {
                sums[lane] += x[first + i * sums.length + lane] - x[first + lane];
            }
        }
    }

    /** Four weighted sums of each interleaved channel, which begin {@code apart} values from each other, into {@code sums}. */
    void weighFour(double[] taps, double[] x, int first, int apart, int lanes, double[] sums) {
        for (int lane = 0; lane < lanes; lane++) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int k = 0, at = first + lane; k < taps.length; k++, at += lanes) {
                a += taps[k] * x[at];
                b += taps[k] * x[at + apart];
                c += taps[k] * x[at + 2 * apart];
                d += taps[k] * x[at + 3 * apart];
            }
            sums[lane] = a;
            sums[lanes + lane] = b;
            sums[2 * lanes + lane] = c;
            sums[3 * lanes + lane] = d;
        }
    }
}
