package org.icaflow.data.formats.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** A window on a file. */
public final class FileBytes implements Bytes {
    private final RandomAccessFile file;
    private final int readAhead;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long start;

    public FileBytes(Path path) throws IOException {
        this(path, WINDOW);
    }

    /** Reads at least {@code readAhead} bytes at a time. */
    public FileBytes(Path path, int readAhead) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
        this.readAhead = readAhead;
    }

    @Override
    public ByteBuffer at(long position, int length) throws IOException {
        if (position < start || position + length > start + window.limit()) {
            fill(position, length);
        }
        return window.position((int) (position - start));
    }

    private void fill(long position, int length) throws IOException {
        int wanted = Math.max(length, readAhead);
        if (window.capacity() < wanted) {
            window = ByteBuffer.allocate(wanted);
        }
        window.limit(0);
        file.seek(position);
        int filled = 0;
        while (filled < length) {
            int read = file.read(window.array(), filled, wanted - filled);
            if (read < 0) {
                throw new EOFException("it ends before byte " + (position + length));
            }
            filled += read;
        }
        start = position;
        window.limit(filled);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
