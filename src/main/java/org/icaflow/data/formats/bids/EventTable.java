package org.icaflow.data.formats.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.Joins;
import org.icaflow.data.formats.table.UnusedRow;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Markers;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/** A table of events: the events.tsv of BIDS, or one like it that a manifest names. */
public final class EventTable {
    /** The column of BIDS that holds a marker's code. */
    public static final String VALUE = "value";

    /** The events in one column, and the rows that give none. */
    public record Reading(List<Event> events, List<UnusedRow> leftOut) {}

    private record Times(StringColumn column, double secondsEach) {}

    private static final List<String> ONSETS = List.of("onset", "start", "starttime", "onsettime", "time");
    private static final List<String> SECONDS = List.of("", "s", "sec", "seconds", "(s)", "[s]", "(sec)", "(seconds)");
    private static final List<String> MILLISECONDS =
            List.of("ms", "(ms)", "[ms]", "msec", "millisecond", "milliseconds");
    static final String SAMPLE = "sample";
    private static final String TRIAL_TYPE = "trial_type";

    /** Where a table from outside BIDS has its markers. */
    private static final List<String> USUAL_COLUMNS = List.of(
            "label", "description", "marker", "event", "annotation", "condition", "class", "stage", "code", "type");

    private static final Set<String> HEADER_KEYS = Stream.concat(
                    Stream.of(SAMPLE),
                    ONSETS.stream()
                            .flatMap(name -> Stream.concat(SECONDS.stream(), MILLISECONDS.stream())
                                    .map(unit -> name + unit)))
            .collect(Collectors.toUnmodifiableSet());

    private final Tsv table;
    private final double rate;
    private final Map<String, String> described;
    private final double[] onsets;
    private final double[] durations;
    private final Set<String> timeColumns = new HashSet<>(Set.of(SAMPLE));

    private EventTable(Tsv table, double rate, Map<String, String> described) {
        this.described = described;
        this.table = table;
        this.rate = rate;
        onsets = seconds(table.columns().isEmpty() ? null : onsets());
        durations = seconds(times(List.of("duration")));
        if (onsets.length > 0 && Arrays.stream(onsets).allMatch(Double::isNaN)) {
            throw Refusal.of(
                    table.file(),
                    "no row has a number as its onset. Give onsets in seconds from the recording's first sample.");
        }
    }

    /** @param rate of the recording, for onsets that are given as samples */
    public static EventTable read(Path file, double rate, Consumer<String> warn) {
        return read(file, rate, Map.of(), warn);
    }

    /** @param described the fields of its events.json, which may state other units than seconds */
    static EventTable read(Path file, double rate, Map<String, String> described, Consumer<String> warn) {
        return new EventTable(Tsv.read(file, HEADER_KEYS, warn), rate, described);
    }

    public Path file() {
        return table.file();
    }

    /** The columns that may hold markers, in lower case. */
    public List<String> columns() {
        return table.columns().keySet().stream()
                .filter(name -> !name.isEmpty() && !timeColumns.contains(name))
                .toList();
    }

    /** Whether it has markers without data.events saying where. */
    public boolean hasUsualColumn() {
        return usualColumn() != null || onsets.length == 0;
    }

    /**
     * The events, with the table's own onsets. Bad spans and joins in the usual column count whichever column is asked for.
     *
     * @param column null for trial_type, or else value
     */
    public Reading events(@Nullable String column) {
        List<String> usual = usualLabels();
        StringColumn asked = column == null || onsets.length == 0 ? null : table.find(column);
        if (column != null && asked == null && onsets.length > 0) {
            throw Refusal.of(
                    file(),
                    "has no column " + Refusal.quote(column) + ", which data.events names; its header has "
                            + table.listed() + ". Correct data.events.");
        }
        StringColumn types = asked != null && asked.name().equals(VALUE) ? table.find(TRIAL_TYPE) : null;
        List<Event> events = new ArrayList<>();
        List<UnusedRow> leftOut = new ArrayList<>();
        for (int row = 0; row < onsets.length; row++) {
            boolean flaw = Markers.isBadSpan(usual.get(row)) || Joins.isJoin(new Event(0, 0, usual.get(row)));
            String label = asked == null || flaw ? usual.get(row) : cell(asked, row);
            if (Double.isNaN(onsets[row]) || label.isEmpty()) {
                leftOut.add(new UnusedRow(
                        FileNames.name(file()),
                        "",
                        onsets[row],
                        "no " + (Double.isNaN(onsets[row]) ? "onset" : "marker") + " on line "
                                + table.lines().get(row) + " of " + FileNames.name(file())));
            } else {
                // Exporters give a marker without a length one sample.
                double duration = durations[row] * rate > 1.001 || (flaw && durations[row] > 0) ? durations[row] : 0;
                String type = types == null || flaw ? "" : cell(types, row);
                events.add(new Event(onsets[row], duration, label, type.isEmpty() ? null : type, table.row(row)));
            }
        }
        return new Reading(events, leftOut);
    }

    /** A row without a trial_type goes by its value, unless that could be mistaken for a trial_type. */
    private List<String> usualLabels() {
        StringColumn usual = usualColumn();
        if (usual == null) {
            return Collections.nCopies(onsets.length, "");
        }
        List<String> labels = IntStream.range(0, onsets.length)
                .mapToObj(row -> cell(usual, row))
                .toList();
        StringColumn values = table.find(VALUE);
        if (values == null || !labels.contains("")) {
            return labels;
        }
        Set<String> taken = labels.stream().distinct().map(EventTable::kindOf).collect(Collectors.toSet());
        return IntStream.range(0, onsets.length)
                .mapToObj(row -> labels.get(row).isEmpty() && !taken.contains(kindOf(cell(values, row)))
                        ? cell(values, row)
                        : labels.get(row))
                .toList();
    }

    /** Any number may be mistaken for another, since a class need not occur in every file. */
    private static String kindOf(String label) {
        String name = Markers.canonical(label);
        return Double.isNaN(Numbers.parse(name)) ? name.toLowerCase(Locale.ROOT) : "0";
    }

    private @Nullable StringColumn usualColumn() {
        return Stream.concat(Stream.of(TRIAL_TYPE, VALUE), USUAL_COLUMNS.stream())
                .map(table::find)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** A spreadsheet with decimal commas saves the code 11 as 11,0. */
    private static String cell(StringColumn column, int row) {
        String cell = column.get(row);

        if (cell.equalsIgnoreCase("nan")) {
            return "";
        }
        return cell.indexOf(',') > 0 && cell.matches("-?\\d+,\\d+") ? cell.replace(',', '.') : cell;
    }

    private Times onsets() {
        Times times = times(ONSETS);
        StringColumn samples = table.find(SAMPLE);
        if (times != null) {
            return times;
        } else if (samples != null) {
            return new Times(samples, 1 / rate);
        }
        throw Refusal.of(
                file(),
                "has no column onset; its header has " + table.listed()
                        + ". A table of events needs a header, with onset in seconds and a column of markers such as trial_type.");
    }

    private @Nullable Times times(List<String> names) {
        for (String name : names) {
            for (String unit :
                    Stream.concat(SECONDS.stream(), MILLISECONDS.stream()).toList()) {
                StringColumn column = table.find(name + unit);
                if (column != null) {
                    timeColumns.add(column.name());
                    String stated = described
                            .getOrDefault(column.name() + "/Units", unit)
                            .toLowerCase(Locale.ROOT);
                    return new Times(
                            column, MILLISECONDS.contains(stated) ? 1e-3 : stated.startsWith(SAMPLE) ? 1 / rate : 1);
                }
            }
        }
        return null;
    }

    /** A point marks decimals, as BIDS has it; a comma does where nothing in the column says otherwise. */
    private double[] seconds(@Nullable Times times) {
        double[] seconds = new double[table.lines().size()];
        if (times == null) {
            return seconds;
        }
        NumberCells numbers = new NumberCells(file(), ',');
        for (int row = 0; row < seconds.length; row++) {
            String cell = times.column().get(row);
            double value = numbers.read(cell, table.lines().get(row));
            seconds[row] = Math.abs(value) < 1e12 ? value * times.secondsEach() : Double.NaN;
        }
        if (times.secondsEach() != 1
                || table.separator() == ','
                || times.column().asList().stream().anyMatch(cell -> cell.contains("."))) {
            numbers.checkDecimalMark();
        }
        return seconds;
    }
}
