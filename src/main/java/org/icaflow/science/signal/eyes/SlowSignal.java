package org.icaflow.science.signal.eyes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.EyeActivity;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.Recording;

/** A recording in the band of blinks and eye movements, at about 40 samples a second, with its spans one after another. */
final class SlowSignal {
    static final Bandpass BAND = new Bandpass(1, 10);
    private static final double LEAST_RATE = 40;

    private final Recording recording;
    private final Preparation preparation;
    private final int stride;

    /** Where each span begins, and then where the last ends. */
    private final int[] starts;

    SlowSignal(Recording recording, Preparation preparation) {
        this.recording = recording;
        this.preparation = preparation.withBandpass(BAND);
        stride = (int) Math.max(1, preparation.rate() / LEAST_RATE);
        starts = new int[preparation.spans().size() + 1];
        for (int span = 0; span < starts.length - 1; span++) {
            starts[span + 1] = Math.toIntExact(
                    starts[span] + (preparation.spans().get(span).samples() + stride - 1) / stride);
        }
    }

    double rate() {
        return preparation.rate() / stride;
    }

    int length() {
        return starts[starts.length - 1];
    }

    /** Some channels whole. */
    Matrix read(List<String> channels) {
        Matrix all = Matrix.zeros(channels.size(), length());
        visit(channels, length(), (part, from) -> {
            for (int row = 0; row < part.rows(); row++) {
                System.arraycopy(part.row(row), 0, all.row(row), from, part.columns());
            }
        });
        return all;
    }

    /** Gives some channels a part at a time, each with its first sample's place, up to a place. */
    void visit(List<String> channels, int end, ObjIntConsumer<Matrix> visitor) {
        PreparedSignal signal = new PreparedSignal(recording, preparation.only(channels));
        int atOnce = Math.max(1, signal.partLength() / stride);
        for (int span = 0; span < starts.length - 1; span++) {
            int to = Math.min(end, starts[span + 1]);
            for (int from = starts[span]; from < to; from += atOnce) {
                int count = Math.min(atOnce, to - from);
                visitor.accept(
                        signal.read(span, (long) (from - starts[span]) * stride, (count - 1) * stride + 1)
                                .mapRows(row -> thinned(row, count)),
                        from);
            }
        }
    }

    private double[] thinned(double[] row, int count) {
        double[] thinned = new double[count];
        for (int i = 0; i < count; i++) {
            thinned[i] = row[i * stride];
        }
        return thinned;
    }

    /** The times at which a test holds, and those this near to them in the same span. */
    BitSet around(IntPredicate test, double seconds) {
        int reach = (int) Math.round(seconds * rate());
        BitSet times = new BitSet();
        for (int span = 0; span < starts.length - 1; span++) {
            for (int t = starts[span]; t < starts[span + 1]; t++) {
                if (test.test(t)) {
                    times.set(Math.max(starts[span], t - reach), Math.min(starts[span + 1], t + reach + 1));
                }
            }
        }
        return times;
    }

    /** Each unbroken run of these times. */
    List<EyeActivity.Blink> runs(BitSet times) {
        List<EyeActivity.Blink> runs = new ArrayList<>();
        int span = 0;
        int to;
        for (int from = times.nextSetBit(0); from >= 0; from = times.nextSetBit(to)) {
            while (starts[span + 1] <= from) {
                span++;
            }
            to = Math.min(times.nextClearBit(from), starts[span + 1]);
            runs.add(new EyeActivity.Blink(span, (from - starts[span]) / rate(), (to - starts[span]) / rate()));
        }
        return runs;
    }
}
