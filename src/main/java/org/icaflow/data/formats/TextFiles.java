package org.icaflow.data.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one place that turns a file's bytes into text: UTF-8, UTF-16 or UTF-32, and else Windows-1252. */
public final class TextFiles {
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int HEAD_BYTES = 512;

    /**
     * How a file is encoded.
     *
     * @param wide UTF-16 or UTF-32; null where an ASCII character is one byte
     * @param markBytes the length of the byte-order mark
     */
    record Encoding(@Nullable Charset wide, int width, boolean bigEndian, int markBytes) {
        static Encoding of(byte[] head) {
            if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
                return new Encoding(null, 1, false, 3);
            } else if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
                return new Encoding(Charset.forName("UTF-32LE"), 4, false, 4);
            } else if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
                return new Encoding(Charset.forName("UTF-32BE"), 4, true, 4);
            } else if (startsWith(head, 0xFF, 0xFE) || isUnmarkedUtf16(head, 1)) {
                return new Encoding(StandardCharsets.UTF_16LE, 2, false, startsWith(head, 0xFF, 0xFE) ? 2 : 0);
            } else if (startsWith(head, 0xFE, 0xFF) || isUnmarkedUtf16(head, 0)) {
                return new Encoding(StandardCharsets.UTF_16BE, 2, true, startsWith(head, 0xFE, 0xFF) ? 2 : 0);
            }
            return new Encoding(null, 1, false, 0);
        }

        String decode(byte[] bytes, int from, int length) {
            return wide != null ? new String(bytes, from, length, wide) : utf8Or(WINDOWS_1252, bytes, from, length);
        }

        private static boolean isUnmarkedUtf16(byte[] head, int highByte) {
            int pairs = Math.min(head.length, HEAD_BYTES) / 2;
            int ascii = 0;
            for (int pair = 0; pair < pairs; pair++) {
                int low = head[2 * pair + 1 - highByte];
                if (head[2 * pair + highByte] == 0 && (low >= ' ' || Character.isWhitespace(low))) {
                    ascii++;
                }
            }
            return pairs >= 2 && ascii > 0.8 * pairs;
        }
    }

    private TextFiles() {}

    /** The whole text, without a byte-order mark, and with every line ended by a line feed alone. */
    public static String read(Path file) {
        byte[] bytes = head(file, Limits.TEXT_BYTES + 1);
        if (bytes.length > Limits.TEXT_BYTES) {
            throw Refusal.of(
                    file,
                    "is larger than " + (Limits.TEXT_BYTES >> 20)
                            + " MB, the limit for this kind of text file. Check that it is the file you meant.");
        }
        String text = decode(bytes).replace("\r\n", "\n").replace('\r', '\n');
        int end = text.length();
        while (end > 0 && isEndPadding(text.charAt(end - 1))) {
            end--;
        }
        if (text.lastIndexOf('\0', end - 1) >= 0) {
            throw Refusal.of(file, "is not a text file. Check that it is the file you meant, and save it as UTF-8.");
        }
        return text.substring(0, end);
    }

    /** The first bytes of a file, or all of a shorter one. */
    public static byte[] head(Path file, int count) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
    }

    static Encoding encodingOf(Path file) {
        return Encoding.of(head(file, HEAD_BYTES));
    }

    public static String decode(byte[] bytes) {
        Encoding encoding = Encoding.of(bytes);
        return encoding.decode(bytes, encoding.markBytes(), bytes.length - encoding.markBytes());
    }

    /** Text in a binary header's field of fixed width, which may be padded with spaces or end at a zero. */
    public static String field(ByteBuffer bytes, int at, int length) {
        byte[] field = new byte[length];
        bytes.get(at, field);
        return utf8Or(StandardCharsets.ISO_8859_1, field, 0, length)
                .split("\0", 2)[0]
                .trim();
    }

    public static String utf8Or(Charset fallback, byte[] bytes, int from, int length) {
        String text = new String(bytes, from, length, StandardCharsets.UTF_8);
        if (text.indexOf(0xFFFD) < 0) {
            return text;
        }
        byte[] again = text.getBytes(StandardCharsets.UTF_8);
        boolean valid = Arrays.equals(again, 0, again.length, bytes, from, from + length);
        return valid ? text : new String(bytes, from, length, fallback);
    }

    /** Without the spaces around it, no-break and zero-width ones included. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    public static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
    }

    private static boolean isSpace(char letter) {
        return letter <= ' '
                || (letter >= 0xA0 && (Character.isSpaceChar(letter) || letter == 0x200B || letter == 0xFEFF));
    }

    /** Zeros, or the end-of-file mark of DOS. */
    private static boolean isEndPadding(char letter) {
        return letter == 0 || letter == 0x1A;
    }
}
