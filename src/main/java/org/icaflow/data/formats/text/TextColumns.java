package org.icaflow.data.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Electrodes;

/** Says what each column of a text recording is, as far as names and the first rows tell. */
final class TextColumns {
    private static final Set<String> EMOTIV_MARKERS = Set.of("marker", "markervalueint");

    private final InputFile file;
    private final TextLayout layout;
    private final Headset headset;

    TextColumns(InputFile file, TextLayout layout, Headset headset) {
        this.file = file;
        this.layout = layout;
        this.headset = headset;
    }

    List<TextColumn> all() {
        ReadHints hints = file.hints();
        List<TextColumn> columns = new ArrayList<>(headset.header().isEmpty() ? unnamed() : named());
        boolean namesEveryColumn =
                headset.header().isEmpty() && hints.offeredNames().size() == columns.size();
        if (!namesEveryColumn && columns.stream().noneMatch(column -> column.kind() == TextColumn.Kind.TIME)) {
            columns.stream()
                    .filter(column -> layout.isUnixTime(column.index()) && !Electrodes.isElectrode(column.label()))
                    .findFirst()
                    .ifPresent(clock -> columns.set(
                            clock.index(), new TextColumn(clock.index(), clock.label(), "", TextColumn.Kind.TIME)));
        }
        // With a file of events, data.events names a column of that file.
        String asked = hints.eventsFile() == null && !hints.bids() ? hints.events() : null;
        return asked == null ? columns : withEventsFrom(asked, columns);
    }

    private List<TextColumn> named() {
        List<String> header = headset.header();
        List<TextColumn> columns = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            TextColumn column = column(
                    i,
                    header.get(i),
                    layout.units().isEmpty() ? "" : layout.units().get(i));
            columns.add("Emotiv".equals(headset.format()) ? ofEmotiv(column, header.get(i)) : column);
        }
        return columns;
    }

    /** MarkerType says how a marker was sent, and TestBench splits its time into seconds and milliseconds. */
    private TextColumn ofEmotiv(TextColumn column, String heading) {
        boolean misleads = (column.kind() == TextColumn.Kind.MARKER && !EMOTIV_MARKERS.contains(Headings.key(heading)))
                || (column.kind() == TextColumn.Kind.TIME && layout.header().isEmpty());
        return misleads ? new TextColumn(column.index(), heading, "", TextColumn.Kind.IGNORED) : column;
    }

    /** As its name says, unless its first cells are times of day, or too fine for a marker's codes. */
    private TextColumn column(int index, String heading, String unit) {
        if (layout.cells(index).stream().anyMatch(cell -> !Double.isNaN(TimeStamps.secondsOfDay(cell)))) {
            return new TextColumn(index, heading, TimeStamps.OF_DAY, TextColumn.Kind.TIME);
        }
        TextColumn named = TextColumn.of(index, heading, unit, layout.hasNumbers(index));
        return named.kind() == TextColumn.Kind.MARKER && isTooFineForCodes(index)
                ? new TextColumn(index, heading, unit, TextColumn.Kind.SIGNAL)
                : named;
    }

    private boolean isTooFineForCodes(int index) {
        long fractions = layout.column(index)
                .filter(value -> Math.abs(value % 1) > 0)
                .distinct()
                .count();
        return 2 * fractions > layout.rows().size();
    }

    private List<TextColumn> unnamed() {
        int width = layout.width();
        boolean clocked = width > 1 && file.hints().offeredNames().size() != width && isClock(0) && !isClock(1);
        if (clocked) {
            file.warn(
                    "the first column has no name and only rises, so it is taken as times or numbers, not as a channel.");
        }
        int first = clocked ? 1 : 0;
        return IntStream.range(0, width)
                .mapToObj(i -> i < first
                        ? new TextColumn(i, "", "", TextColumn.Kind.COUNTER)
                        : new TextColumn(i, "Ch" + (i + 1 - first), "", TextColumn.Kind.SIGNAL))
                .toList();
    }

    /** Whether its first values rise in even steps. */
    private boolean isClock(int column) {
        double[] values = layout.column(column).toArray();
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        return values.length >= 16
                && Arrays.stream(Vectors.differences(values)).allMatch(each -> Math.abs(each - step) < 0.3 * step);
    }

    /** Only the named column gives events. */
    private List<TextColumn> withEventsFrom(String name, List<TextColumn> columns) {
        TextColumn asked = columns.stream()
                .filter(column -> Headings.key(column.label()).equals(Headings.key(name)))
                .findFirst()
                .orElseThrow(() -> file.refusal("has no column " + Refusal.quote(name)
                        + ", which data.events names; beside its electrodes it has "
                        + columns.stream()
                                .map(TextColumn::label)
                                .filter(label -> !label.isEmpty() && !Electrodes.isElectrode(label))
                                .limit(30)
                                .map(Refusal::quote)
                                .reduce((a, b) -> a + ", " + b)
                                .orElse("none")
                        + ". Correct data.events."));
        return columns.stream()
                .map(column -> {
                    if (column.equals(asked)) {
                        return column.givesEvents() ? column : column.as(TextColumn.Kind.MARKER_OR_STATE);
                    }
                    return column.givesEvents() ? column.as(TextColumn.Kind.IGNORED) : column;
                })
                .toList();
    }
}
