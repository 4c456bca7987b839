package org.icaflow.science.signal.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Segment;

/** A few seconds here and there, evenly spread over a recording, which stand for it where reading all would be slow. */
final class Excerpts {
    private final PreparedSignal signal;
    private final int length;
    private final List<Segment> windows = new ArrayList<>();

    /** @param seconds of each; less where no span is that long */
    Excerpts(Recording recording, Preparation preparation, double seconds, double secondsInAll) {
        signal = new PreparedSignal(recording, preparation);
        List<Preparation.Span> spans = preparation.spans();
        length = (int) Math.max(
                1,
                Math.min(
                        spans.stream()
                                .mapToLong(Preparation.Span::samples)
                                .max()
                                .orElseThrow(),
                        Math.round(seconds * preparation.rate())));
        long all = spans.stream().mapToLong(span -> span.samples() / length).sum();
        long taken = Math.min(all, (long) Math.ceil(secondsInAll * preparation.rate() / length));
        int span = 0;
        long before = 0;
        for (long i = 0; i < taken; i++) {
            long index = (2 * i + 1) * all / (2 * taken);
            while (index >= before + spans.get(span).samples() / length) {
                before += spans.get(span++).samples() / length;
            }
            windows.add(new Segment(span, (index - before) * length, length, 0, null, -1));
        }
    }

    int length() {
        return length;
    }

    /** Each as channels by samples. */
    Stream<Matrix> stream() {
        return windows.stream().map(window -> signal.read(window.span(), window.from(), length));
    }
}
