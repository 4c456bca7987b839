package org.icaflow.data.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes small GDF files: the channels of {@link Fixtures#NAMES} as 16-bit, 32-bit and real numbers, at 100 Hz. */
public final class GdfFile {
    private static final int PER_RECORD = 4;

    private GdfFile() {}

    /** The second channel is in millivolts. Each event is a position from 1, a code and a duration in samples. */
    public static byte[] bytes(String version, double[][] values, int[]... events) {
        boolean first = version.startsWith("1");
        int records = values[0].length / PER_RECORD;
        ByteBuffer out = ByteBuffer.allocate(2048 + 14 * values[0].length + 12 * events.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put(("GDF " + version + "Jane Doe").getBytes(StandardCharsets.US_ASCII));
        // Version 2 has a further block here, for free tags.
        out.putLong(184, first ? 1024 : 5).putLong(236, records).putInt(252, 3).position(244);
        if (Double.parseDouble(version) >= 2.21) {
            out.putDouble(0.04);
        } else {
            out.putInt(1).putInt(25);
        }
        for (int i = 0; i < 3; i++) {
            out.put(256 + 16 * i, Fixtures.NAMES.get(i).getBytes(StandardCharsets.US_ASCII));
            double unit = i == 1 ? 1e-3 : 1;
            out.putDouble(568 + 8 * i, -100 * unit).putDouble(592 + 8 * i, 300 * unit);
            if (first) {
                out.put(544 + 8 * i, (i == 1 ? "mV" : "uV").getBytes(StandardCharsets.US_ASCII));
                out.putLong(616 + 8 * i, -2000).putLong(640 + 8 * i, 2000);
            } else {
                out.putShort(562 + 2 * i, (short) (i == 1 ? 4274 : 4275));
                out.putDouble(616 + 8 * i, -2000).putDouble(640 + 8 * i, 2000);
            }
            out.putInt(904 + 4 * i, PER_RECORD).putInt(916 + 4 * i, new int[] {3, 5, 17}[i]);
        }
        out.position(first ? 1024 : 1280);
        for (int n = 0; n < 3 * PER_RECORD * records; n++) {
            int channel = n / PER_RECORD % 3;
            long digital = Math.round(10 * values[channel][n / (3 * PER_RECORD) * PER_RECORD + n % PER_RECORD]) - 1000;
            switch (channel) {
                case 0 -> out.putShort((short) digital);
                case 1 -> out.putInt((int) digital);
                default -> out.putDouble((double) digital);
            }
        }
        out.putInt(3 | ((first ? 100 : events.length) << 8)).putInt(first ? events.length : Float.floatToIntBits(100));
        Arrays.stream(events).forEach(event -> out.putInt(event[0]));
        Arrays.stream(events).forEach(event -> out.putShort((short) event[1]));
        Arrays.stream(events).forEach(event -> out.putShort((short) 0));
        Arrays.stream(events).forEach(event -> out.putInt(event[2]));
        return Arrays.copyOf(out.array(), out.position());
    }
}
