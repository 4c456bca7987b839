package org.icaflow.data.formats.gdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.binary.RecordSamples;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.Acquisitions;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;

/**
 * The header of GDF (Schlögl, 2006). The fields that describe the patient are never decoded.
 *
 * @param declaredRecords -1 if the writer did not know
 * @param entries the channels that have samples in the records
 * @param start in seconds from 1970; NaN if it is not given
 */
record GdfHeader(
        double version, long dataStart, long declaredRecords, long recordBytes, List<Entry> entries, double start) {
    record Entry(String label, String unit, double rate, Acquisition acquisition, RecordSamples.Slot slot) {}

    private static final int BLOCK = 256;
    private static final double FIRST_OF_VERSION_2 = 1.9;
    private static final double FIRST_WITH_REAL_DURATION = 2.21;

    /** Units are coded as in ISO 11073-10101: the low five bits give the decimal prefix. */
    private static final Map<Integer, String> VOLTS = Map.of(4256, "V", 4274, "mV", 4275, "uV", 4276, "nV");

    private static final int DIMENSIONLESS = 512;
    private static final int DAYS_TO_1970 = 719_529;
    private static final Map<Integer, SampleType> TYPES = Map.ofEntries(
            Map.entry(1, SampleType.INT8),
            Map.entry(2, SampleType.UINT8),
            Map.entry(3, SampleType.INT16),
            Map.entry(4, SampleType.UINT16),
            Map.entry(5, SampleType.INT32),
            Map.entry(6, SampleType.UINT32),
            Map.entry(7, SampleType.INT64),
            Map.entry(8, SampleType.INT64),
            Map.entry(16, SampleType.FLOAT32),
            Map.entry(17, SampleType.FLOAT64),
            Map.entry(279, SampleType.INT24));

    static boolean matches(byte[] head) {
        return head.length >= 8 && new String(head, 0, 8, StandardCharsets.ISO_8859_1).matches("GDF \\d\\.\\d.");
    }

    static GdfHeader read(InputFile file) throws IOException {
        ByteBuffer fixed = ByteBuffer.wrap(file.header("GDF", BLOCK)).order(ByteOrder.LITTLE_ENDIAN);
        double version = Numbers.parseField(text(fixed, 4, 4));
        if (!(version < 4)) {
            throw damaged(file, "its version as " + Refusal.quote(text(fixed, 4, 4)));
        }
        boolean first = version < FIRST_OF_VERSION_2;
        long count = first ? Integer.toUnsignedLong(fixed.getInt(252)) : Short.toUnsignedInt(fixed.getShort(252));
        file.requireChannels(count);
        long dataStart = first ? fixed.getLong(184) : (long) BLOCK * Short.toUnsignedInt(fixed.getShort(184));
        // Only version 2 may have more in its header, in whole blocks.
        if (dataStart < BLOCK * (count + 1) || (first && dataStart > BLOCK * (count + 1)) || dataStart > file.size()) {
            throw damaged(
                    file,
                    "its own length as " + dataStart + " bytes, for " + count + " channels in a file of " + file.size()
                            + " bytes");
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(file.header("GDF", BLOCK * ((int) count + 1))).order(fixed.order());
        List<Entry> entries = new ArrayList<>();
        long offset = 0;
        for (int i = 0; i < count; i++) {
            Field field = new Field(bytes, (int) count, i);
            int samples = bytes.getInt(field.at(216, 4));
            if (samples != 0) {
                RecordSamples.Slot slot = slot(file, field, first, offset, samples);
                entries.add(new Entry(
                        field.text(0, 16),
                        unit(field, first),
                        rate(file, fixed, version, samples),
                        acquisition(field, first),
                        slot));
                offset += slot.bytes();
            }
        }
        GdfHeader header = new GdfHeader(version, dataStart, fixed.getLong(236), offset, entries, start(fixed, first));
        if (!entries.isEmpty() && !Limits.isEegRate(header.fastestRate())) {
            throw damaged(file, "no usable duration of a record");
        }
        return header;
    }

    double fastestRate() {
        return entries.stream().mapToDouble(Entry::rate).max().orElseThrow();
    }

    /** Version 1 has digits, and version 2 the days from the year 0 with a fraction of 32 bits. */
    private static double start(ByteBuffer fixed, boolean first) {
        if (first) {
            return Clock.secondsOf(text(fixed, 168, 14), DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT));
        }
        return fixed.getLong(168) <= 0
                ? Double.NaN
                : Math.rint((fixed.getLong(168) / 0x1p32 - DAYS_TO_1970) * 86_400_000) / 1000;
    }

    /** Writers that know no filters leave zeros. */
    private static Acquisition acquisition(Field field, boolean first) {
        ByteBuffer bytes = field.bytes();
        if (first) {
            return Acquisitions.ofPrefilter(field.text(136, 80));
        }
        double lowpass = Numbers.written(bytes.getFloat(field.at(204, 4)));
        double highpass = Numbers.written(bytes.getFloat(field.at(208, 4)));
        return lowpass > 0 || highpass > 0
                ? new Acquisition("", highpass >= 0 ? highpass : Double.NaN, lowpass > 0 ? lowpass : Double.NaN)
                : Acquisition.UNSTATED;
    }

    /** Each field of the channels' header is stored for all channels before the next field. */
    private record Field(ByteBuffer bytes, int channels, int channel) {
        int at(int widthsBefore, int width) {
            return BLOCK + widthsBefore * channels + width * channel;
        }

        String text(int widthsBefore, int width) {
            return GdfHeader.text(bytes, at(widthsBefore, width), width);
        }

        double[] range(int widthsBefore, SampleType type) {
            return new double[] {type.get(bytes, at(widthsBefore, 8)), type.get(bytes, at(widthsBefore + 8, 8))};
        }
    }

    private static String text(ByteBuffer bytes, int at, int length) {
        return TextFiles.field(bytes.array(), bytes.arrayOffset() + at, length);
    }

    private static RecordSamples.Slot slot(InputFile file, Field field, boolean first, long offset, int samples) {
        ByteBuffer bytes = field.bytes();
        int code = bytes.getInt(field.at(220, 4));
        SampleType type = TYPES.get(code);
        if (type == null || samples < 0) {
            throw damaged(
                    file,
                    "channel " + (field.channel() + 1) + " " + samples + " samples a record of data type " + code);
        }
        double[] digital = field.range(120, first ? SampleType.INT64 : SampleType.FLOAT64);
        RecordSamples.Slot slot =
                RecordSamples.Slot.of(offset, samples, type, digital, field.range(104, SampleType.FLOAT64));
        // Whole numbers at the limits stand for missing or saturated samples, unless they are codes.
        boolean real = type == SampleType.FLOAT32 || type == SampleType.FLOAT64;
        boolean codes = Electrodes.typeOf(field.text(0, 16)) == Channel.Type.TRIGGER;
        return real || codes || digital[0] >= digital[1] ? slot : slot.missingBeyond(digital[0], digital[1]);
    }

    private static String unit(Field field, boolean first) {
        if (first) {
            return field.text(96, 8);
        }
        int code = Short.toUnsignedInt(field.bytes().getShort(field.at(102, 2)));
        String written = field.text(96, 6);
        return VOLTS.getOrDefault(
                code, code == 0 || code == DIMENSIONLESS || !written.isEmpty() ? written : "code " + code);
    }

    /** A record's duration is a fraction, and in later versions a real number. */
    private static double rate(InputFile file, ByteBuffer fixed, double version, int samples) {
        double seconds = fixed.getDouble(244);
        double rate = version >= FIRST_WITH_REAL_DURATION && Limits.isRate(1 / seconds)
                ? Numbers.rate(samples, seconds)
                : samples * SampleType.UINT32.get(fixed, 248) / SampleType.UINT32.get(fixed, 244);
        if (!Limits.isRate(rate)) {
            throw damaged(file, "no usable duration of a record");
        }
        return rate;
    }

    private static BadInputException damaged(InputFile file, String what) {
        return file.refusal("is a damaged GDF file: its header gives " + what + ". Copy or export it again.");
    }
}
