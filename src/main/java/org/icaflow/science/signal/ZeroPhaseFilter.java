package org.icaflow.science.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Simd;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** A Butterworth filter of order 4, run forwards and backwards as {@code scipy.signal.sosfiltfilt} does. */
public final class ZeroPhaseFilter {
    private static final int ORDER = 4;

    /** After decaying by e^-40, what the filter remembers is below the rounding of a double. */
    private static final double FORGOTTEN = 40;

    static final SectionKernel KERNEL = Simd.fastest(SectionKernel.class, new SectionKernel());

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
        double[] padded = new double[run.length + 2 * padding()];
        System.arraycopy(run, 0, padded, padding(), run.length);
        filter(padded, 1, padding(), run.length);
        System.arraycopy(padded, padding(), run, 0, run.length);
    }

    int padding() {
        return 3 * (2 * sections.size() + 1);
    }

    /** Some samples of interleaved channels, in place. The {@link #padding} on either side of them is overwritten. */
    void filter(double[] x, int lanes, int from, int samples) {
        int pad = Math.min(padding(), samples - 1);
        int first = from * lanes;
        int last = first + (samples - 1) * lanes;
        for (int away = lanes; away <= pad * lanes; away += lanes) {
            for (int lane = 0; lane < lanes; lane++) {
                x[first + lane - away] = 2 * x[first + lane] - x[first + lane + away];
                x[last + lane + away] = 2 * x[last + lane] - x[last + lane - away];
            }
        }
        pass(x, first - pad * lanes, lanes, samples + 2 * pad);
        pass(x, last + pad * lanes, -lanes, samples + 2 * pad);
    }

    /**
     * Starts as if the first sample had always been there. That constant is taken out and its response put back,
     * which keeps a large offset from costing precision.
     */
    private void pass(double[] x, int first, int step, int samples) {
        double[] levels = Arrays.copyOfRange(x, first, first + Math.abs(step));
        double[] nothing = new double[levels.length];
        // Adding minus zero changes no number, not even a zero's sign.
        Arrays.fill(nothing, -0.0);
        for (int i = 0; i < sections.size(); i += 2) {
            Section p = sections.get(i);
            Section q = sections.get(i + 1);
            double[] before = i == 0 ? Vectors.scaled(levels, -1) : nothing;
            Vectors.scale(levels, p.gainAtZero() * q.gainAtZero());
            KERNEL.filter(p, q, x, first, step, samples, before, i + 2 == sections.size() ? levels : nothing);
        }
    }

    /** (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2). */
    record Section(double b0, double b1, double b2, double a1, double a2) {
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
