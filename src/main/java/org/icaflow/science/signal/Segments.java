package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.science.signal.Loss.Reason;
import org.icaflow.science.signal.Preparation.Span;
import org.icaflow.science.signal.SegmentSettings.Window;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a prepared recording into segments, none of which touches a gap or a bad span. An epoch is cut in full and in
 * place, whatever other events it runs over. Reads no samples.
 */
public final class Segments {
    /** A damaged file can give an event a duration of years; no more of one event's segments are listed as lost. */
    private static final int MOST_LOSSES_OF_EVENT = 10_000;

    private final Preparation preparation;
    private final SegmentSettings settings;
    private final double rate;
    private final int length;
    private final double step;
    private final List<List<BadSpan>> badSpans;
    private final List<Segment> segments = new ArrayList<>();
    private final List<Loss> losses = new ArrayList<>();

    /** An event that the settings name. */
    private record Trial(int event, double onset, double duration, String label) {}

    private Segments(Preparation preparation, SegmentSettings settings) {
        this.preparation = preparation;
        this.settings = settings;
        rate = preparation.rate();
        length = settings.length(rate);
        step = Math.max(1, length * (1 - settings.overlap()));
        badSpans = IntStream.range(0, preparation.spans().size())
                .mapToObj(preparation::badSpansIn)
                .toList();
    }

    /** A recording that gives no segment is no error here: its losses say why. A refusal does not name the file. */
    public static CutSegments cut(Preparation preparation, List<Event> events, SegmentSettings settings) {
        Segments cutter = new Segments(preparation, settings);
        BadInputException.require(
                cutter.length >= 1,
                "has no sample in " + Words.number(settings.seconds()) + " s. Raise segment.seconds.");
        if (settings.events().isEmpty()) {
            cutter.cutByTime();
        } else {
            cutter.cutByEvent(events);
        }
        return new CutSegments(cutter.segments, cutter.losses, cutter.length / cutter.rate, null);
    }

    /** The segments alone. Refuses a recording that gives none, without naming the file. */
    public static List<Segment> of(Preparation preparation, List<Event> events, SegmentSettings settings) {
        CutSegments cutting = cut(preparation, events, settings);
        if (cutting.kept().isEmpty()) {
            throw new BadInputException(whyNone(preparation, events, settings, cutting));
        }
        return cutting.kept();
    }

    /** Goes on from the name of a recording that gives no segment, and says what to do. */
    public static String whyNone(
            Preparation preparation, List<Event> events, SegmentSettings settings, CutSegments cutting) {
        Set<Reason> reasons =
                cutting.losses().stream().map(Loss::reason).collect(Collectors.toCollection(TreeSet::new));
        String seconds = Words.number(settings.seconds());
        if (reasons.contains(Reason.NO_MARKERS)) {
            return "has none of the markers "
                    + String.join(", ", settings.events().keySet()) + "; " + markers(events)
                    + ". Correct segment.events.";
        } else if (reasons.equals(Set.of(Reason.TOO_SHORT))) {
            long longest =
                    preparation.spans().stream().mapToLong(Span::samples).max().orElse(0);
            return "is shorter than a segment of " + seconds + " s: its longest continuous part, after cropping, lasts "
                    + lasting(longest / preparation.rate()) + ". Lower segment.seconds.";
        }
        return "has no room for a segment of " + seconds + " s: "
                + reasons.stream().map(Reason::words).collect(Collectors.joining("; ")) + ". Lower segment.seconds"
                + (settings.events().isEmpty()
                        ? "."
                        : ", or set segment.window"
                                + (settings.baseline() == null ? "." : " and segment.baseline to fit."));
    }

    private void cutByTime() {
        for (int index = 0; index < preparation.spans().size(); index++) {
            Span span = preparation.spans().get(index);
            long count = fitting(span.samples());
            if (count == 0) {
                losses.add(new Loss(span.start(), null, -1, Reason.TOO_SHORT, lasting(span.samples() / rate)));
            }
            for (long tile = 0; tile < count; tile++) {
                long from = offset(tile);
                keepUnlessBad(new Segment(index, from, length, span.start() + from / rate, null, -1));
            }
        }
    }

    private void cutByEvent(List<Event> events) {
        Map<String, String> keys = Markers.matchEvents(settings.events().keySet(), events);
        Map<Double, List<Trial>> bySample = new TreeMap<>();
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            String key = keys.get(event.marker());
            if (key != null) {
                Trial trial = new Trial(
                        i,
                        event.onset() + settings.delay(),
                        event.duration(),
                        Objects.requireNonNull(settings.events().get(key)));
                bySample.computeIfAbsent(Math.rint(trial.onset() * rate) + 0.0, sample -> new ArrayList<>())
                        .add(trial);
            }
        }
        if (bySample.isEmpty()) {
            losses.add(new Loss(preparation.spans().get(0).start(), null, -1, Reason.NO_MARKERS, markers(events)));
        }
        bySample.values().forEach(this::cutOnce);
    }

    /** Events at one sample would give the same row twice. */
    private void cutOnce(List<Trial> together) {
        Trial longest = Collections.max(together, Comparator.comparingDouble(Trial::duration));
        boolean unanimous = together.stream().allMatch(trial -> trial.label().equals(longest.label()));
        for (Trial trial : together) {
            if (unanimous && trial.equals(longest)) {
                cut(trial);
            } else {
                lose(trial, 0, unanimous ? Reason.DUPLICATE : Reason.CONFLICT, "");
            }
        }
    }

    private void cut(Trial trial) {
        Window window = settings.window();
        double seconds = window != null
                ? window.to() - window.from()
                : trial.duration() > 0 ? trial.duration() : settings.seconds();
        long samples = Math.round(seconds * rate);
        long count = fitting(window == null ? samples : Math.max(samples, length));
        if (count == 0) {
            lose(trial, 0, Reason.SHORT_EVENT, lasting(trial.duration()));
        }
        // Stored epochs lie end to end, so a window that overshoots its own would take samples of another trial.
        int home = window == null ? -1 : spanAt(trial.onset() - settings.delay());
        Set<Long> placed = new HashSet<>();
        for (int span = 0; span < preparation.spans().size(); span++) {
            if (home < 0 || span == home) {
                tile(trial, span, count, placed);
            }
        }
        LongStream.range(0, count)
                .filter(tile -> !placed.contains(tile))
                .limit(MOST_LOSSES_OF_EVENT)
                .forEach(tile -> loseOutside(trial, tile));
    }

    /** As in MNE, the onset and the window's start are each rounded to a sample, so that all epochs line up. */
    private void tile(Trial trial, int index, long count, Set<Long> placed) {
        Span span = preparation.spans().get(index);
        long onset = (long) Math.rint((trial.onset() - span.start()) * rate);
        long first = onset + lead();
        for (long tile = Math.max(0, (long) (-(double) first / step));
                tile < count && first + offset(tile) <= span.samples() - length;
                tile++) {
            long from = first + offset(tile);
            if (from >= 0 && placed.add(tile)) {
                Segment segment = new Segment(
                        index,
                        from,
                        length,
                        span.start() + from / rate,
                        trial.label(),
                        trial.event(),
                        baseline(onset, span));
                if (segment.first() < 0 || segment.end() > span.samples()) {
                    losses.add(Loss.of(segment, Reason.NO_BASELINE, ""));
                } else {
                    keepUnlessBad(segment);
                }
            }
        }
    }

    /** Both ends count, as in MNE, but an end at the very end of the data has no sample. */
    private Segment.@Nullable Baseline baseline(long onset, Span span) {
        SegmentSettings.Baseline times = settings.baseline();
        if (times == null) {
            return null;
        }
        long first = onset + (long) Math.ceil(times.from() * rate - 1e-6);
        long last = onset + (long) Math.floor(times.to() * rate + 1e-6);
        long count = (last == span.samples() ? last : last + 1) - first;
        return new Segment.Baseline(first, (int) Math.min(Math.max(1, count), Integer.MAX_VALUE));
    }

    private void keepUnlessBad(Segment segment) {
        badSpans.get(segment.span()).stream()
                .filter(bad -> segment.touches(bad.first(rate), bad.end(rate)))
                .findFirst()
                .ifPresentOrElse(
                        bad -> losses.add(Loss.of(segment, Reason.BAD_SPAN, bad.marker())),
                        () -> segments.add(segment));
    }

    private void loseOutside(Trial trial, long tile) {
        double start = startOf(trial, tile);
        double begin =
                preparation.spans().stream().mapToDouble(Span::start).min().orElseThrow();
        double end = preparation.spans().stream()
                .mapToDouble(span -> span.start() + span.samples() / rate)
                .max()
                .orElseThrow();
        boolean within = start > begin - 0.5 / rate && start + (length - 0.5) / rate < end;
        lose(trial, tile, within ? Reason.GAP : Reason.OUTSIDE, "");
    }

    private void lose(Trial trial, long tile, Reason reason, String detail) {
        losses.add(new Loss(startOf(trial, tile), trial.label(), trial.event(), reason, detail));
    }

    private double startOf(Trial trial, long tile) {
        return (Math.rint(trial.onset() * rate) + lead() + offset(tile)) / rate;
    }

    /** The samples from an onset to the window's start. */
    private long lead() {
        Window window = settings.window();
        return window == null ? 0 : (long) Math.rint(window.from() * rate);
    }

    private long offset(long tile) {
        return Math.round(tile * step);
    }

    /** How many segments fit into this many samples. */
    private long fitting(long samples) {
        if (samples < length) {
            return 0;
        }
        long whole = (long) ((samples - length) / step);
        return offset(whole + 1) <= samples - length ? whole + 2 : whole + 1;
    }

    /** The span that holds the sample nearest to this time, or -1. */
    private int spanAt(double seconds) {
        for (int index = preparation.spans().size() - 1; index >= 0; index--) {
            Span span = preparation.spans().get(index);
            long sample = Math.round((seconds - span.start()) * rate);
            if (sample >= 0 && sample < span.samples()) {
                return index;
            }
        }
        return -1;
    }

    private static String lasting(double seconds) {
        return String.format(Locale.ROOT, "%.2f s", seconds);
    }

    private static String markers(List<Event> events) {
        return events.isEmpty()
                ? "it has no events"
                : "it has " + Markers.listed(events.stream().map(Event::label).toList());
    }
}
