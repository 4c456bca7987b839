package org.icaflow.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.signal.PreprocessSettings.Bandpass;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** A Butterworth filter of order 4, run forwards and backwards as {@code scipy.signal.sosfiltfilt} does. */
public final class ZeroPhaseFilter {
    private static final int ORDER = 4;

    /** After decaying by e^-40, what the filter remembers is below the rounding of a double. */
    private static final double FORGOTTEN = 40;

    private final List<Section> sections;

    private ZeroPhaseFilter(Butterworth design) {
        sections = IntStream.range(0, design.getNumBiquads())
                .mapToObj(i -> Section.of(design.getBiquad(i)))
                .toList();
    }

    static ZeroPhaseFilter notch(double frequency, double rate) {
        Butterworth design = new Butterworth();
        design.bandStop(ORDER, rate, frequency, 2 * PreprocessSettings.NOTCH_REACH);
        return new ZeroPhaseFilter(design);
    }

    public static ZeroPhaseFilter bandpass(Bandpass band, double rate) {
        Butterworth design = new Butterworth();
        if (band.low() == 0) {
            design.lowPass(ORDER, rate, band.high());
        } else if (band.high() == 0) {
            design.highPass(ORDER, rate, band.low());
        } else {
            design.bandPass(ORDER, rate, (band.low() + band.high()) / 2, band.high() - band.low());
        }
        return new ZeroPhaseFilter(design);
    }

    /** How many samples away a sample still has an effect. */
    public long reach() {
        double radius = sections.stream().mapToDouble(Section::poleRadius).max().orElseThrow();
        double samples = radius < 1 ? FORGOTTEN / -StrictMath.log(radius) : Integer.MAX_VALUE;
        return (long) Math.min(samples, Integer.MAX_VALUE) + padding();
    }

    /** Filters in place. A run too short for SciPy is padded as far as it can be. */
    public void apply(double[] run) {
        int last = run.length - 1;
        int pad = Math.min(padding(), last);
        double[] padded = new double[run.length + 2 * pad];
        System.arraycopy(run, 0, padded, pad, run.length);
        for (int i = 1; i <= pad; i++) {
            padded[pad - i] = 2 * run[0] - run[i];
            padded[pad + last + i] = 2 * run[last] - run[last - i];
        }
        pass(padded, 0, 1);
        pass(padded, padded.length - 1, -1);
        System.arraycopy(padded, pad, run, 0, run.length);
    }

    private int padding() {
        return 3 * (2 * sections.size() + 1);
    }

    /**
     * Starts as if the first sample had always been there. That constant is taken out and its response put back,
     * which keeps a large offset from costing precision.
     */
    private void pass(double[] x, int first, int step) {
        double level = x[first];
        add(x, -level);
        for (int i = 0; i < sections.size(); i += 2) {
            filterTwice(sections.get(i), sections.get(i + 1), x, first, step);
            level *= sections.get(i).gainAtZero() * sections.get(i + 1).gainAtZero();
        }
        add(x, level);
    }

    private static void add(double[] x, double constant) {
        for (int i = 0; i < x.length; i++) {
            x[i] += constant;
        }
    }

    /** Two sections in transposed direct form II, in one loop so that their recursions overlap in the processor. */
    private static void filterTwice(Section p, Section q, double[] x, int first, int step) {
        double p1 = 0;
        double p2 = 0;
        double q1 = 0;
        double q2 = 0;
        for (int n = 0; n < x.length; n++) {
            int i = first + n * step;
            double in = x[i];
            double between = p.b0 * in + p1;
            p1 = p.b1 * in + p2 - p.a1 * between;
            p2 = p.b2 * in - p.a2 * between;
            double out = q.b0 * between + q1;
            q1 = q.b1 * between + q2 - q.a1 * out;
            q2 = q.b2 * between - q.a2 * out;
            x[i] = out;
        }
    }

    /** (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2). */
    private record Section(double b0, double b1, double b2, double a1, double a2) {
        static Section of(Biquad biquad) {
            double a0 = biquad.getA0();
            return new Section(
                    biquad.getB0() / a0,
                    biquad.getB1() / a0,
                    biquad.getB2() / a0,
                    biquad.getA1() / a0,
                    biquad.getA2() / a0);
        }

        double gainAtZero() {
            return (b0 + b1 + b2) / (1 + a1 + a2);
        }

        double poleRadius() {
            double discriminant = a1 * a1 - 4 * a2;
            return discriminant < 0 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(discriminant)) / 2;
        }
    }
}
