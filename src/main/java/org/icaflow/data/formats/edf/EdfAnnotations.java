package org.icaflow.data.formats.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.RecordSamples;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/** The time-stamped annotation lists of EDF+ and BDF+ (section 2.2 of the specification): events, and gaps. */
final class EdfAnnotations {
    private static final byte DURATION = 0x15;
    private static final byte TEXT_END = 0x14;

    /** Seconds. Writers round stamps to as few as two decimals; a file that declares no gap gets more credit. */
    private static final double ROUNDING = 0.0101;

    private static final double ROUNDING_WHERE_CONTINUOUS = 0.101;

    /** Nihon Kohden leaves out the zero byte between a record's time stamp and the next list. */
    private static final Pattern RUN_ON_LIST =
            Pattern.compile("[-+\\d.]{2,30}\\x14\\x14(?=\\+\\d+\\.\\d+(\\x15[\\d.]+)?\\x14[^\\x14])");

    private final InputFile file;
    private final EdfHeader header;
    private final List<Event> events = new ArrayList<>();
    private final List<Stretch> stretches = new ArrayList<>();

    /** A smaller step between two records is no gap, but the rounding or the drift of their time stamps. */
    private final double tolerance;

    private final double halfASample;
    private final DoubleStream.Builder stamps = DoubleStream.builder();
    private final DoubleStream.Builder places = DoubleStream.builder();
    private DoubleUnaryOperator placed = time -> time;

    private double origin;
    private double stretchStart;
    private long stretchRecord;
    private double expected;
    private boolean stampsUsable = true;
    private int malformed;

    EdfAnnotations(InputFile file, EdfHeader header) throws IOException {
        this.file = file;
        this.header = header;

        halfASample = header.recordSeconds() / (2.0 * Math.max(1, EdfHeader.fastest(header.entries())));
        double rounding = header.isDiscontinuous() ? ROUNDING : ROUNDING_WHERE_CONTINUOUS;
        tolerance = Math.max(halfASample, Math.min(rounding, header.recordSeconds() / 2));
        read(header.entries().stream().filter(EdfHeader.Entry::isAnnotation).toList());
    }

    /** Counted from the first sample, which may lie a fraction of a second after the header's start time. */
    List<Event> events() {
        return events.stream()
                .map(event -> new Event(placed.applyAsDouble(event.onset()) - origin, event.duration(), event.label()))
                .toList();
    }

    /** When the first record begins, in seconds from 1970; or NaN. */
    double start() {
        return header.start() + origin;
    }

    List<Stretch> stretches() {
        return stretches;
    }

    private void read(List<EdfHeader.Entry> signals) throws IOException {
        if (signals.isEmpty() && header.isDiscontinuous()) {
            file.warn("declares gaps, but has no annotation signal to place them; it is read as continuous.");
        }
        try (Bytes bytes = new FileBytes(file.path(), header.recordBytes() < 4096 ? 1 << 16 : 0)) {
            for (long record = 0; record < header.records() && !signals.isEmpty(); record++) {
                for (int i = 0; i < signals.size(); i++) {
                    RecordSamples.Slot slot = signals.get(i).slot();
                    int length = (int) slot.bytes();
                    ByteBuffer block =
                            bytes.at(header.dataStart() + record * header.recordBytes() + slot.offset(), length);
                    int from = block.arrayOffset() + block.position();
                    double stamp = readLists(block.array(), from, from + length);
                    if (i == 0) {
                        place(record, stamp);
                    }
                }
            }
        }
        finish();
    }

    private void finish() {
        if (!stampsUsable) {
            stretches.clear();
            stretchStart = origin;
            stretchRecord = 0;
            if (!events.isEmpty()) {
                file.warn("the time stamps of its records are missing or run backwards. It is read as"
                        + " continuous; check the times of its events.");
            }
        } else if (!stretches.isEmpty() && !header.isDiscontinuous()) {
            file.warn("declares itself continuous, but its time stamps show " + Words.count(stretches.size(), "gap")
                    + "; the time stamps are followed.");
        }
        endStretch(header.records());
        RecordSteps steps = new RecordSteps(
                stamps.build().toArray(), places.build().toArray(), header.recordSeconds(), halfASample);

        if (stampsUsable && EdfHeader.fastest(header.entries()) > 0 && steps.matter()) {
            placed = steps::placed;
            file.warn(
                    "small steps between the time stamps of its records add up to "
                            + Numerals.rough(1000 * steps.largestDrift())
                            + " ms. Its annotations are placed by the stamp of their own record; events from another file are not.");
        }
        file.leftOut(malformed, "annotation", "without a readable time");
    }

    private void place(long record, double stamp) {
        if (record == 0 && !Double.isNaN(stamp)) {
            origin = stamp;
            stretchStart = stamp;
        } else if (!(stamp >= expected - tolerance)) {
            if (header.isDiscontinuous()) {
                throw file.refusal("record " + (record + 1) + " has no time stamp, or one before the end of the"
                        + " record before it, so the gaps cannot be placed. Export the recording again.");
            }
            stampsUsable = false;
        } else if (stamp > expected + tolerance) {
            endStretch(record);
            // Records that ran early may have used up the gap.
            stretchStart = Math.max(stamp, placeOf(record));
            stretchRecord = record;
        }
        stamps.add(stamp);
        places.add(placeOf(record));
        expected = stamp + header.recordSeconds();
    }

    private double placeOf(long record) {
        return stretchStart + (record - stretchRecord) * header.recordSeconds();
    }

    private void endStretch(long nextRecord) {
        file.requireEvents(stretches.size() + 1);
        stretches.add(new Stretch(stretchStart - origin, (nextRecord - stretchRecord) * header.recordSeconds()));
    }

    /** Gives the record's time stamp: the onset of a first list whose first annotation is empty. Else NaN. */
    private double readLists(byte[] bytes, int from, int to) {
        double stamp = Double.NaN;
        int at = from;
        while (at < to) {
            int end = find(bytes, (byte) 0, at, to);
            int runOn = at == from ? runOnList(bytes, at, end) : end;
            if (runOn < end) {
                stamp = readList(bytes, at, runOn);
                readList(bytes, runOn, end);
            } else if (end > at) {
                double onset = readList(bytes, at, end);
                int text = find(bytes, TEXT_END, at, end) + 1;
                stamp = at == from && (text >= end || bytes[text] == TEXT_END) ? onset : stamp;
            }
            at = end + 1;
        }
        return stamp;
    }

    /** Where a second list begins within the first, or else its end. */
    private static int runOnList(byte[] bytes, int from, int to) {
        if (find(bytes, TEXT_END, from, to) + 2 >= to) {
            return to;
        }
        Matcher first = RUN_ON_LIST.matcher(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1));
        return first.lookingAt() ? from + first.end() : to;
    }

    private double readList(byte[] bytes, int from, int to) {
        int timesEnd = find(bytes, TEXT_END, from, to);
        int onsetEnd = find(bytes, DURATION, from, timesEnd);
        double onset = number(bytes, from, onsetEnd);
        double duration = onsetEnd + 1 < timesEnd ? number(bytes, onsetEnd + 1, timesEnd) : 0;
        if (!(Math.abs(onset) < 1e12 && duration >= 0)) {
            malformed += TextFiles.field(bytes, from, to - from).isEmpty() && timesEnd == to ? 0 : 1;
            return Double.NaN;
        }
        int at = timesEnd + 1;
        while (at < to) {
            int end = find(bytes, TEXT_END, at, to);
            String label = TextFiles.field(bytes, at, end - at);
            if (!label.isEmpty()) {
                file.requireEvents(events.size() + 1);
                events.add(new Event(onset, duration, label));
            }
            at = end + 1;
        }
        return onset;
    }

    private static double number(byte[] bytes, int from, int to) {
        return Numbers.parseField(TextFiles.field(bytes, from, to - from));
    }

    private static int find(byte[] bytes, byte wanted, int from, int to) {
        int at = from;
        while (at < to && bytes[at] != wanted) {
            at++;
        }
        return at;
    }
}
