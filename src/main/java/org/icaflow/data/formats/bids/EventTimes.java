package org.icaflow.data.formats.bids;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Markers;
import org.icaflow.science.signal.Stretch;

/** Holds the times of a table of events against its column of samples and against the recording. */
final class EventTimes {
    /** A recording may be an excerpt, but hardly one of a hundredth. */
    private static final double MOST_LENGTHS = 100;

    /** Trials may overlap, but one that runs over this many others is not timed in seconds. */
    private static final int MOST_OVERRUN = 10;

    private EventTimes() {}

    static List<Event> checked(Path file, List<Event> events, Contents recording, Consumer<String> warn) {
        Stretch last = recording.stretches().get(recording.stretches().size() - 1);
        double end = last.start() + last.seconds();
        // After a gap, a sample's number no longer gives its time.
        List<Event> timed = recording.stretches().size() == 1
                ? bySamples(file, events, recording.signals().get(0).rate())
                : events;
        double latest = timed.stream().mapToDouble(Event::onset).max().orElse(0);
        if (latest > MOST_LENGTHS * end
                && 2 * timed.stream().filter(event -> event.onset() > end).count() > timed.size()) {
            throw Refusal.of(
                    file,
                    "its onsets run to " + Numerals.rough(latest) + ", and the recording lasts " + Numerals.rough(end)
                            + " s. Give them in seconds from the first sample, or name the column onset_ms or sample if it holds those.");
        }
        return withPossibleDurations(file, timed, end, warn);
    }

    /** Onsets that were rounded yield to the samples. Samples that count at another rate date from before a resampling. */
    private static List<Event> bySamples(Path file, List<Event> events, double rate) {
        List<Event> both = events.stream()
                .filter(event -> !Double.isNaN(sample(event)))
                .sorted(Comparator.comparingDouble(Event::onset))
                .toList();
        if (both.isEmpty()) {
            return events;
        }
        Event first = both.get(0);
        Event last = both.get(both.size() - 1);
        double pace = (sample(last) - sample(first)) / (last.onset() - first.onset()) / rate;
        DoubleSummaryStatistics lags = both.stream()
                .mapToDouble(event -> sample(event) - event.onset() * rate)
                .summaryStatistics();
        double worst = Math.max(lags.getMax(), -lags.getMin());
        double rounding = rate
                * DoubleStream.of(1, 0.1, 0.01, 0.001)
                        .filter(step -> both.stream()
                                .allMatch(event -> Math.abs(Math.IEEEremainder(event.onset(), step)) < 1e-7))
                        .findFirst()
                        .orElse(0);
        // Samples count from 0 or from 1.
        if (worst <= 2 && (rounding <= 1 || lags.getMax() - lags.getMin() <= 1)) {
            return events;
        } else if (worst <= rounding + 1 && sample(last) > sample(first)) {
            return events.stream()
                    .map(event ->
                            Double.isNaN(sample(event)) ? event : at(event, sample(event) / rate, event.duration()))
                    .toList();
        } else if (Math.abs(pace * 1000 - 1) < 0.01) {
            return bySamples(
                    file,
                    events.stream()
                            .map(event -> at(event, event.onset() / 1000, event.duration() / 1000))
                            .toList(),
                    rate);
        } else if (Math.abs(pace - 1) < 0.01) {
            throw Refusal.of(
                    file,
                    "its columns onset and sample disagree by up to " + Numerals.rough(worst / rate) + " s at "
                            + Numerals.rough(rate)
                            + " Hz. Remove the one that is out of date, as after a recording was cropped.");
        }
        return events;
    }

    /** Milliseconds cannot be told from samples, so such durations are not converted. */
    private static List<Event> withPossibleDurations(Path file, List<Event> events, double end, Consumer<String> warn) {
        double[] onsets =
                events.stream().mapToDouble(Event::onset).sorted().distinct().toArray();
        List<Event> lasting = events.stream()
                .filter(event -> event.duration() > 0 && !Markers.isBadSpan(event.marker()))
                .toList();
        long impossible = lasting.stream()
                .filter(event -> {
                    int later = Arrays.binarySearch(onsets, event.onset()) + MOST_OVERRUN;
                    return event.duration() > 2 * end
                            || (later < onsets.length
                                    && event.onset() + event.duration() > onsets[later]
                                    && lasting.size() > MOST_OVERRUN);
                })
                .count();
        if (lasting.size() < 2 || 2 * impossible <= lasting.size()) {
            return events;
        }
        warn.accept(
                file + ": its durations, such as "
                        + Numerals.rough(lasting.get(0).duration())
                        + ", cannot be seconds, since most run over many later events"
                        + " or far past the recording's end. They are not used. If a trial is to last that long, give them in seconds.");
        return events.stream()
                .map(event -> Markers.isBadSpan(event.marker()) ? event : at(event, event.onset(), 0))
                .toList();
    }

    private static double sample(Event event) {
        return NumberCells.valueOf(event.columns().getOrDefault(EventTable.SAMPLE, ""));
    }

    static Event at(Event event, double onset, double duration) {
        return new Event(onset, duration, event.label(), event.type(), event.columns());
    }
}
