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
 * @param start when the first sample was taken, in seconds from 1970; NaN if the file does not say
 * @param task when the task lies after each event, where the events mark something before it
 */
public record Contents(
        String format,
        List<Signal> signals,
        Samples samples,
        List<Stretch> stretches,
        List<Event> events,
        boolean triggers,
        List<Path> files,
        double start,
        @Nullable Stretch task) {
    public Contents(
            String format,
            List<Signal> signals,
            Samples samples,
            List<Stretch> stretches,
            List<Event> events,
            boolean triggers,
            List<Path> files) {
        this(format, signals, samples, stretches, events, triggers, files, Double.NaN, null);
    }

    public Contents withStart(double start) {
        return new Contents(format, signals, samples, stretches, events, triggers, files, start, task);
    }

    public Contents withSignals(List<Signal> signals) {
        return new Contents(format, signals, samples, stretches, events, triggers, files, start, task);
    }

    public Contents withSamples(Samples samples) {
        return new Contents(format, signals, samples, stretches, events, triggers, files, start, task);
    }

    public Contents withStretches(List<Stretch> stretches) {
        return new Contents(format, signals, samples, stretches, events, triggers, files, start, task);
    }

    public Contents withEvents(List<Event> events, boolean triggers) {
        return new Contents(format, signals, samples, stretches, events, triggers, files, start, task);
    }

    /** With one more file whose bytes matter. */
    public Contents withFile(Path file) {
        List<Path> all =
                Stream.concat(files.stream(), Stream.of(file)).distinct().toList();
        return new Contents(format, signals, samples, stretches, events, triggers, all, start, task);
    }
}
