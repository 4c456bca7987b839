package org.icaflow.data.formats.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** Gathers times, lost samples and events from the columns of a text recording that are no signals. */
final class TextTimeline implements TextMatrix.Observer {
    private static final int HIGHEST_OF_A_GANGLION = 201;

    /** In stored samples; a marker has no length. */
    private record Mark(long sample, long length, String label) {}

    private final Path file;
    private final List<TextColumn> columns;
    private final boolean countsPackets;
    private final TextChannels channels;
    private final List<Mark> marks = new ArrayList<>();
    private final List<Mark> undecided = new ArrayList<>();
    private final Map<Integer, Mark> current = new TreeMap<>();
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
        Limits.requireEvents(file, marks.size() + 1);
        marks.add(new Mark(sample, 0, text));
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
        String label = Double.isNaN(code) ? cell : Numbers.plain(code);
        Mark open = current.get(column.index());
        if (open == null || !open.label().equals(label)) {
            close(column, sample);
            current.put(column.index(), new Mark(sample, 0, label));
        }
    }

    private void close(TextColumn column, long end) {
        Mark open = current.remove(column.index());
        boolean state = column.kind() != TextColumn.Kind.MARKER;
        if (open == null
                || NumberCells.isMissing(open.label())
                || (!state && open.label().equals("0"))) {
            return;
        }
        List<Mark> into = column.kind() == TextColumn.Kind.MARKER_OR_STATE ? undecided : marks;
        Limits.requireEvents(file, into.size() + 1);
        into.add(new Mark(open.sample(), state ? end - open.sample() : 0, open.label()));
    }

    List<Stretch> stretches(long samples, double rate) {
        NavigableMap<Long, Double> gaps = stamps.gaps(rate);
        lostSamples.forEach((sample, lost) -> gaps.putIfAbsent(sample, lost / rate));
        return Clock.stretches(gaps, samples, rate);
    }

    List<Event> events(List<Stretch> stretches, long samples, double rate) {
        columns.forEach(column -> close(column, samples));
        List<Mark> codes =
                undecided.stream().filter(mark -> !mark.label().equals("0")).toList();
        boolean brief = !codes.isEmpty() && codes.stream().allMatch(mark -> ColumnWatch.isBrief(mark.length(), rate));
        marks.addAll(
                brief
                        ? codes.stream()
                                .map(mark -> new Mark(mark.sample(), 0, mark.label()))
                                .toList()
                        : undecided);
        Clock clock = new Clock(stretches, rate);
        return marks.stream()
                .map(mark -> clock.event((double) mark.sample(), (double) mark.length(), mark.label()))
                .toList();
    }
}
