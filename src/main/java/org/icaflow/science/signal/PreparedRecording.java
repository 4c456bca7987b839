package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.icaflow.science.head.Position;
import org.icaflow.science.numeric.Matrix;

/** A recording as its preparation leaves it, with its events. What is missing or marked as bad is zero, under a bad span. */
public final class PreparedRecording implements Recording {
    private static final String MISSING = "BAD_missing";

    private final PreparedSignal signal;
    private final Preparation preparation;

    /** Where each span's samples begin, and then where the last ends. */
    private final long[] starts;

    /** The part that was derived last, since deriving one costs its margins too. */
    private Matrix part = Matrix.zeros(0, 0);

    private long partFrom;

    /** For one thread. */
    public PreparedRecording(Recording recording, Preparation preparation) {
        this.preparation = preparation;
        signal = new PreparedSignal(recording, preparation);
        starts = new long[preparation.spans().size() + 1];
        for (int span = 0; span < starts.length - 1; span++) {
            starts[span + 1] = starts[span] + preparation.spans().get(span).samples();
        }
    }

    @Override
    public List<Channel> channels() {
        return preparation.channels().stream()
                .map(name -> new Channel(name, name, Channel.Type.EEG, preparation.rate(), preparation.samples()))
                .toList();
    }

    @Override
    public List<Stretch> stretches() {
        return preparation.spans().stream()
                .map(span -> new Stretch(span.start(), span.samples() / preparation.rate()))
                .toList();
    }

    @Override
    public Map<String, Position> positions() {
        return signal.recording().positions();
    }

    @Override
    public Acquisition acquisition() {
        List<String> reference = preparation.reference();
        String stated = signal.recording().acquisition().reference();
        return new Acquisition(
                preparation.isLaplacian()
                        ? ""
                        : reference.isEmpty()
                                ? stated
                                : reference.equals(preparation.channels()) ? "average" : String.join(" ", reference),
                Double.NaN,
                Double.NaN);
    }

    /** Reads all the samples, to find the missing ones. Blinks that were not projected out are bad spans too. */
    @Override
    public List<Event> events() {
        List<Event> events = new ArrayList<>(signal.recording().events());
        double rate = preparation.rate();
        for (int span = 0; span < starts.length - 1; span++) {
            double start = preparation.spans().get(span).start();
            BitSet missing = missing(span);
            for (BadSpan bad : preparation.badSpansIn(span)) {
                missing.clear((int) Math.max(0, bad.first(rate) - 1), (int) bad.end(rate));
            }
            for (int from = missing.nextSetBit(0); from >= 0; from = missing.nextSetBit(missing.nextClearBit(from))) {
                events.add(new Event(start + from / rate, (missing.nextClearBit(from) - from) / rate, MISSING));
            }
        }
        EyeActivity eyes = preparation.eyes();
        if (eyes != null && eyes.rejects()) {
            eyes.blinks()
                    .forEach(blink -> events.add(new Event(
                            preparation.spans().get(blink.span()).start() + blink.from(),
                            blink.to() - blink.from(),
                            "BAD_blink")));
        }
        events.sort(Comparator.comparingDouble(Event::onset));
        return events;
    }

    private BitSet missing(int span) {
        BitSet missing = new BitSet();
        for (long at = starts[span]; at < starts[span + 1]; at = partFrom + part.columns()) {
            derive(at);
            for (double[] row : part.values()) {
                for (int i = 0; i < row.length; i++) {
                    if (!Double.isFinite(row[i])) {
                        missing.set(Math.toIntExact(partFrom - starts[span] + i));
                    }
                }
            }
        }
        return missing;
    }

    @Override
    public Matrix read(int[] channels, long from, int count) {
        Matrix out = Matrix.zeros(channels.length, count);
        for (int done = 0; done < count; ) {
            derive(from + done);
            int offset = (int) (from + done - partFrom);
            int length = Math.min(count - done, part.columns() - offset);
            for (int channel = 0; channel < channels.length; channel++) {
                double[] row = part.row(channels[channel]);
                for (int i = 0; i < length; i++) {
                    out.row(channel)[done + i] = Double.isFinite(row[offset + i]) ? row[offset + i] : 0;
                }
            }
            done += length;
        }

        return out;
    }

    private void derive(long sample) {
        if (sample < partFrom || sample >= partFrom + part.columns()) {
            int found = Arrays.binarySearch(starts, sample);
            int span = found >= 0 ? found : -found - 2;
            part = signal.read(
                    span, sample - starts[span], (int) Math.min(signal.partLength(), starts[span + 1] - sample));
            partFrom = sample;
        }
    }
}
