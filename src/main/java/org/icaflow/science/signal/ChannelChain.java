package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;

/** The filters and the resampling of the channels that one span stores at one rate. Missing samples count as gaps. */
final class ChannelChain {
    private static final int LANES = SectionKernel.LANES;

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
        double[][] out = new double[stored.length][];
        filter(stored, 0, stored[0].length, storedStart, run -> {
            boolean isWhole = run.length() == stored[0].length;
            for (int channel = run.channel();
                    channel < run.channel() + run.channels() && out[channel] == null;
                    channel++) {
                out[channel] = isWhole ? new double[count] : Vectors.filled(count, Double.NaN);
            }
            convert(run, first, Arrays.copyOfRange(out, run.channel(), run.channel() + run.channels()));
            // A gap may fall between two new samples, yet no segment may span it.
            long nearGap = run.end() * ratio.up() / ratio.down() - first;
            if (run.end() < storedStart + stored[0].length && nearGap >= 0 && nearGap < count) {
                out[run.channel()][(int) nearGap] = Double.NaN;
            }
        });
        Arrays.setAll(out, channel -> out[channel] != null ? out[channel] : Vectors.filled(count, Double.NaN));
        return out;
    }

    /**
     * Filters so many samples of each channel, from an index on. The runs between missing samples are filtered apart, or one
     * would spread over the whole channel.
     *
     * @param start the position of the sample at that index
     */
    void filter(double[][] stored, int from, int length, long start, Consumer<FilteredRun> each) {
        int border = border();
        double[] room = new double[Math.multiplyExact(length + 2 * border, stored.length == 1 ? 1 : LANES)];
        for (int channel = 0; channel < stored.length; channel += LANES) {
            int channels = Math.min(LANES, stored.length - channel);
            if (channels > 1
                    && Interleaving.join(
                            Arrays.copyOfRange(stored, channel, channel + channels), from, length, room, border)) {
                each.accept(filtered(new FilteredRun(channel, channels, room, LANES, border, start, length)));
                continue;
            }
            for (int own = channel; own < channel + channels; own++) {
                int end;
                for (int first = 0; first < length; first = end + 1) {
                    end = first;
                    while (end < length && Double.isFinite(stored[own][from + end])) {
                        end++;
                    }
                    if (end > first) {
                        System.arraycopy(stored[own], from + first, room, border, end - first);
                        each.accept(filtered(new FilteredRun(own, 1, room, 1, border, start + first, end - first)));
                    }
                }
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

    private FilteredRun filtered(FilteredRun run) {
        double[] x = run.samples();
        int lanes = run.lanes();
        int border = run.border();
        int length = run.length();
        hums.forEach(hum -> hum.subtract(x, lanes, border, length));
        subtractOpening(x, lanes, border, length);
        mirror(x, lanes, border, length);
        filters.forEach(filter -> filter.filter(x, lanes, border - mirrored, length + 2 * mirrored));
        Arrays.fill(x, 0, (border - mirrored) * lanes, 0);
        Arrays.fill(x, (border + length + mirrored) * lanes, (2 * border + length) * lanes, 0);
        return run;
    }

    /** Writes the new samples that lie within the run. The rows begin at a position. */
    private void convert(FilteredRun run, long first, double[][] out) {
        int from = (int) Math.min(Math.max(ratio.outputs(run.start()) - first, 0), out[0].length);
        int to = (int) Math.max(from, Math.min(ratio.outputs(run.end()) - first, out[0].length));
        if (resampler.reach() > 0) {
            resampler.resample(run.samples(), run.lanes(), run.start() - run.border(), first + from, out, from, to);
        } else {
            Interleaving.separate(run.samples(), run.indexOf(first), run.lanes(), out, from, to);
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
