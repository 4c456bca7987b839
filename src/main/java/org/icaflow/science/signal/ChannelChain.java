package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;

/** The filters and the resampling of the channels that one span stores at one rate. Missing samples count as gaps. */
final class ChannelChain {
    private static final int LANES = SectionKernel.LANES;

    /** So many samples of interleaved channels stay in the processor's first cache. */
    private static final int BLOCK = 256;

    private static final double MIRRORED_SECONDS = 1;
    private static final double OPENING_SECONDS = 0.1;

    private final List<ZeroPhaseFilter> filters;
    private final List<EdgeHum> hums;
    private final RateRatio ratio;
    private final Resampler resampler;

    /** How many samples are mirrored at each end of a run. */
    private final int mirrored;

    /** The mean of so many first samples of a run is subtracted from it. */
    private final int opening;

    private ChannelChain(
            List<ZeroPhaseFilter> filters, List<EdgeHum> hums, RateRatio ratio, int mirrored, int opening) {
        this.filters = filters;
        this.hums = hums;
        this.ratio = ratio;
        this.mirrored = mirrored;
        this.opening = opening;
        resampler = new Resampler(ratio, mirrored > 0);
    }

    /** The notches, the band-pass and the resampling that the preparation asks for. */
    static ChannelChain of(Preparation preparation, Preparation.Span span, double storedRate) {
        List<ZeroPhaseFilter> filters = new ArrayList<>();
        preparation.notches().forEach(notch -> filters.add(ZeroPhaseFilter.notch(notch, storedRate)));
        Bandpass band = preparation.bandpass();
        boolean levelled = preparation.isTooShortForHighPass(span);
        if (band != null && (!levelled || band.high() > 0)) {
            filters.add(ZeroPhaseFilter.bandpass(levelled ? new Bandpass(0, band.high()) : band, storedRate));
        }
        return new ChannelChain(
                filters,
                preparation.found().mains().stream()
                        .map(mains -> new EdgeHum(mains, storedRate, span.seconds() * storedRate + 1))
                        .toList(),
                RateRatio.of(storedRate, preparation.rate()),
                preparation.isEpoch(span) || preparation.found().offset() ? samples(MIRRORED_SECONDS, storedRate) : 0,
                levelled ? samples(OPENING_SECONDS, storedRate) : 0);
    }

    /** A further filter, for samples that are prepared. */
    static ChannelChain of(Bandpass band, Preparation preparation, Preparation.Span span) {
        double rate = preparation.rate();
        return new ChannelChain(
                List.of(ZeroPhaseFilter.bandpass(band, rate)),
                List.of(),
                new RateRatio(1, 1),
                preparation.isEpoch(span) ? samples(MIRRORED_SECONDS, rate) : 0,
                0);
    }

    private static int samples(double seconds, double rate) {
        return (int) Math.max(1, Math.round(seconds * rate));
    }

    RateRatio ratio() {
        return ratio;
    }

    /** The stored samples to read on either side of a part, so that it comes out as it would within the whole. */
    long margin() {
        return opening > 0
                ? Integer.MAX_VALUE
                : resampler.reach()
                        + filters.stream().mapToLong(ZeroPhaseFilter::reach).sum();
    }

    /**
     * Gives {@code count} new samples of each channel from position {@code first} on. Positions count from the span's beginning.
     *
     * @param stored channels by the samples from position {@code storedStart} on, margins included
     */
    double[][] apply(double[][] stored, long storedStart, long first, int count) {
        if (margin() == 0) {
            return stored;
        }
        double[][] out = new double[stored.length][count];
        int length = stored[0].length;
        double[] room = new double[stored.length == 1 ? 0 : Math.multiplyExact(length + 2 * border(), LANES)];
        for (int from = 0; from < stored.length; from += LANES) {
            int to = Math.min(stored.length, from + LANES);
            if (to - from == 1
                    || !convert(
                            Arrays.copyOfRange(stored, from, to),
                            room,
                            LANES,
                            storedStart,
                            first,
                            Arrays.copyOfRange(out, from, to))) {
                for (int channel = from; channel < to; channel++) {
                    runByRun(stored[channel], storedStart, first, out[channel]);
                }
            }
        }
        return out;
    }

    /** The runs between missing samples are filtered apart, or one would spread over the whole channel. */
    private void runByRun(double[] stored, long storedStart, long first, double[] out) {
        Arrays.fill(out, Double.NaN);
        int to;
        for (int from = 0; from < stored.length; from = to + 1) {
            to = from;
            while (to < stored.length && Double.isFinite(stored[to])) {
                to++;
            }
            if (to > from) {
                double[][] run = {Arrays.copyOfRange(stored, from, to)};
                convert(run, new double[to - from + 2 * border()], 1, storedStart + from, first, new double[][] {out});
            }
            // A gap may fall between two new samples, yet no segment may span it.
            long nearGap = (storedStart + to) * ratio.up() / ratio.down() - first;
            if (to < stored.length && nearGap >= 0 && nearGap < out.length) {
                out[(int) nearGap] = Double.NaN;
            }
        }
    }

    /** The room before and after a run. */
    private int border() {
        return mirrored
                + Math.max(
                        resampler.reach(),
                        filters.stream()
                                .mapToInt(ZeroPhaseFilter::padding)
                                .max()
                                .orElse(0));
    }

    /** Of channels that are interleaved in {@code x}. Gives false, and nothing else, if a sample is missing. */
    private boolean convert(double[][] runs, double[] x, int lanes, long start, long first, double[][] out) {
        int length = runs[0].length;
        int border = border();
        if (!interleave(runs, x, lanes, border)) {
            return false;
        }
        hums.forEach(hum -> hum.subtract(x, lanes, border, length));
        subtractOpening(x, lanes, border, length);
        mirror(x, lanes, border, length);
        filters.forEach(filter -> filter.filter(x, lanes, border - mirrored, length + 2 * mirrored));
        Arrays.fill(x, 0, (border - mirrored) * lanes, 0);
        Arrays.fill(x, (border + length + mirrored) * lanes, x.length, 0);
        int outFrom = (int) Math.min(Math.max(ratio.outputs(start) - first, 0), out[0].length);
        int outTo = (int) Math.max(outFrom, Math.min(ratio.outputs(start + length) - first, out[0].length));
        if (resampler.reach() > 0) {
            resampler.resample(x, lanes, start - border, first + outFrom, out, outFrom, outTo);
        } else {
            separate(x, lanes, (int) (border + first - start), out, outFrom, outTo);
        }
        return true;
    }

    private static boolean interleave(double[][] runs, double[] x, int lanes, int border) {
        boolean finite = true;
        for (int from = 0; from < runs[0].length; from += BLOCK) {
            for (int lane = 0; lane < lanes; lane++) {
                finite &= spread(
                        runs[lane % runs.length],
                        from,
                        Math.min(runs[0].length, from + BLOCK),
                        x,
                        border * lanes + lane,
                        lanes);
            }
        }
        return finite;
    }

    private static boolean spread(double[] run, int from, int to, double[] x, int at, int lanes) {
        for (int i = from; i < to; i++) {
            if (!Double.isFinite(run[i])) {
                return false;
            }
            x[at + i * lanes] = run[i];
        }
        return true;
    }

    private static void separate(double[] x, int lanes, int shift, double[][] out, int outFrom, int outTo) {
        for (int from = outFrom; from < outTo; from += BLOCK) {
            for (int lane = 0; lane < out.length; lane++) {
                gather(x, shift * lanes + lane, lanes, out[lane], from, Math.min(outTo, from + BLOCK));
            }
        }
    }

    private static void gather(double[] x, int at, int lanes, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = x[at + i * lanes];
        }
    }

    private void subtractOpening(double[] x, int lanes, int border, int length) {
        int count = Math.min(opening, length);
        for (int lane = 0; count > 0 && lane < lanes; lane++) {
            int first = border * lanes + lane;
            double level = 0;
            for (int i = 0; i < count; i++) {
                level += x[first + i * lanes] / count;
            }
            for (int i = 0; i < length; i++) {
                x[first + i * lanes] -= level;
            }
        }
    }

    /** As NumPy's {@code pad} reflects: without repeating the end, and to and fro where the run is short. */
    private void mirror(double[] x, int lanes, int border, int length) {
        int period = Math.max(1, 2 * (length - 1));
        int last = border + length - 1;
        for (int away = 1; away <= mirrored; away++) {
            int inside = Math.min(away % period, period - away % period);
            System.arraycopy(x, (border + inside) * lanes, x, (border - away) * lanes, lanes);
            System.arraycopy(x, (last - inside) * lanes, x, (last + away) * lanes, lanes);
        }
    }
}
