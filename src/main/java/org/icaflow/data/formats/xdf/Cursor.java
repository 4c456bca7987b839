package org.icaflow.data.formats.xdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.SampleType;

/** Steps through a range of an XDF file. To step beyond its end, or onto a length that is none, is an EOFException. */
final class Cursor {
    private final Bytes bytes;
    private final long end;
    private long at;

    Cursor(Bytes bytes, long start, long end) {
        this.bytes = bytes;
        this.end = end;
        at = start;
    }

    long position() {
        return at;
    }

    long left() {
        return end - at;
    }

    /** The next bytes, as a range of their own. */
    Cursor next(long length) throws EOFException {
        return new Cursor(bytes, pass(length), at);
    }

    /** A buffer whose position is at the next bytes. */
    ByteBuffer take(int length) throws IOException {
        return bytes.at(pass(length), length).order(ByteOrder.LITTLE_ENDIAN);
    }

    double number(SampleType type) throws IOException {
        ByteBuffer buffer = take(type.bytes);
        return type.get(buffer, buffer.position());
    }

    /** A count, stored in as many bytes as the byte before it says. */
    long length() throws IOException {
        return (long)
                switch (take(1).get()) {
                    case 1 -> number(SampleType.UINT8);
                    case 4 -> number(SampleType.UINT32);
                    case 8 -> number(SampleType.INT64);
                    default -> throw new EOFException("no length stands at byte " + at);
                };
    }

    /** The time stamp before a sample; NaN if it is left out. */
    double stamp() throws IOException {
        return switch (take(1).get()) {
            case 0 -> Double.NaN;
            case 8 -> number(SampleType.FLOAT64);
            default -> throw new EOFException("no time stamp stands at byte " + at);
        };
    }

    String text(long length) throws IOException {
        return new String(bytes.copy(pass(length), (int) length).array(), StandardCharsets.UTF_8);
    }

    /** Gives where the bytes that were passed begin. */
    long pass(long length) throws EOFException {
        if (length < 0 || length > left()) {
            throw new EOFException("the chunk near byte " + at + " promises more than it holds");
        }
        at += length;
        return at - length;
    }
}
