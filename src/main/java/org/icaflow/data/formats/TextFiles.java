package org.icaflow.data.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UniversalDetector;

/** The one place that turns a file's bytes into text. */
public final class TextFiles {

    interface Source {
        InputStream open() throws IOException;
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

    /** Bytes that are valid UTF-8 are not put to the detector, which takes a lone "más" for Thai. */
    static Charset charsetOf(Source source) throws IOException {
        try (Reader strict = new InputStreamReader(source.open(), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            try (InputStream in = source.open()) {
                String name = UniversalDetector.detectCharset(in);
                return name != null && Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
            }
        }
    }

    /** Without a byte-order mark. */
    public static String decode(byte[] bytes) {
        try {
            return withoutMark(new String(bytes, charsetOf(() -> new ByteArrayInputStream(bytes))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String withoutMark(String text) {
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Text in a binary file, which may be padded with spaces or end at a zero. EDF+ prescribes UTF-8, and older writers use Latin-1. */
    public static String field(byte[] bytes, int at, int length) {
        String text = new String(bytes, at, length, StandardCharsets.UTF_8);
        return (text.indexOf(0xFFFD) < 0 ? text : new String(bytes, at, length, StandardCharsets.ISO_8859_1))
                .trim()
                .split("\0", 2)[0]
                .trim();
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
