package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;

/** The notch, the band-pass and the resampling of a channel stored at one rate. Missing samples count as gaps. */
final class ChannelChain {
    private final List<ZeroPhaseFilter> filters = new ArrayList<>();
    private final RateRatio ratio;
    private final Resampler resampler;

    ChannelChain(Preparation preparation, double storedRate) {
        Double notch = preparation.notch();
        if (notch != null) {
            filters.add(ZeroPhaseFilter.notch(notch, storedRate));
        }
        Bandpass band = preparation.bandpass();
        if (band != null) {
            filters.add(ZeroPhaseFilter.bandpass(band, storedRate));
        }
        ratio = RateRatio.of(storedRate, preparation.rate());
        resampler = new Resampler(ratio);
    }

    RateRatio ratio() {
        return ratio;
    }

    /** The stored samples to read on either side of a part, so that it comes out as it would within the whole. */
    long margin() {
        return resampler.reach()
                + filters.stream().mapToLong(ZeroPhaseFilter::reach).sum();
    }

    /**
     * Gives {@code count} new samples from position {@code first} on. Positions count from the span's beginning.
     *
     * @param stored the stored samples from position {@code storedStart} on, margins included; overwritten
     */
    double[] apply(double[] stored, long storedStart, long first, int count) {
        if (margin() == 0) {
            return stored;
        }
        double[] out = new double[count];
        Arrays.fill(out, Double.NaN);
        int from = 0;
        while (from < stored.length) {
            int to = endOfRun(stored, from);
            long runStart = storedStart + from;
            long outFrom = Math.max(ratio.outputs(runStart) - first, 0);
            long outTo = Math.min(ratio.outputs(storedStart + to) - first, count);
            if (outFrom < outTo) {
                double[] run = to - from == stored.length ? stored : Arrays.copyOfRange(stored, from, to);
                filters.forEach(filter -> filter.apply(run));
                resampler.resample(run, runStart, first + outFrom, out, (int) outFrom, (int) outTo);
            }
            // A gap may fall between two new samples, yet no segment may span it.
            long nearGap = (storedStart + to) * ratio.up() / ratio.down() - first;
            if (to < stored.length && nearGap >= 0 && nearGap < count) {
                out[(int) nearGap] = Double.NaN;
            }
            from = to + 1;
        }
        return out;
    }

    private static int endOfRun(double[] stored, int from) {
        for (int i = from; i < stored.length; i++) {
            if (!Double.isFinite(stored[i])) {
                return i;
            }
        }
        return stored.length;
    }
}
