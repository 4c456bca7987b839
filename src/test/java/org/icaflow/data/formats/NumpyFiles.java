package org.icaflow.data.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small .npy and .npz files. */
public final class NumpyFiles {
    private NumpyFiles() {}

    public static byte[] array(String type, boolean fortran, String shape, byte[] values) {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(StandardCharsets.US_ASCII);
        return ByteBuffer.allocate(10 + header.length + values.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length)
                .put(header)
                .put(values)
                .array();
    }

    /** The rows, one after another. */
    public static byte[] doubles(boolean fortran, String shape, double[]... rows) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * rows.length * rows[0].length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
        return array("<f8", fortran, shape, bytes.array());
    }

    /** Of up to four letters each. */
    public static byte[] texts(List<String> texts) {
        String padded = texts.stream()
                .map(text -> text + "\0".repeat(4 - text.length()))
                .collect(Collectors.joining());
        return array("<U4", false, texts.size() + ",", padded.getBytes(Charset.forName("UTF-32LE")));
    }

    public static byte[] archive(boolean compressed, Map<String, byte[]> arrays) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> array : new TreeMap<>(arrays).entrySet()) {
                ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
                if (!compressed) {
                    CRC32 checksum = new CRC32();
                    checksum.update(array.getValue());
                    entry.setMethod(ZipEntry.STORED);
                    entry.setSize(array.getValue().length);
                    entry.setCrc(checksum.getValue());
                }
                zip.putNextEntry(entry);
                zip.write(array.getValue());
            }
        }
        return out.toByteArray();
    }
}
