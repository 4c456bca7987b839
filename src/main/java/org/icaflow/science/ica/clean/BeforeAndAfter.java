package org.icaflow.science.ica.clean;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.ica.labels.Labeller;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.PowerSpectrum;

/**
 * What cleaning does to the channel that it changes most: a few seconds around the largest change, and the spectrum.
 *
 * @param step the seconds between the excerpt's values
 */
@StoredAs("BeforeAndAfter")
public record BeforeAndAfter(
        int channel,
        double step,
        double[] before,
        double[] after,
        PowerSpectrum spectrumBefore,
        PowerSpectrum spectrumAfter) {
    private static final double SECONDS = 6;
    private static final int MOST_POINTS = 700;

    public static BeforeAndAfter of(Cleaning cleaning, MixedSignals signals, double rate) {
        double[] lost = new double[signals.channels()];
        cleaning.removed().forEach(one -> Arrays.setAll(lost, c -> lost[c] + one.pattern()[c] * one.pattern()[c]));
        int channel = Vectors.indexOfLargest(lost);
        double[] before = signals.values().row(channel);
        double[] after = Arrays.stream(cleaning.projection()
                        .rowsAt(channel)
                        .times(signals.values())
                        .row(0))
                .map(value -> value + cleaning.offset()[channel])
                .toArray();
        int largest = Vectors.indexOfLargestMagnitude(Vectors.minus(before, after));
        int start = 0;
        int run = 0;
        while (start + signals.runs()[run] <= largest) {
            start += signals.runs()[run++];
        }
        int length = (int) Math.min(signals.runs()[run], Math.ceil(SECONDS * rate));
        int from = Math.max(start, Math.min(largest - length / 2, start + signals.runs()[run] - length));
        int every = (length + MOST_POINTS - 1) / MOST_POINTS;
        int[] times =
                IntStream.iterate(from, t -> t < from + length, t -> t + every).toArray();
        return new BeforeAndAfter(
                channel,
                every / rate,
                Arrays.stream(times).mapToDouble(t -> before[t]).toArray(),
                Arrays.stream(times).mapToDouble(t -> after[t]).toArray(),
                PowerSpectrum.of(before, signals.runs(), rate).upTo(Labeller.HIGHEST_HERTZ),
                PowerSpectrum.of(after, signals.runs(), rate).upTo(Labeller.HIGHEST_HERTZ));
    }
}
