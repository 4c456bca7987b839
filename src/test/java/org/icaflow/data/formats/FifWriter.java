package org.icaflow.data.formats;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/** Writes small FIF files tag by tag, as MNE lays them out, for the channels of {@link Fixtures#NAMES} at 100 Hz. */
public final class FifWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public FifWriter() {
        tag(100, 31, new byte[20]);
    }

    /** Leaves the measurement's block open. A stored 1 is 2 microvolts in epochs, and 1 in continuous data. */
    public static FifWriter measurement(String bad) {
        return measurement(bad, fif -> {});
    }

    /** @param more writes further tags about the channels */
    public static FifWriter measurement(String bad, Consumer<FifWriter> more) {
        FifWriter fif = new FifWriter().start(100).start(101).floats(201, 100);
        for (int i = 0; i < 3; i++) {
            ByteBuffer channel = ByteBuffer.allocate(96)
                    .putInt(8, 2)
                    .putFloat(12, 0.5f)
                    .putFloat(16, 2e-6f)
                    .putInt(72, 107);
            // Fz lies in front, Cz on top, and Pz has no position.
            channel.putFloat(28, i == 0 ? 1 : 0).putFloat(32, i == 2 ? 0 : 1);
            fif.tag(
                    203,
                    30,
                    channel.put(80, Fixtures.NAMES.get(i).getBytes(StandardCharsets.US_ASCII))
                            .array());
        }
        more.accept(fif);
        return fif.start(359).text(3507, bad).end().end();
    }

    public FifWriter start(int block) {
        return integers(104, block);
    }

    public FifWriter end() {
        return integers(105, 0);
    }

    public FifWriter buffer(double[][] values, int from, int to) {
        ByteBuffer bytes = ByteBuffer.allocate(12 * (to - from));
        for (int n = 3 * from; n < 3 * to; n++) {
            bytes.putFloat((float) values[n % 3][n / 3]);
        }
        return tag(300, 4, bytes.array());
    }

    public FifWriter epochs(double[][] values, int count) {
        int length = values[0].length / count;
        ByteBuffer bytes = ByteBuffer.allocate(12 * values[0].length + 16);
        for (int n = 0; n < 3 * count * length; n++) {
            bytes.putFloat((float) values[n / length % 3][n / (3 * length) * length + n % length] / 2);
        }
        return tag(
                302,
                0x40000004,
                bytes.putInt(length).putInt(3).putInt(count).putInt(3).array());
    }

    public FifWriter events(String names, int... triples) {
        return start(361).integers(3561, triples).text(206, names).end();
    }

    public FifWriter integers(int kind, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        Arrays.stream(values).forEach(bytes::putInt);
        return tag(kind, 3, bytes.array());
    }

    public FifWriter floats(int kind, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
        return tag(kind, 4, bytes.array());
    }

    public FifWriter text(int kind, String text) {
        return tag(kind, 10, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    public byte[] bytes() {
        return out.toByteArray();
    }

    private FifWriter tag(int kind, int type, byte[] content) {
        out.writeBytes(ByteBuffer.allocate(16)
                .putInt(kind)
                .putInt(type)
                .putInt(content.length)
                .array());
        out.writeBytes(content);
        return this;
    }
}
