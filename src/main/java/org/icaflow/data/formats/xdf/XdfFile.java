package org.icaflow.data.formats.xdf;

import java.io.EOFException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.InputFile;

/** Finds the streams of an XDF file, with their chunks of samples and the measurements of their clocks. */
final class XdfFile {
    private static final String MAGIC = "XDF:";
    private static final int MOST_STREAMS = 256;
    private static final int HEADER_BYTES = 4 << 20;
    private static final int STREAM_HEADER = 2;
    private static final int SAMPLES = 3;
    private static final int CLOCK_OFFSET = 4;

    /** The samples of the draft of XDF 1.1, which are laid out differently. */
    private static final int PACKED_SAMPLES = 7;

    private final InputFile file;
    private final Map<Integer, XdfStream> streams = new LinkedHashMap<>();

    private XdfFile(InputFile file) {
        this.file = file;
    }

    static boolean matches(byte[] head) {
        return TextFiles.startsWith(head, MAGIC.chars().toArray());
    }

    /** A recorder that crashes leaves its last chunk unfinished, so what comes before a broken chunk is kept. */
    static List<XdfStream> streams(InputFile file) throws IOException {
        XdfFile xdf = new XdfFile(file);
        long size = file.size();
        long at = MAGIC.length();
        try (Bytes bytes = new FileBytes(file.path(), 1 << 12)) {
            for (long count = 1; at < size; count++) {
                Limits.requireParts(file.path(), count, "chunks");
                Cursor rest = new Cursor(bytes, at, size);
                Cursor chunk = rest.next(rest.length());
                xdf.read(chunk);
                at = rest.position();
            }
        } catch (EOFException e) {
            String where = " at byte " + at + " of " + size;
            if (xdf.streams.values().stream().allMatch(stream -> stream.samples() == 0)) {
                throw file.refusal("is an XDF file that is damaged or cut short" + where
                        + ", before its first sample. Copy it again.");
            }
            file.warn("is damaged or cut short" + where + "; only what comes before is read.");
        }
        return List.copyOf(xdf.streams.values());
    }

    private void read(Cursor chunk) throws IOException {
        int kind = (int) chunk.number(SampleType.UINT16);
        if (kind == PACKED_SAMPLES) {
            throw file.refusal(
                    "holds its samples in the packed chunks of XDF 1.1, which are not read. Record it as XDF 1.0.");
        } else if (kind < STREAM_HEADER || kind > CLOCK_OFFSET) {
            return;
        }
        int id = (int) chunk.number(SampleType.INT32);
        XdfStream stream = streams.get(id);
        if (kind == STREAM_HEADER && stream == null) {
            if (streams.size() == MOST_STREAMS || chunk.left() > HEADER_BYTES) {
                throw file.refusal("has more than " + MOST_STREAMS + " streams, or a stream's header of over "
                        + (HEADER_BYTES >> 20) + " MB. Record fewer streams.");
            }
            streams.put(id, new XdfStream(file.path(), StreamHeader.parse(chunk.text(chunk.left()))));
        } else if (kind == STREAM_HEADER || stream == null) {
            throw new EOFException("a stream has no header, or two");
        } else if (kind == SAMPLES) {
            stream.addChunk(chunk);
        } else {
            stream.clock().add(chunk.position(), chunk.number(SampleType.FLOAT64), chunk.number(SampleType.FLOAT64));
        }
    }
}
