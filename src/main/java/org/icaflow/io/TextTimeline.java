package org.icaflow.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.icaflow.signal.Event;
import org.icaflow.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** Gathers times, lost samples and events from the columns of a text recording that are no signals. */
final class TextTimeline implements TextMatrix.Observer {
    /** In stored samples; a marker has no length. */
    private record Mark(long sample, long length, String label) {}

    private final Path file;
    private final List<TextColumn> columns;
    private final boolean countsPackets;
    private final List<Mark> marks = new ArrayList<>();
    private final Map<Integer, Mark> current = new TreeMap<>();
    private final NavigableMap<Long, Double> lostSamples = new TreeMap<>();
    private final @Nullable TextColumn timeColumn;
    private final TimeStamps stamps;
    private double counter = Double.NaN;
    private double counterStep = Double.NaN;

    /** With {@code countsPackets}, a jump in the counter means samples lost on the radio link. */
    TextTimeline(Path file, List<TextColumn> all, boolean countsPackets) {
        this.file = file;
        this.countsPackets = countsPackets;
        columns = all.stream()
                .filter(column -> column.kind() != TextColumn.Kind.SIGNAL)
                .toList();
        timeColumn = all.stream()
                .filter(column -> column.kind() == TextColumn.Kind.TIME)
                .findFirst()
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
        for (TextColumn column : columns) {
            String cell = cells.get(column.index());
            if (column.equals(timeColumn)) {
                stamps.add(sample, NumberCells.valueOf(cell));
            } else if (column.kind() == TextColumn.Kind.COUNTER && countsPackets) {
                count(sample, NumberCells.valueOf(cell));
            } else if (column.kind() == TextColumn.Kind.MARKER || column.kind() == TextColumn.Kind.STATE) {
                mark(column, sample, cell);
            }
        }
    }

    /** The counter wraps at a value that depends on the board, so only jumps forward are believed. */
    private void count(long sample, double value) {
        double step = value - counter;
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
        boolean state = column.kind() == TextColumn.Kind.STATE;
        if (open == null
                || NumberCells.isMissing(open.label())
                || (!state && open.label().equals("0"))) {
            return;
        }
        Limits.requireEvents(file, marks.size() + 1);
        marks.add(new Mark(open.sample(), state ? end - open.sample() : 0, open.label()));
    }

    List<Stretch> stretches(long samples, double rate) {
        NavigableMap<Long, Double> gaps = stamps.gaps(rate);
        lostSamples.forEach((sample, lost) -> gaps.putIfAbsent(sample, lost / rate));
        return Clock.stretches(gaps, samples, rate);
    }

    List<Event> events(List<Stretch> stretches, long samples, double rate) {
        columns.forEach(column -> close(column, samples));
        Clock clock = new Clock(stretches, rate);
        return marks.stream()
                .map(mark -> clock.event((double) mark.sample(), (double) mark.length(), mark.label()))
                .toList();
    }
}
