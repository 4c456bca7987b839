package org.icaflow.data.formats.binary;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A window that moves over a run of bytes. For one thread. */
public interface Bytes extends Closeable {
    /** So many bytes are worth one call to the system. */
    int WINDOW = 1 << 18;
    /** About the most that one call of {@link #at} may ask for. */
    int LONGEST = 1 << 24;

    /**
     * A buffer whose position is at the byte asked for. It is valid until the next call.
     *
     * @throws EOFException if fewer than {@code length} bytes are left
     */
    ByteBuffer at(long position, int length) throws IOException;

    /** Opens a window of its own for each reading thread. */
    interface Source {
        Bytes open() throws IOException;
    }

    /** A window on bytes that are in memory. */
    static Bytes of(ByteBuffer bytes) {
        ByteBuffer own = bytes.duplicate();
        return new Bytes() {
            @Override
            public ByteBuffer at(long position, int length) throws EOFException {
                if (position + length > own.limit()) {
                    throw new EOFException("an array ends before its values do");
                }
                return own.position((int) position);
            }

            @Override
            public void close() {}
        };
    }

    /** A copy of so many bytes, which the caller has found to be a modest number. */
    default ByteBuffer copy(long position, int length) throws IOException {
        byte[] copy = new byte[length];
        for (int done = 0; done < length; done += WINDOW) {
            int count = Math.min(WINDOW, length - done);
            at(position + done, count).get(copy, done, count);
        }
        return ByteBuffer.wrap(copy);
    }
}
