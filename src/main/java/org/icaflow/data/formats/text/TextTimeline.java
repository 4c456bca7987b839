package org.icaflow.data.formats.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.Triggers;
import org.icaflow.data.formats.recording.Triggers.Run;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** Gathers times, lost samples and events from the columns of a text recording that are no signals. */
final class TextTimeline implements TextMatrix.Observer {
    private static final int HIGHEST_OF_A_GANGLION = 201;

    private final Path file;
    private final List<TextColumn> columns;
    private final boolean countsPackets;
    private final TextChannels channels;
    private final List<Run> notes = new ArrayList<>();

    /** By column. The last of each is still open, and has no length yet. */
    private final Map<Integer, List<Run>> runs = new TreeMap<>();

    private final NavigableMap<Long, Double> lostSamples = new TreeMap<>();
    private final @Nullable TextColumn timeColumn;
    private final TimeStamps stamps;
    private final Map<Integer, String> parts = new TreeMap<>();
    private boolean wrapsAtAByte;
    private double counter = Double.NaN;
    private double counterStep = Double.NaN;

    /** With {@code countsPackets}, a jump in the counter means samples lost on the radio link. */
    TextTimeline(Path file, List<TextColumn> all, boolean countsPackets, TextChannels channels) {
        this.channels = channels;
        this.file = file;
        this.countsPackets = countsPackets;
        columns = all.stream()
                .filter(column -> column.kind() != TextColumn.Kind.SIGNAL)
                .toList();
        timeColumn = all.stream()
                .filter(column -> column.kind() == TextColumn.Kind.TIME)
                .min(Comparator.comparing(column -> column.unit().equals(TimeStamps.OF_DAY)))
                .orElse(null);
        stamps = new TimeStamps(timeColumn == null ? "" : timeColumn.unit(), countsPackets ? 250 : 32);
    }

    boolean isTimed() {
        return timeColumn != null;
    }

    /** NaN if the times tell none. */
    double rate() {
        return stamps.rate();
    }

    @Override
    public void row(long sample, List<String> cells) {
        channels.watch(sample, cells);
        for (TextColumn column : columns) {
            String cell = cells.get(column.index());
            if (column.equals(timeColumn)) {
                boolean ofDay = column.unit().equals(TimeStamps.OF_DAY);
                stamps.add(sample, ofDay ? TimeStamps.secondsOfDay(cell) : NumberCells.valueOf(cell));
            } else if (column.kind() == TextColumn.Kind.PART || column.kind() == TextColumn.Kind.SUBJECT) {
                follow(column, sample, cell);
            } else if (column.kind() == TextColumn.Kind.COUNTER && countsPackets) {
                count(sample, NumberCells.valueOf(cell));
            } else if (column.givesEvents()) {
                mark(column, sample, cell);
            }
        }
    }

    @Override
    public void note(long sample, String text) {
        Limits.requireEvents(file, notes.size() + 1);
        notes.add(new Run(sample, 0, text, Double.NaN));
    }

    /** Without times, nothing says that one trial follows on from the last. */
    private void follow(TextColumn column, long sample, String cell) {
        String before = NumberCells.isMissing(cell) ? null : parts.put(column.index(), cell);
        if (before == null || before.equals(cell) || Spellings.key(before).equals(Spellings.key(cell))) {
            return;
        } else if (column.kind() == TextColumn.Kind.SUBJECT) {
            throw Refusal.of(
                    file,
                    "holds more than one person: " + Refusal.quote(column.label()) + " changes from "
                            + Refusal.quote(before) + " to " + Refusal.quote(cell)
                            + ". Save a file for each recording; or, if it is a table of features, add a label column.");
        } else if (!isTimed()) {
            Limits.requireEvents(file, lostSamples.size() + 1);
            lostSamples.put(sample, 0.0);
        }
    }

    /** A Cyton's counter wraps at 256. Where a Ganglion's wraps varies, so there only jumps forward are believed. */
    private void count(long sample, double value) {
        wrapsAtAByte |= value > HIGHEST_OF_A_GANGLION;
        double step = value - counter + (wrapsAtAByte && value < counter ? 256 : 0);
        if (step > counterStep && step < 256 && lostSamples.size() < Limits.EVENTS) {
            lostSamples.put(sample, step / counterStep - 1);
        } else if (step >= 1 && !(step >= counterStep)) {
            counterStep = step;
        }
        counter = value;
    }

    private void mark(TextColumn column, long sample, String cell) {
        double code = NumberCells.valueOf(cell);
        String label = Double.isNaN(code) ? cell : Numerals.plain(code);
        List<Run> own = runs.computeIfAbsent(column.index(), index -> new ArrayList<>());
        if (own.isEmpty() || !own.get(own.size() - 1).label().equals(label)) {
            close(own, sample);
            Limits.requireEvents(file, own.size() / 2);
            own.add(new Run(sample, 0, label, code));
        }
    }

    private static void close(List<Run> runs, long end) {
        Run open = runs.isEmpty() ? null : runs.remove(runs.size() - 1);
        if (open != null && !NumberCells.isMissing(open.label())) {
            runs.add(new Run(open.start(), end - open.start(), open.label(), open.code()));
        }
    }

    List<Stretch> stretches(long samples, double rate) {
        NavigableMap<Long, Double> gaps = stamps.gaps(rate);
        lostSamples.forEach((sample, lost) -> gaps.putIfAbsent(sample, lost / rate));
        return Clock.stretches(gaps, samples, rate);
    }

    List<Event> events(List<Stretch> stretches, long samples, double rate) {
        Clock clock = new Clock(stretches, rate);
        List<Event> events = new ArrayList<>();
        notes.forEach(note -> events.add(clock.event((double) note.start(), 0, note.label())));
        for (TextColumn column : columns) {
            List<Run> own = runs.getOrDefault(column.index(), new ArrayList<>());
            close(own, samples);
            List<Run> codes = own.stream().filter(run -> run.code() != 0).toList();
            boolean brief = !codes.isEmpty() && codes.stream().allMatch(run -> ColumnWatch.isBrief(run.length(), rate));
            boolean markers = column.kind() == TextColumn.Kind.MARKER
                    || (column.kind() == TextColumn.Kind.MARKER_OR_STATE && brief);
            for (Run run : markers ? Triggers.onsets(own) : own) {
                events.add(clock.event((double) run.start(), markers ? 0 : (double) run.length(), run.label()));
            }
        }
        return events;
    }
}
