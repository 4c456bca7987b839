package org.icaflow.data.formats.numpy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.HeldBytes;
import org.icaflow.data.formats.binary.InflatedBytes;

/** Locates the arrays of an .npz file, which is a zip archive, so that they can be read by range without unpacking it. */
final class NpzArchive {
    private static final String EXTENSION = ".npy";
    private static final int MOST_ARRAYS = 10_000;
    private static final int LOCAL_HEADER = 0x04034B50;
    private static final int LOCAL_HEADER_BYTES = 30;
    private static final int NAME_LENGTH_AT = 26;
    private static final int LONGEST_DESCRIPTOR = 24;

    private NpzArchive() {}

    /** A zip archive whose first entry is an array. */
    static boolean matches(byte[] head) {
        if (head.length < LOCAL_HEADER_BYTES || !TextFiles.startsWith(head, 'P', 'K', 3, 4)) {
            return false;
        }
        int length = Short.toUnsignedInt(
                ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getShort(NAME_LENGTH_AT));
        return LOCAL_HEADER_BYTES + length <= head.length
                && new String(head, LOCAL_HEADER_BYTES, length, StandardCharsets.ISO_8859_1).endsWith(EXTENSION);
    }

    /** ZipFile gives each entry's sizes, but not where it lies; NumPy writes them one after another. */
    static Map<String, NpyArray> arrays(Path file) throws IOException {
        Map<String, NpyArray> arrays = new LinkedHashMap<>();
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
                Bytes bytes = new FileBytes(file, 1 << 10)) {
            if (zip.size() > MOST_ARRAYS) {
                throw Refusal.of(file, "holds more than " + MOST_ARRAYS + " arrays. Save the recording alone.");
            }
            long at = 0;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                long start = dataStart(bytes, at, entry);
                if (entry.getCompressedSize() < 0 || entry.getCompressedSize() > Files.size(file) - start) {
                    throw new ZipException("an entry promises more than the archive holds");
                }
                at = start + entry.getCompressedSize();
                if (entry.getName().endsWith(EXTENSION)) {
                    arrays.put(
                            entry.getName().substring(0, entry.getName().length() - EXTENSION.length()),
                            array(file, entry, start));
                }
            }
        } catch (ZipException | IllegalArgumentException e) {
            throw new IOException("its zip archive is damaged or cut short", e);
        }
        return arrays;
    }

    private static NpyArray array(Path file, ZipEntry entry, long start) throws IOException {
        long packed = entry.getCompressedSize();
        long size = Math.min(entry.getSize(), InflatedBytes.MOST_INFLATION * packed);
        return entry.getMethod() == ZipEntry.STORED
                ? NpyArray.at(() -> new FileBytes(file), start, start + packed)
                : NpyArray.at(HeldBytes.of(new InflatedBytes.Source(file, start, packed, false), size), 0, size);
    }

    /** The entry before may be followed by a descriptor of its sizes. */
    private static long dataStart(Bytes bytes, long from, ZipEntry entry) throws IOException {
        for (long at = from; at <= from + LONGEST_DESCRIPTOR; at += Integer.BYTES) {
            ByteBuffer header = bytes.copy(at, LOCAL_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            int nameLength = Short.toUnsignedInt(header.getShort(NAME_LENGTH_AT));
            if (header.getInt(0) == LOCAL_HEADER
                    && isNamed(bytes.copy(at + LOCAL_HEADER_BYTES, nameLength), entry.getName())) {
                return at + LOCAL_HEADER_BYTES + nameLength + Short.toUnsignedInt(header.getShort(NAME_LENGTH_AT + 2));
            }
        }
        throw new ZipException("its entries do not follow one another");
    }

    private static boolean isNamed(ByteBuffer stored, String name) {
        return stored.equals(StandardCharsets.UTF_8.encode(name))
                || stored.equals(StandardCharsets.ISO_8859_1.encode(name));
    }
}
