package org.icaflow.data.formats;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** Writes small XDF files chunk by chunk. */
public final class XdfWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public XdfWriter() {
        out.writeBytes("XDF:".getBytes(StandardCharsets.US_ASCII));
    }

    public XdfWriter stream(int id, String name, String type, int rate, String format, List<String> labels) {
        String channels = labels.stream()
                .map(label -> "<channel><label>" + label + "</label><type>EEG</type><unit>microvolts</unit></channel>")
                .collect(Collectors.joining());
        return header(
                id,
                "<?xml version=\"1.0\"?><info><name>" + name + "</name><type>" + type + "</type><channel_count>"
                        + labels.size()
                        + "</channel_count><nominal_srate>" + rate + "</nominal_srate><channel_format>" + format
                        + "</channel_format><desc><channels>" + channels + "</channels></desc></info>");
    }

    public XdfWriter header(int id, String xml) {
        byte[] text = xml.getBytes(StandardCharsets.UTF_8);
        return chunk(2, id, buffer(text.length).put(text));
    }

    /** As double64. A stamp that is NaN is left out. */
    public XdfWriter samples(int id, double[][] values, int from, int to, IntToDoubleFunction stamps) {
        ByteBuffer bytes =
                buffer(5 + (to - from) * (9 + 8 * values.length)).put((byte) 4).putInt(to - from);
        for (int i = from; i < to; i++) {
            double stamp = stamps.applyAsDouble(i);
            if (Double.isNaN(stamp)) {
                bytes.put((byte) 0);
            } else {
                bytes.put((byte) 8).putDouble(stamp);
            }
            for (double[] channel : values) {
                bytes.putDouble(channel[i]);
            }
        }
        return chunk(3, id, bytes);
    }

    /** One channel of int16, without stamps but the first. */
    public XdfWriter counts(int id, double stamp, int... counts) {
        ByteBuffer bytes = buffer(13 + 3 * counts.length)
                .put((byte) 4)
                .putInt(counts.length)
                .put((byte) 8)
                .putDouble(stamp)
                .putShort((short) counts[0]);
        Arrays.stream(counts).skip(1).forEach(count -> bytes.put((byte) 0).putShort((short) count));
        return chunk(3, id, bytes);
    }

    public XdfWriter marker(int id, double stamp, String label) {
        byte[] text = label.getBytes(StandardCharsets.UTF_8);
        return chunk(
                3,
                id,
                buffer(13 + text.length)
                        .put(new byte[] {1, 1, 8})
                        .putDouble(stamp)
                        .put((byte) 1)
                        .put((byte) text.length)
                        .put(text));
    }

    public XdfWriter offset(int id, double time, double offset) {
        return chunk(4, id, buffer(16).putDouble(time).putDouble(offset));
    }

    public byte[] bytes() {
        return out.toByteArray();
    }

    private XdfWriter chunk(int kind, int id, ByteBuffer content) {
        out.writeBytes(buffer(11 + content.position())
                .put((byte) 4)
                .putInt(6 + content.position())
                .putShort((short) kind)
                .putInt(id)
                .put(content.flip())
                .array());
        return this;
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
}
