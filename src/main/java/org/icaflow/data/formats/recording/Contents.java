package org.icaflow.data.formats.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * What a reader found in a file, before names, types and units are settled.
 *
 * @param triggers whether trigger channels hold events beyond those listed
 * @param files every file that was read or will be
 */
public record Contents(
        String format,
        List<Signal> signals,
        Samples samples,
        List<Stretch> stretches,
        List<Event> events,
        boolean triggers,
        List<Path> files,
        Timing timing) {
    /**
     * What the file says of its clock.
     *
     * @param start when the first sample was taken, in seconds from 1970; or NaN
     * @param lead the seconds that were cropped from its beginning; NaN for epochs, which have left that clock
     * @param task when the task lies after each event, where the events mark something before it
     */
    public record Timing(
            double start, double lead, @Nullable Stretch task) {
        static final Timing UNSTATED = new Timing(Double.NaN, 0, null);
    }

    /** In seconds, gaps included. */
    public double end() {
        Stretch last = stretches.get(stretches.size() - 1);
        return last.start() + last.seconds();
    }

    public double fastestRate() {
        return signals.stream().mapToDouble(Signal::rate).max().orElseThrow();
    }

    public Contents withTiming(double start, double lead, @Nullable Stretch task) {
        return new Contents(
                format, signals, samples, stretches, events, triggers, files, new Timing(start, lead, task));
    }

    public Contents withSignals(List<Signal> signals) {
        return new Contents(format, signals, samples, stretches, events, triggers, files, timing);
    }

    public Contents withSamples(Samples samples) {
        return new Contents(format, signals, samples, stretches, events, triggers, files, timing);
    }

    public Contents withStretches(List<Stretch> stretches) {
        return new Contents(format, signals, samples, stretches, events, triggers, files, timing);
    }

    public Contents withEvents(List<Event> events, boolean triggers) {
        return new Contents(format, signals, samples, stretches, events, triggers, files, timing);
    }

    /** With one more file whose bytes matter, if there is one. */
    public Contents withFile(@Nullable Path file) {
        return withFiles(Stream.ofNullable(file).toList());
    }

    public Contents withFiles(List<Path> more) {
        List<Path> all = Stream.concat(files.stream(), more.stream()).distinct().toList();
        return new Contents(format, signals, samples, stretches, events, triggers, all, timing);
    }
}
