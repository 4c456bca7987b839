package org.icaflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.icaflow.base.Words;
import org.icaflow.signal.Channel;
import org.icaflow.signal.Electrodes;
import org.icaflow.signal.Event;
import org.icaflow.signal.Stretch;

/** Signals as CSV or plain text, with the exports of the OpenBCI GUI, muse-lsl and Mind Monitor. */
final class TextSignalReader {
    private static final List<String> MUSE = List.of("TP9", "AF7", "AF8", "TP10");
    private static final double MUSE_RATE = 256;
    private static final Set<String> CHANNEL_COLUMNS = Set.of("channel", "electrode", "sensor", "sensorposition");

    private final Path file;
    private final BareMatrix bare;
    private final Consumer<String> warn;
    private final TextLayout layout;
    private final TextMatrix matrix;
    private final boolean openBci;

    private TextSignalReader(Path file, BareMatrix bare, Consumer<String> warn) throws IOException {
        this.file = file;
        this.bare = bare;
        this.warn = warn;
        layout = TextLayout.of(file);
        matrix = new TextMatrix(file, layout.separator(), layout.first());
        openBci = OpenBci.wrote(layout);
    }

    static Contents open(Path file, BareMatrix bare, Consumer<String> warn) throws IOException {
        TextSignalReader reader = new TextSignalReader(file, bare, warn);
        if (reader.layout.numbered()) {
            warn.accept(file + ": its first row only counts the columns, so it is taken as a header, not as samples.");
        }
        Contents contents =
                reader.layout.wide() && !reader.openBci ? reader.readChannelLines() : reader.readSampleLines();
        reader.matrix.checkDecimalMark();
        return contents;
    }

    private Contents readChannelLines() throws IOException {
        List<String> corners = layout.cells(0);
        String last = corners.get(corners.size() - 1);
        boolean named = Double.isNaN(NumberCells.valueOf(last)) && !NumberCells.isMissingSample(last);
        List<String> heads = new ArrayList<>();
        Samples samples = matrix.scanChannels(named || countsLines(corners) ? 1 : 0, heads);
        List<String> labels = named ? heads : bare.names(heads.size());
        double rate = bare.rate(StatedRate.in(layout.notes()));
        List<Signal> signals = bare.withClockSetAside(
                IntStream.range(0, labels.size())
                        .mapToObj(i ->
                                new Signal(labels.get(i), null, "", rate, matrix.samples(), matrix.fault(i), false))
                        .toList(),
                samples);
        return new Contents(
                "text",
                signals,
                samples,
                List.of(new Stretch(0, matrix.samples() / rate)),
                List.of(),
                true,
                List.of(file));
    }

    /** The index that pandas or R writes before each line. Whole samples may count so by chance; fractions do not. */
    private boolean countsLines(List<String> corners) {
        int base = corners.get(0).equals("0") ? 0 : 1;
        return corners.size() > 1
                && layout.column(1).anyMatch(value -> value != Math.rint(value))
                && IntStream.range(0, corners.size())
                        .allMatch(i -> corners.get(i).equals(Integer.toString(base + i)));
    }

    private Contents readSampleLines() throws IOException {
        Limits.requireChannels(file, layout.width());
        List<TextColumn> columns = layout.header().isEmpty() && !openBci ? unnamedColumns() : namedColumns();
        List<TextColumn> channels = columns.stream()
                .filter(column -> column.kind() == TextColumn.Kind.SIGNAL)
                .toList();
        if (channels.isEmpty()) {
            throw Refusal.of(file, "has no column of signal values. Give each channel a named column of numbers.");
        }
        if (channels.stream().map(TextColumn::label).noneMatch(Electrodes::isElectrode)) {
            refuseLongFormat();
        }
        TextTimeline timeline = new TextTimeline(file, columns, openBci);
        int[] indices = channels.stream().mapToInt(TextColumn::index).toArray();
        List<String> header = layout.header();
        int required = layout.leavesOffMarkers() ? TextColumn.required(header) : columns.size();
        TextMatrix.Shape shape =
                new TextMatrix.Shape(columns.size(), required, timeline.isTimed(), header.contains("RAW_TP9"));
        Samples samples = matrix.scanRows(shape, indices, timeline, warn);
        boolean muse = timeline.isTimed()
                && channels.stream()
                        .map(TextColumn::label)
                        .filter(Electrodes::isElectrode)
                        .map(Electrodes::normalise)
                        .toList()
                        .equals(MUSE);
        double rate = rate(timeline.rate(), muse);
        List<Stretch> stretches = timeline.stretches(matrix.samples(), rate);
        if (stretches.size() > 1) {
            warn.accept(file + ": its times, sample numbers or trials show " + Words.count(stretches.size() - 1, "gap")
                    + ", the first after " + Numbers.rough(stretches.get(0).seconds())
                    + " s. No segment will span one.");
        }
        String format = openBci ? "OpenBCI" : muse ? "Muse" : layout.separator() == ' ' ? "text" : "CSV";
        List<Event> events = timeline.events(stretches, matrix.samples(), rate);
        return new Contents(format, signals(channels, rate, muse), samples, stretches, events, true, List.of(file));
    }

    private void refuseLongFormat() {
        layout.header().stream()
                .filter(name -> CHANNEL_COLUMNS.contains(Sheet.key(name)))
                .findFirst()
                .ifPresent(name -> {
                    throw Refusal.of(
                            file,
                            "has a column " + Refusal.quote(name) + ", so a row seems to hold one sample of one"
                                    + " channel. Pivot it to a column for each channel, or rename that column.");
                });
    }

    private List<TextColumn> namedColumns() {
        List<String> header = layout.header().isEmpty() ? OpenBci.header(layout) : layout.header();
        List<TextColumn> columns = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            String unit = layout.units().isEmpty() ? "" : layout.units().get(i);
            columns.add(column(i, header.get(i), unit));
        }
        return columns;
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

    private List<TextColumn> unnamedColumns() {
        int width = layout.width();
        boolean clocked = width > 1 && bare.hints().channelNames().size() != width && isClock(0) && !isClock(1);
        if (clocked) {
            warn.accept(
                    file
                            + ": the first column has no name and only rises, so it is taken as times or numbers, not as a channel.");
        }
        int first = clocked ? 1 : 0;
        List<String> names = bare.names(width - first);
        return IntStream.range(0, width)
                .mapToObj(i -> i < first
                        ? new TextColumn(i, "", "", TextColumn.Kind.COUNTER)
                        : new TextColumn(i, names.get(i - first), "", TextColumn.Kind.SIGNAL))
                .toList();
    }

    private boolean isClock(int column) {
        return BareMatrix.isClock(layout.column(column).toArray());
    }

    private List<Signal> signals(List<TextColumn> columns, double rate, boolean muse) {
        List<String> labels = labels(columns);
        // Beside named electrodes, a column of another name is more likely a score or a sensor than EEG.
        boolean electrodes = !layout.header().isEmpty()
                && labels.stream().filter(Electrodes::isElectrode).count() >= 2;
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            TextColumn column = columns.get(i);
            boolean board = openBci && column.label().startsWith(OpenBci.SIGNAL);
            Channel.Type type = Electrodes.typeOf(labels.get(i));
            if (type == null) {
                type = board || !(openBci || electrodes) ? Channel.Type.EEG : Channel.Type.OTHER;
            }
            String unit = column.unit().isEmpty() && (board || muse) ? "uV" : column.unit();
            signals.add(new Signal(labels.get(i), type, unit, rate, matrix.samples(), matrix.fault(i), false));
        }
        return signals;
    }

    /** Channels that are only numbered, by a board or by pandas, take their names from data.channels. */
    private List<String> labels(List<TextColumn> columns) {
        List<String> labels =
                new ArrayList<>(columns.stream().map(TextColumn::label).toList());
        int[] numbered = IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).startsWith(OpenBci.SIGNAL)
                        || labels.get(i).matches("\\d+"))
                .toArray();
        List<String> given = bare.hints().channelNames();
        if (given.size() == numbered.length && Collections.disjoint(labels, given)) {
            List<String> names = bare.names(numbered.length);
            IntStream.range(0, numbered.length).forEach(i -> labels.set(numbered[i], names.get(i)));
        }
        return labels;
    }

    /** The header's rate, then the pipeline's, then the one that the time stamps suggest. */
    private double rate(double stamped, boolean muse) {
        double stated = StatedRate.in(layout.notes());
        if (Limits.isRate(stated) || bare.hints().rate() != null || Double.isNaN(stamped)) {
            double rate = bare.rate(stated);
            if (Math.abs(stamped - rate) > 0.02 * rate) {
                warn.accept(file + ": is read at " + Numbers.plain(rate) + " Hz, but its time stamps suggest "
                        + Numbers.rough(stamped) + " Hz. Check the rate.");
            }
            return rate;
        } else if (muse && Math.abs(stamped - MUSE_RATE) < 0.02 * MUSE_RATE) {
            return MUSE_RATE;
        }
        warn.accept(file + ": states no rate; " + Numbers.plain(stamped) + " Hz is taken from its time stamps."
                + " Set data.rate if that is wrong.");
        return stamped;
    }
}
