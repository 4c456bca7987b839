package org.icaflow.data.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A text file of any size, a line at a time, with the byte position to come back to. */
public final class TextLines implements Closeable {
    private final Path file;
    private final Charset charset;

    /** A line feed in that charset: the size and byte order of its code units. */
    private final byte[] feed;

    private final RandomAccessFile in;
    private byte[] buffer = new byte[1 << 16];
    private long bufferPosition;
    private int start;
    private int end;
    private long number;
    private long lineStart;

    public TextLines(Path file) throws IOException {
        this(file, TextFiles.charsetOf(() -> Files.newInputStream(file)));
    }

    /** For a file whose {@link #charset} is known from an earlier pass. */
    public TextLines(Path file, Charset charset) throws IOException {
        this.file = file;
        this.charset = charset;
        feed = "\n".getBytes(charset);
        in = new RandomAccessFile(file.toFile(), "r");
    }

    public Charset charset() {
        return charset;
    }

    /** Where the next line begins. */
    public long position() {
        return bufferPosition + start;
    }

    /** The number of the line read last, from 1. */
    public long number() {
        return number;
    }

    /** Where the line read last begins. */
    public long lineStart() {
        return lineStart;
    }

    public void seek(long position, long linesBefore) throws IOException {
        in.seek(position);
        bufferPosition = position;
        start = 0;
        end = 0;
        number = linesBefore;
    }

    /** The next line without its end, or null after the last. */
    @Nullable
    public String next() throws IOException {
        int width = feed.length;
        int length = 0;
        boolean ended = false;
        lineStart = position();
        while (!ended && has(length + width)) {
            length = lengthToLineEnd(length, width);
            ended = start + length + width <= end;
        }
        if (!ended && length == 0) {
            return null;
        }
        String line = new String(buffer, start, length, charset);
        start += length;
        if (ended) {
            boolean carriageReturn = unit(start) == '\r';
            start += width;
            if (carriageReturn && has(width) && unit(start) == '\n') {
                start += width;
            }
        }
        number++;
        return lineStart == 0 ? TextFiles.withoutMark(line) : line;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int lengthToLineEnd(int known, int width) {
        int at = start + known;
        while (width == 1 && at < end && buffer[at] > '\r') {
            at++;
        }
        while (at + width <= end) {
            int unit = unit(at);
            if (unit == '\n' || unit == '\r') {
                break;
            }
            at += width;
        }
        return at - start;
    }

    private int unit(int at) {
        int width = feed.length;
        if (width == 1) {
            return buffer[at];
        }
        int unit = 0;
        for (int i = 0; i < width; i++) {
            unit = (unit << 8) | (buffer[at + (feed[0] == 0 ? i : width - 1 - i)] & 0xFF);
        }
        return unit;
    }

    /** Whether so many bytes are left, which are then in the buffer. */
    private boolean has(int count) throws IOException {
        while (end - start < count) {
            if (count > Limits.LINE_BYTES) {
                throw Refusal.at(
                        file,
                        number + 1,
                        "the line is longer than " + (Limits.LINE_BYTES >> 20)
                                + " MB. Save the table with one row a line, and signals with one sample a line.");
            }
            byte[] target = count > buffer.length ? new byte[2 * buffer.length] : buffer;
            System.arraycopy(buffer, start, target, 0, end - start);
            buffer = target;
            bufferPosition += start;
            end -= start;
            start = 0;
            int read = in.read(buffer, end, buffer.length - end);
            if (read < 0) {
                return false;
            }
            end += read;
        }
        return true;
    }
}
