package org.icaflow.data.formats.gdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Joins;
import org.icaflow.science.signal.Event;

/** The table of events that follows a GDF file's records. Events are labelled with their codes, in decimal. */
final class GdfEvents {
    private static final int HEAD_BYTES = 8;
    private static final double FIRST_WITH_REAL_RATE = 1.94;
    private static final int WITH_DURATIONS = 2;
    private static final int REJECTED_TRIAL = 0x03FF;
    private static final int NEW_SEGMENT = 0x7FFE;

    /** No event, but a value of a channel that is sampled irregularly. */
    private static final int SPARSE_SAMPLE = 0x7FFF;

    /** Added to a code, it marks where that event ends. */
    private static final int END = 0x8000;

    private GdfEvents() {}

    /** Positions count samples at {@code signalRate}, unless the table states a rate of its own. */
    static List<Event> read(InputFile file, GdfHeader header, long start, double signalRate) throws IOException {
        long room = file.size() - start - HEAD_BYTES;
        if (room < 0) {
            return List.of();
        }
        try (Bytes bytes = new FileBytes(file.path(), 0)) {
            ByteBuffer head = bytes.copy(start, HEAD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            int mode = head.get(0);
            int packed = head.getInt(0) >>> 8;
            boolean early = header.version() < FIRST_WITH_REAL_RATE;
            long count = early ? Integer.toUnsignedLong(head.getInt(4)) : packed;
            double stated = early ? packed : head.getFloat(4);
            boolean durations = (mode & WITH_DURATIONS) != 0;
            long length = count * (durations ? 12 : 6);
            if (count > 0 && (mode % 2 != 1 || mode > 7 || length > room)) {
                file.warn("its table of events is damaged or cut short, so it is read without events.");
                return List.of();
            }
            file.requireEvents(count);
            // The table's rate is stored more coarsely than the signals'.
            boolean own = Limits.isRate(stated) && Math.abs(stated - signalRate) >= (early ? 1 : 1e-6 * signalRate);
            ByteBuffer table = bytes.copy(start + HEAD_BYTES, (int) length).order(ByteOrder.LITTLE_ENDIAN);
            return events(file, table, (int) count, durations, own ? stated : signalRate);
        }
    }

    private static List<Event> events(InputFile file, ByteBuffer table, int count, boolean durations, double rate) {
        List<Event> events = new ArrayList<>();
        Map<Integer, Integer> open = new HashMap<>();
        int rejected = 0;
        for (int i = 0; i < count; i++) {
            double onset = (SampleType.UINT32.get(table, 4 * i) - 1) / rate;
            int code = Short.toUnsignedInt(table.getShort(4 * count + 2 * i));
            double length = durations ? SampleType.UINT32.get(table, 8 * count + 4 * i) : 0;
            Integer begun = open.remove(code - END);
            if (begun != null) {
                Event event = events.get(begun);
                events.set(
                        begun,
                        new Event(event.onset(), Math.max(event.duration(), onset - event.onset()), event.label()));
            } else if (code != SPARSE_SAMPLE) {
                open.put(code, events.size());
                events.add(new Event(onset, length > 1 ? length / rate : 0, Integer.toString(code)));
            }
            if (code == NEW_SEGMENT) {
                events.add(Joins.at(onset));
            }
            rejected += code == REJECTED_TRIAL ? 1 : 0;
        }
        if (rejected > 0) {
            file.warn("marks " + Words.count(rejected, "trial") + " as rejected (code " + REJECTED_TRIAL
                    + "). Such trials are used like the others; segment.reject drops trials by their amplitude.");
        }
        return events;
    }
}
