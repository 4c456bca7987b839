package org.icaflow.data.formats.binary;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** A window on a zlib stream within a file. Moving back means inflating again from the start. */
public final class InflatedBytes implements Bytes {
    /** Keeps the window that was used last, so that reading on from there costs nothing extra. */
    public static final class Source implements Bytes.Source {
        private final Path file;
        private final long start;
        private final long end;
        private final boolean wrapped;
        private @Nullable InflatedBytes idle;

        public Source(Path file, long start, long length) {
            this(file, start, length, true);
        }

        /** In a zip archive, the stream is not wrapped in zlib's header and checksum. */
        public Source(Path file, long start, long length, boolean wrapped) {
            this.wrapped = wrapped;
            this.file = file;
            this.start = start;
            end = start + length;
        }

        @Override
        public synchronized Bytes open() throws IOException {
            InflatedBytes window = idle == null ? new InflatedBytes(this) : idle;
            idle = null;
            window.compressed = new FileBytes(file, INPUT_BYTES);
            return window;
        }

        private synchronized void keep(InflatedBytes window) {
            idle = window;
        }
    }

    /** No stream grows by more than this. */
    public static final int MOST_INFLATION = 1032;

    private static final int INPUT_BYTES = 1 << 14;

    private final Source source;
    private final Inflater inflater;
    private @Nullable Bytes compressed;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long windowStart;
    private long consumed;

    private InflatedBytes(Source source) {
        this.source = source;
        inflater = new Inflater(!source.wrapped);
    }

    @Override
    public ByteBuffer at(long position, int length) throws IOException {
        if (position < windowStart) {
            inflater.reset();
            consumed = 0;
            windowStart = 0;
            window.limit(0);
        }
        while (position + length > windowStart + window.limit()) {
            advance(position, length);
        }
        return window.position((int) (position - windowStart));
    }

    /** Drops what lies before the position, and inflates some more. */
    private void advance(long position, int length) throws IOException {
        int dropped = (int) Math.min(position - windowStart, window.limit());
        int kept = window.limit() - dropped;
        ByteBuffer target = length > window.capacity() ? ByteBuffer.allocate(Math.max(length, INPUT_BYTES)) : window;
        System.arraycopy(window.array(), dropped, target.array(), 0, kept);
        window = target.limit(kept);
        windowStart += dropped;
        int filled = kept;
        do {
            filled += inflate(filled);
            window.limit(filled);
        } while (filled < window.capacity() && windowStart + filled < position + length);
    }

    private int inflate(int offset) throws IOException {
        int available = (int) Math.min(INPUT_BYTES, source.end - source.start - consumed);
        try {
            int count = inflater.inflate(window.array(), offset, window.capacity() - offset);
            if (count > 0) {
                return count;
            } else if (inflater.finished() || !inflater.needsInput() || available == 0) {
                throw new EOFException("a compressed variable ends before its values do");
            }
        } catch (DataFormatException e) {
            throw new IOException("the compressed variable at byte " + source.start + " is damaged", e);
        }
        ByteBuffer input = Objects.requireNonNull(compressed).at(source.start + consumed, available);
        inflater.setInput(input.slice(input.position(), available));
        consumed += available;
        return 0;
    }

    @Override
    public void close() throws IOException {
        Objects.requireNonNull(compressed).close();
        source.keep(this);
    }
}
