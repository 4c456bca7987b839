package org.icaflow.data.formats.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/** Signals as CSV or plain text, with the exports of headsets. */
public final class TextSignalReader {
    private static final List<String> MUSE = List.of("TP9", "AF7", "AF8", "TP10");
    private static final double MUSE_RATE = 256;

    /** In Hz. Slower time stamps are those of band powers or scores. */
    private static final double SLOWEST = 4;

    private static final Set<String> CHANNEL_COLUMNS = Set.of("channel", "electrode", "sensor", "sensorposition");

    private final InputFile file;
    private final TextLayout layout;
    private final TextMatrix matrix;
    private final Headset headset;

    private TextSignalReader(InputFile file) throws IOException {
        this.file = file;
        layout = TextLayout.of(file.path());
        matrix = new TextMatrix(file, layout.charset(), layout.separator(), layout.first());
        headset = Headset.of(file, layout, file.hints().offeredNames().size());
    }

    public static Contents open(InputFile file) throws IOException {
        TextSignalReader reader = new TextSignalReader(file);
        if (reader.layout.numbered()) {
            file.warn("its first row only counts the columns, so it is taken as a header, not as samples.");
        }
        Contents contents = reader.layout.wide() && reader.headset.format() == null
                ? reader.readChannelLines()
                : reader.readSampleLines();
        reader.matrix.checkDecimalMark();
        return contents;
    }

    private Contents readChannelLines() throws IOException {
        List<String> corners = layout.cells(0);
        String last = corners.get(corners.size() - 1);
        boolean named = Double.isNaN(NumberCells.valueOf(last)) && !NumberCells.isMissingSample(last);
        List<String> heads = new ArrayList<>();
        Samples samples = matrix.scanChannels(named || countsLines(corners) ? 1 : 0, heads);
        List<String> labels = named ? heads : file.names(heads.size());
        double rate = file.rate(StatedRate.in(layout.notes()));
        List<Signal> signals = IntStream.range(0, labels.size())
                .mapToObj(i -> new Signal(labels.get(i), null, "", rate, matrix.samples()).withFault(matrix.fault(i)))
                .toList();
        return file.contents(
                "text", signals, samples, List.of(new Stretch(0, matrix.samples() / rate)), List.of(), true);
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
        file.requireChannels(layout.width());
        List<TextColumn> columns = new TextColumns(file, layout, headset).all();
        List<TextColumn> channels = columns.stream()
                .filter(column -> column.kind() == TextColumn.Kind.SIGNAL)
                .toList();
        if (channels.isEmpty()) {
            throw file.refusal("has no column of signal values. Give each channel a named column of numbers.");
        }
        if (channels.stream().map(TextColumn::label).noneMatch(Electrodes::isElectrode)) {
            refuseLongFormat();
        }
        TextChannels judged = new TextChannels(file, headset, channels);
        TextTimeline timeline = new TextTimeline(file.path(), columns, headset.countsPackets(), judged);
        int[] indices = channels.stream().mapToInt(TextColumn::index).toArray();
        List<String> header = layout.header();
        int required = layout.leavesOffMarkers() ? TextColumn.required(header) : columns.size();
        TextMatrix.Shape shape = new TextMatrix.Shape(
                columns.size(), required, timeline.isTimed(), header.contains(Headset.MIND_MONITOR_COLUMN));
        Samples samples = matrix.scanRows(shape, indices, timeline);
        boolean muse = timeline.isTimed()
                && channels.stream()
                        .map(TextColumn::label)
                        .filter(Electrodes::isElectrode)
                        .map(Electrodes::normalise)
                        .toList()
                        .equals(MUSE);
        refuseSlowStamps(timeline.rate(), shape.notes());
        double rate = rate(timeline.rate(), muse);
        List<Stretch> stretches = timeline.stretches(matrix.samples(), rate);
        file.warnOfGaps("times, sample numbers or trials", stretches);
        String plain = muse ? "Muse" : layout.separator() == ' ' ? "text" : "CSV";
        if (file.hints().events() == null && columns.stream().noneMatch(TextColumn::givesEvents)) {
            judged.pulses(matrix.samples(), rate).forEach(pulse -> timeline.note(pulse.start(), pulse.label()));
        }
        List<Event> events = timeline.events(stretches, matrix.samples(), rate);
        nameIgnored(columns);
        TextChannels.Found found = judged.found(matrix, rate, muse ? "uV" : headset.unit());
        Samples kept = (picked, from, into) ->
                samples.read(Arrays.stream(picked).map(i -> found.rows()[i]).toArray(), from, into);
        return file.contents(
                        Objects.requireNonNullElse(headset.format(), plain),
                        found.signals(),
                        kept,
                        stretches,
                        events,
                        true)
                .withFile(headset.companion());
    }

    private void nameIgnored(List<TextColumn> columns) {
        List<String> ignored = columns.stream()
                .filter(column -> column.kind() == TextColumn.Kind.IGNORED
                        && !column.label().isEmpty())
                .map(column -> Refusal.quote(column.label()))
                .toList();
        if (!ignored.isEmpty()) {
            file.warn("not read, as neither signals nor the markers: " + Refusal.some(ignored) + "."
                    + (file.hints().events() == null
                            ? " To take events from such a column, name it in data.events."
                            : ""));
        }
    }

    /** Mind Monitor writes one row a second unless told otherwise, and no data.rate makes EEG of that. */
    private void refuseSlowStamps(double stamped, boolean mindMonitor) {
        boolean onlyRate = file.hints().rate() == null && !Limits.isRate(headset.stated());
        if (mindMonitor ? stamped < MUSE_RATE / 4 : onlyRate && stamped < SLOWEST) {
            String rate = Math.round(stamped) == 1 ? "one sample" : Numerals.rough(stamped) + " samples";
            throw file.refusal(
                    "its time stamps show " + rate + " a second, which is no EEG. "
                            + (mindMonitor
                                    ? "Mind Monitor has to record at its full rate: set its recording interval to Constant, and record again."
                                    : "Export the raw signals at their full rate; or, if the stamps are wrong, set data.rate."));
        }
    }

    private void refuseLongFormat() {
        layout.header().stream()
                .filter(name -> CHANNEL_COLUMNS.contains(Headings.key(name)))
                .findFirst()
                .ifPresent(name -> {
                    throw file.refusal(
                            "has a column " + Refusal.quote(name) + ", so a row seems to hold one sample of one"
                                    + " channel. Pivot it to a column for each channel, or rename that column.");
                });
    }

    /** The header's rate, then the pipeline's, then the one that the time stamps suggest. */
    private double rate(double stamped, boolean muse) {
        double stated = headset.stated();
        if (!Limits.isRate(stated) && file.hints().rate() == null && Limits.isRate(headset.usual())) {
            return headset.usual();
        } else if (Limits.isRate(stated) || file.hints().rate() != null || Double.isNaN(stamped)) {
            double rate = file.rate(stated);
            if (Math.abs(stamped - rate) > 0.02 * rate) {
                file.warn("is read at " + Numerals.plain(rate) + " Hz, but its time stamps suggest "
                        + Numerals.rough(stamped) + " Hz. Check the rate.");
            }
            return rate;
        } else if (muse && Math.abs(stamped - MUSE_RATE) < 0.02 * MUSE_RATE) {
            return MUSE_RATE;
        }
        file.warn("states no rate; " + Numerals.plain(stamped) + " Hz is taken from its time stamps."
                + " Set data.rate if that is wrong.");
        return stamped;
    }
}
