package org.icaflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.icaflow.base.Words;
import org.icaflow.signal.Channel;
import org.icaflow.signal.Electrodes;
import org.icaflow.signal.Event;
import org.icaflow.signal.Stretch;

/** Signals as CSV or plain text, with the exports of the OpenBCI GUI and of muse-lsl. */
final class TextSignalReader {
    private static final Pattern STATED_RATE = Pattern.compile(
            "(?i)\\b(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|srate|sfreq|fs)(?: ?\\(Hz\\))?[ =:,;\\t\"]{1,5}(\\d{1,9}(?:[.,]\\d{1,12})?) ?(kHz)?");
    private static final Pattern STATED_CHANNELS = Pattern.compile("(?i)number of channels ?= ?(\\d{1,3})");
    private static final List<String> MUSE = List.of("TP9", "AF7", "AF8", "TP10");
    private static final double MUSE_RATE = 256;
    private static final String OPEN_BCI_SIGNAL = "EXG Channel ";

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
        openBci = layout.header().contains(OPEN_BCI_SIGNAL + 0)
                || layout.notes().stream().anyMatch(note -> note.contains("%OpenBCI"));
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
        String corner = layout.rows().get(0).get(0);
        boolean named = Double.isNaN(NumberCells.valueOf(corner)) && !NumberCells.isMissingSample(corner);
        List<String> heads = new ArrayList<>();
        Samples samples = matrix.scanChannels(named ? 1 : 0, heads);
        List<String> labels = named ? heads : bare.names(heads.size());
        double rate = bare.rate(statedRate());
        List<Signal> signals = IntStream.range(0, labels.size())
                .mapToObj(i -> new Signal(labels.get(i), null, "", rate, matrix.samples(), matrix.fault(i), false))
                .toList();
        return new Contents(
                "text",
                signals,
                samples,
                List.of(new Stretch(0, matrix.samples() / rate)),
                List.of(),
                true,
                List.of(file));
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
        TextTimeline timeline = new TextTimeline(file, columns, openBci);
        int[] indices = channels.stream().mapToInt(TextColumn::index).toArray();
        Samples samples = matrix.scanRows(columns.size(), indices, timeline.isTimed(), timeline, warn);
        boolean muse = timeline.isTimed()
                && channels.stream().limit(4).map(TextColumn::label).toList().equals(MUSE);
        double rate = rate(timeline.rate(), muse);
        List<Stretch> stretches = timeline.stretches(matrix.samples(), rate);
        if (stretches.size() > 1) {
            warn.accept(file + ": its times or sample numbers show " + Words.count(stretches.size() - 1, "gap")
                    + ", the first after " + Numbers.rough(stretches.get(0).seconds())
                    + " s. No segment will span one.");
        }
        String format = openBci ? "OpenBCI" : muse ? "Muse" : layout.separator() == ' ' ? "text" : "CSV";
        List<Event> events = timeline.events(stretches, matrix.samples(), rate);
        return new Contents(format, signals(channels, rate, muse), samples, stretches, events, true, List.of(file));
    }

    private List<TextColumn> namedColumns() {
        List<String> header = layout.header().isEmpty() ? oldOpenBciHeader() : layout.header();
        List<TextColumn> columns = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            String unit = layout.units().isEmpty() ? "" : layout.units().get(i);
            columns.add(TextColumn.of(i, header.get(i), unit, layout.hasNumbers(i)));
        }
        return columns;
    }

    /** Before version 5, the GUI wrote no header: an index, the channels, the accelerometer, and perhaps times. */
    private List<String> oldOpenBciHeader() {
        Matcher stated = STATED_CHANNELS.matcher(String.join("\n", layout.notes()));
        int channels = stated.find()
                ? Integer.parseInt(stated.group(1))
                : layout.width() > 16 ? 16 : layout.width() > 10 ? 8 : 4;
        List<String> header = new ArrayList<>(List.of("Sample Index"));
        for (int i = 0; header.size() < layout.width(); i++) {
            header.add(
                    i < channels
                            ? OPEN_BCI_SIGNAL + i
                            : i < channels + 3 ? "Accel Channel " + (i - channels) : "Timestamp");
        }
        return header;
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

    /** Whether the column rises in even steps. */
    private boolean isClock(int column) {
        double[] values = layout.rows().stream()
                .mapToDouble(row -> row.size() > column ? NumberCells.valueOf(row.get(column)) : Double.NaN)
                .toArray();
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        return values.length >= 16
                && IntStream.range(1, values.length)
                        .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) < 0.3 * step);
    }

    private List<Signal> signals(List<TextColumn> columns, double rate, boolean muse) {
        List<String> labels = labels(columns);
        // Beside named electrodes, a column of another name is more likely a score or a sensor than EEG.
        boolean electrodes = !layout.header().isEmpty()
                && labels.stream().filter(Electrodes::isElectrode).count() >= 2;
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            TextColumn column = columns.get(i);
            boolean board = openBci && column.label().startsWith(OPEN_BCI_SIGNAL);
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
                .filter(i -> labels.get(i).startsWith(OPEN_BCI_SIGNAL)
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
        double stated = statedRate();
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

    private double statedRate() {
        Matcher stated = STATED_RATE.matcher(String.join("\n", layout.notes()));
        return stated.find() ? Numbers.parseField(stated.group(1)) * (stated.group(2) == null ? 1 : 1000) : Double.NaN;
    }
}
