package org.icaflow.data.formats.numpy;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.Cube;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.variables.Value;

/**
 * One array in the .npy format, versions 1 to 3. Its header is a Python literal, which is matched and never evaluated.
 *
 * @param description its data type, such as {@code <f8}; empty for an array of records
 * @param start where its values begin
 */
record NpyArray(Bytes.Source source, String description, boolean fortranOrder, long[] shape, long start, long end) {
    private static final int MAGIC_BYTES = 8;
    private static final int HEADER_BYTES = 1 << 16;
    private static final Pattern DESCRIPTION = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([^'\"]{2,20})");
    private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,15}+L?\\s*,?){0,32})\\s*\\)");
    private static final Pattern TEXT = Pattern.compile(".([US])([1-9]\\d{0,3})");
    private static final Map<String, SampleType> TYPES = Map.ofEntries(
            Map.entry("b1", SampleType.UINT8),
            Map.entry("i1", SampleType.INT8),
            Map.entry("u1", SampleType.UINT8),
            Map.entry("i2", SampleType.INT16),
            Map.entry("u2", SampleType.UINT16),
            Map.entry("i4", SampleType.INT32),
            Map.entry("u4", SampleType.UINT32),
            Map.entry("i8", SampleType.INT64),
            Map.entry("u8", SampleType.INT64),
            Map.entry("f2", SampleType.FLOAT16),
            Map.entry("f4", SampleType.FLOAT32),
            Map.entry("f8", SampleType.FLOAT64));

    static boolean matches(byte[] head) {
        return TextFiles.startsWith(head, 0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    /** The array that takes up the bytes from {@code from} to before {@code end}. */
    static NpyArray at(Bytes.Source source, long from, long end) throws IOException {
        try (Bytes bytes = source.open()) {
            byte[] lead = bytes.copy(from, MAGIC_BYTES + Integer.BYTES).array();
            SampleType lengthType = lead[MAGIC_BYTES - 2] == 1 ? SampleType.UINT16 : SampleType.UINT32;
            long length = (long) lengthType.get(ByteBuffer.wrap(lead).order(ByteOrder.LITTLE_ENDIAN), MAGIC_BYTES);
            long headerStart = from + MAGIC_BYTES + lengthType.bytes;
            String header = length > HEADER_BYTES
                    ? ""
                    : StandardCharsets.ISO_8859_1
                            .decode(bytes.copy(headerStart, (int) length))
                            .toString();
            Matcher description = DESCRIPTION.matcher(header);
            Matcher fortran = FORTRAN.matcher(header);
            Matcher shape = SHAPE.matcher(header);
            if (!matches(lead) || !fortran.find() || !shape.find()) {
                throw new IOException("the header of a NumPy array is damaged");
            }
            long[] lengths = Pattern.compile("\\d{1,15}")
                    .matcher(shape.group(1))
                    .results()
                    .mapToLong(found -> Long.parseLong(found.group()))
                    .toArray();
            return new NpyArray(
                    source,
                    description.find() ? description.group(1) : "",
                    fortran.group(1).equals("True"),
                    lengths,
                    headerStart + length,
                    end);
        }
    }

    long bytes() {
        return end - start;
    }

    boolean isPickled() {
        return description.startsWith("O", 1);
    }

    /** Whether it holds real numbers or text. */
    boolean isReadable() {
        return !description.isEmpty()
                && (TYPES.containsKey(description.substring(1))
                        || TEXT.matcher(description).matches());
    }

    /** For a readable array.  A stack of one matrix is that matrix. */
    Value value(Limits.Budget budget) throws IOException {
        ByteOrder order = description.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        SampleType type = TYPES.get(description.substring(1));
        boolean wide = description.startsWith("U", 1);
        int width = type != null ? type.bytes : Integer.parseInt(description.substring(2)) * (wide ? 4 : 1);
        double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (!(size * width <= end - start)) {
            throw new EOFException("a NumPy array promises more values than are there");
        } else if (size == 0) {
            return Value.Nothing.NOTHING;
        } else if (type == null) {
            return texts(
                    (long) size,
                    width,
                    wide
                            ? Charset.forName(order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE")
                            : StandardCharsets.UTF_8,
                    budget);
        } else if (size == 1) {
            try (Bytes bytes = source.open()) {
                return new Value.Scalar(type.get(bytes.copy(start, width).order(order), 0));
            }
        }
        long[] kept = shape.length == 1
                ? new long[] {shape[0], 1}
                : shape.length == 3 && shape[0] == 1 ? new long[] {shape[1], shape[2]} : shape;
        return Value.Array.of(new Cube(source, start, type, order, kept, fortranOrder));
    }

    private Value texts(long count, int width, Charset charset, Limits.Budget budget) throws IOException {
        budget.spend(0, count * width);
        List<Value> texts = new ArrayList<>();
        try (Bytes bytes = source.open()) {
            for (long i = 0; i < count; i++) {
                budget.spend(0, 0);
                texts.add(new Value.Text(charset.decode(bytes.copy(start + i * width, width))
                        .toString()
                        .trim()));
            }
        }
        return new Value.Cells(texts);
    }
}
