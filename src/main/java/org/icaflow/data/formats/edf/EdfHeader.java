package org.icaflow.data.formats.edf;

import static org.icaflow.data.formats.TextFiles.field;

import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.binary.RecordSamples;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.InputFile;

/**
 * The header of EDF (Kemp et al., 1992), EDF+ (Kemp and Olivan, 2003) and BioSemi's BDF. The fields that describe
 * the patient are never decoded.
 *
 * @param variant the start of the reserved field, such as "EDF+C"
 * @param records how many whole records the file holds
 * @param start in seconds from 1970; NaN if it is no date
 */
public record EdfHeader(
        SampleType type,
        String variant,
        long dataStart,
        long records,
        double recordSeconds,
        long recordBytes,
        List<Entry> entries,
        double start) {
    /** One signal's part of the header. */
    record Entry(String label, String unit, String prefilter, RecordSamples.Slot slot) {
        boolean isAnnotation() {
            return label.equalsIgnoreCase("EDF Annotations") || label.equalsIgnoreCase("BDF Annotations");
        }

        boolean isSignal() {
            return !isAnnotation() && slot.samples() > 0;
        }
    }

    private static final int BLOCK = 256;
    private static final double[] UNSCALED = {0, 1};

    /** The two digits of a year stand for 1985 to 2084. */
    private static final DateTimeFormatter START = new DateTimeFormatterBuilder()
            .appendPattern("dd.MM.")
            .appendValueReduced(ChronoField.YEAR, 2, 2, 1985)
            .appendPattern("HH.mm.ss")
            .toFormatter(Locale.ROOT);

    public static boolean matches(byte[] head) {
        if (TextFiles.startsWith(head, 0xFF, 'B', 'I', 'O', 'S', 'E', 'M', 'I')) {
            return true;
        }
        // A text matrix may begin with a zero and spaces too, but has no date where EDF does.
        return head.length >= 8
                && field(head, 0, 8).equals("0")
                && (head.length < BLOCK
                        ? IntStream.range(0, head.length).noneMatch(i -> head[i] == '\n')
                        : field(head, 168, 8).matches(".?.\\D.?.\\D.?.")
                                || field(head, 184, 8).equals(declaredSize(head)));
    }

    private static String declaredSize(byte[] head) {
        return Numerals.plain(BLOCK * (Numbers.parseField(field(head, 252, 4)) + 1));
    }

    /** A file of events needs no signals. */
    static EdfHeader read(InputFile file, boolean needsSignals) throws IOException {
        byte[] fixed = file.header("EDF", BLOCK);
        SampleType type = fixed[0] == (byte) 0xFF ? SampleType.INT24 : SampleType.INT16;
        int count = whole(file, fixed, 252, 4, "the number of signals", 1);
        int dataStart = BLOCK * (count + 1);
        List<Entry> entries = entries(file, file.header("EDF", dataStart), count, type);
        if (Numbers.parseField(field(fixed, 184, 8)) != dataStart) {
            file.warn("the header gives its length as " + Refusal.quote(field(fixed, 184, 8)) + ", but "
                    + Words.count(count, "signal") + " take " + dataStart + " bytes; the latter is used.");
        }
        int most = fastest(entries);
        if (!needsSignals
                && entries.stream()
                        .noneMatch(entry -> entry.isAnnotation() && entry.slot().samples() > 0)) {
            throw file.refusal("holds no annotations. Name the EDF+ file that has the events.");
        } else if (most == 0 && needsSignals) {
            throw file.refusal("holds annotations only, and no signal. Give the recording that they belong to.");
        }
        long recordBytes =
                entries.stream().mapToLong(entry -> entry.slot().bytes()).sum();
        long records = records(file, field(fixed, 236, 8), file.size() - dataStart, recordBytes);
        double seconds = Numbers.parseField(field(fixed, 244, 8));

        if (needsSignals ? !Limits.isEegRate(most / seconds) : !(seconds >= 0 && seconds <= 1e8)) {
            throw badField(
                    file,
                    fixed,
                    244,
                    8,
                    "the duration of a record",
                    "a number of seconds that gives 1 to 100000 samples a second");
        }

        double start = Clock.secondsOf(field(fixed, 168, 16).replace(' ', '0').replaceAll("\\D", "."), START);
        return new EdfHeader(type, field(fixed, 192, 5), dataStart, records, seconds, recordBytes, entries, start);
    }

    /** The most samples that a signal has in a record; 0 if there are annotations only. */
    static int fastest(List<Entry> entries) {
        return entries.stream()
                .filter(Entry::isSignal)
                .mapToInt(entry -> entry.slot().samples())
                .max()
                .orElse(0);
    }

    boolean isPlus() {
        return variant.startsWith("DF+", 1);
    }

    boolean isDiscontinuous() {
        return variant.startsWith("DF+D", 1);
    }

    private static List<Entry> entries(InputFile file, byte[] bytes, int count, SampleType type) {
        List<Entry> entries = new ArrayList<>();
        long offset = 0;
        for (int i = 0; i < count; i++) {
            String label = field(bytes, BLOCK + 16 * i, 16);
            int at = BLOCK + 8 * i;
            int samples = whole(file, bytes, at + 216 * count, 8, "the samples a record of signal " + (i + 1), 0);
            // BioSemi keeps the triggers in the low 16 bits, and the amplifier's state above them.
            RecordSamples.Slot slot = type == SampleType.INT24 && label.equalsIgnoreCase("Status")
                    ? RecordSamples.Slot.of(offset, samples, SampleType.LOW16_OF_24, UNSCALED, UNSCALED)
                    : RecordSamples.Slot.of(
                            offset,
                            samples,
                            type,
                            range(bytes, at + 120 * count, count),
                            range(bytes, at + 104 * count, count));
            entries.add(new Entry(
                    label, field(bytes, at + 96 * count, 8), field(bytes, BLOCK + 136 * count + 80 * i, 80), slot));
            offset += slot.bytes();
        }
        return entries;
    }

    private static double[] range(byte[] bytes, int at, int count) {
        return new double[] {
            Numbers.parseField(field(bytes, at, 8)), Numbers.parseField(field(bytes, at + 8 * count, 8))
        };
    }

    private static long records(InputFile file, String field, long dataBytes, long recordBytes) {
        long held = dataBytes / recordBytes;
        double declared = Numbers.parseField(field);
        if (held == 0) {
            throw file.refusal("is cut short: its header promises records of " + recordBytes + " bytes, and only "
                    + dataBytes + " bytes follow it. Copy or export it again.");
        } else if (!(declared >= 1) || declared != Math.rint(declared)) {
            file.warn("the header gives the number of records as " + Refusal.quote(field)
                    + "; going by the file's size, " + Words.count(held, "whole record") + " are read.");
            return held;
        } else if (declared > held) {
            file.warn("is cut short: the header promises " + Words.count((long) declared, "record") + ", and the "
                    + held + " whole ones that the file holds are read.");
            return held;
        }
        long records = (long) declared;
        long surplus = dataBytes - records * recordBytes;
        if (surplus > 0) {
            file.warn("is longer than its header says: " + Words.count(surplus, "byte") + " after its "
                    + Words.count(records, "record")
                    + " are not read. If it was copied in text mode, its samples are spoilt; copy it again.");
        }
        return records;
    }

    private static int whole(InputFile file, byte[] bytes, int at, int length, String what, int least) {
        double value = Numbers.parseField(field(bytes, at, length));
        if (!(value >= least && value < Math.pow(10, length)) || value != Math.rint(value)) {
            throw badField(file, bytes, at, length, what, "a whole number from " + least);
        }
        return (int) value;
    }

    private static BadInputException badField(
            InputFile file, byte[] bytes, int at, int length, String what, String wanted) {
        return file.refusal(
                "the header gives " + what + " (at byte " + at + ") as " + Refusal.quote(field(bytes, at, length))
                        + ", which is not " + wanted + ". Export the recording again.");
    }
}
