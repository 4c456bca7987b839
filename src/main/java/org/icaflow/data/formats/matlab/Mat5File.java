package org.icaflow.data.formats.matlab;

import static org.icaflow.data.formats.variables.Value.Nothing.NOTHING;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.Cube;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.HeldBytes;
import org.icaflow.data.formats.binary.InflatedBytes;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.variables.Value;

/**
 * The variables of a Level 5 MAT-file, as MATLAB writes with -v6 and -v7 (MathWorks, "MAT-File Format"). The
 * libraries for it hold a whole variable in memory; here an array is only located, and read by range later.
 */
final class Mat5File {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    /** A field that holds one number, as urevent does within an event, is read whatever its name. */
    private static final int SMALL_FIELD_BYTES = 64;

    private static final int CELL_CLASS = 1;
    private static final int STRUCT_CLASS = 2;
    private static final int CHAR_CLASS = 4;
    private static final int FIRST_NUMERIC_CLASS = 6;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int COMPLEX_FLAG = 0x800;

    private static final Map<Integer, SampleType> TYPES = Map.ofEntries(
            Map.entry(1, SampleType.INT8),
            Map.entry(2, SampleType.UINT8),
            Map.entry(3, SampleType.INT16),
            Map.entry(4, SampleType.UINT16),
            Map.entry(5, SampleType.INT32),
            Map.entry(6, SampleType.UINT32),
            Map.entry(7, SampleType.FLOAT32),
            Map.entry(9, SampleType.FLOAT64),
            Map.entry(12, SampleType.INT64),
            Map.entry(13, SampleType.INT64),
            Map.entry(17, SampleType.UINT16),
            Map.entry(18, SampleType.UINT32));

    /** A data element: its content lies from start to end, and the next element begins at next. */
    private record Element(int type, long start, long end, long next) {
        long length() {
            return end - start;
        }
    }

    private record Variable(String name, Value value) {}

    private final Path file;
    private final ByteOrder order;
    private final Bytes.Source source;
    private final Bytes bytes;
    private final Limits.Budget budget;

    private Mat5File(Path file, ByteOrder order, Bytes.Source source, Bytes bytes, Limits.Budget budget) {
        this.file = file;
        this.order = order;
        this.source = source;
        this.bytes = bytes;
        this.budget = budget;
    }

    /** The variables, as the fields of one struct. */
    static Value read(Path file, ByteOrder order) throws IOException {
        Map<String, List<Value>> variables = new LinkedHashMap<>();
        long size = Files.size(file);
        try (Bytes bytes = new FileBytes(file, 1 << 14)) {
            Mat5File plain = new Mat5File(file, order, () -> new FileBytes(file), bytes, new Limits.Budget(file));
            long at = HEADER_BYTES;
            while (at + TAG_BYTES <= size) {
                Element element = plain.element(at, size);
                boolean compressed = element.type() == COMPRESSED;
                Variable variable = compressed ? plain.inflated(element) : plain.variable(element, 0);
                variables.put(variable.name(), List.of(variable.value()));
                at = compressed ? element.end() : element.next();
            }
        }
        return new Value.Struct(variables);
    }

    private Variable inflated(Element element) throws IOException {
        try (Bytes window = new InflatedBytes.Source(file, element.start(), element.length()).open()) {
            Element whole = new Mat5File(file, order, source, window, budget)
                    .element(0, InflatedBytes.MOST_INFLATION * element.length());
            // A source of its own, so that the window used here is not kept.
            Bytes.Source later =
                    HeldBytes.of(new InflatedBytes.Source(file, element.start(), element.length()), whole.end());
            return new Mat5File(file, order, later, window, budget).variable(whole, 0);
        }
    }

    private Element element(long at, long limit) throws IOException {
        ByteBuffer tag = bytes.at(at, TAG_BYTES).order(order);
        int first = tag.getInt();
        int smallLength = first >>> 16;
        long length = smallLength > 0 ? smallLength : Integer.toUnsignedLong(tag.getInt());
        long start = at + (smallLength > 0 ? 4 : TAG_BYTES);
        if (smallLength > 4 || start + length > limit) {
            throw new EOFException("the element at byte " + at + " promises " + length + " bytes, which are not there");
        }
        return new Element(
                first & 0xFFFF, start, start + length, smallLength > 0 ? at + TAG_BYTES : start + (length + 7) / 8 * 8);
    }

    private Variable variable(Element matrix, int depth) throws IOException {
        budget.spend(depth, 0);
        if (matrix.type() != MATRIX || matrix.length() == 0) {
            return new Variable("", NOTHING);
        }
        Element flagsElement = element(matrix.start(), matrix.end());
        int flags = bytes.at(flagsElement.start(), 4).order(order).getInt();
        int kind = flags & 0xFF;
        if (kind > LAST_NUMERIC_CLASS) {
            return new Variable("", NOTHING);
        }
        Element dimensions = element(flagsElement.next(), matrix.end());
        long[] shape = shape(dimensions);
        Element nameElement = element(dimensions.next(), matrix.end());
        String name = new String(content(nameElement), StandardCharsets.ISO_8859_1);
        double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        long at = nameElement.next();
        Value value = NOTHING;
        if (size == 0 || MatReader.UNREAD_FIELDS.contains(name)) {
            return new Variable(name, value);
        } else if (kind == CELL_CLASS) {
            value = cells(at, matrix.end(), size, depth);
        } else if (kind == STRUCT_CLASS) {
            value = struct(at, matrix.end(), size, depth);
        } else if (kind == CHAR_CLASS) {
            value = characters(element(at, matrix.end()), shape);
        } else if (kind >= FIRST_NUMERIC_CLASS && (flags & COMPLEX_FLAG) == 0) {
            value = numbers(element(at, matrix.end()), shape, size);
        }
        return new Variable(name, value);
    }

    private long[] shape(Element dimensions) throws IOException {
        if (dimensions.length() < 8 || dimensions.length() > 4 * Limits.NESTING) {
            throw damaged(dimensions);
        }
        ByteBuffer sizes = ByteBuffer.wrap(content(dimensions)).order(order);
        return IntStream.range(0, sizes.limit() / 4)
                .mapToLong(i -> Integer.toUnsignedLong(sizes.getInt(4 * i)))
                .toArray();
    }

    private Value cells(long start, long limit, double size, int depth) throws IOException {
        List<Value> cells = new ArrayList<>();
        long at = start;
        while (cells.size() < size) {
            Element cell = element(at, limit);
            cells.add(variable(cell, depth + 1).value());
            at = cell.next();
        }
        return new Value.Cells(cells);
    }

    private Value struct(long start, long limit, double size, int depth) throws IOException {
        Element widthElement = element(start, limit);
        int width = bytes.at(widthElement.start(), 4).order(order).getInt();
        Element namesElement = element(widthElement.next(), limit);
        byte[] packed = content(namesElement);
        List<String> names = new ArrayList<>();
        for (int at = 0; width > 0 && width <= packed.length - at; at += width) {
            names.add(new String(packed, at, width, StandardCharsets.ISO_8859_1).split("\0", 2)[0]);
        }
        Map<String, List<Value>> fields = new LinkedHashMap<>();
        long at = namesElement.next();
        for (long i = 0; i < size && !names.isEmpty(); i++) {
            for (String name : names) {
                Element field = element(at, limit);
                if (MatReader.UNREAD_FIELDS.contains(name) && field.length() > SMALL_FIELD_BYTES) {
                    budget.spend(depth, 0);
                } else {
                    fields.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(variable(field, depth + 1).value());
                }
                at = field.next();
            }
        }
        return new Value.Struct(fields);
    }

    private Value characters(Element element, long[] shape) throws IOException {
        SampleType type = TYPES.get(element.type());
        if (element.length() > Bytes.WINDOW) {
            return NOTHING;
        }
        byte[] content = content(element);
        // The type that is no number is UTF-8.
        if (type == null) {
            return Value.ofCharacters(new String(content, StandardCharsets.UTF_8), shape[0]);
        }
        return Value.ofCharacters(
                ByteBuffer.wrap(content).order(order), type.bytes == 1 ? SampleType.UINT8 : type, shape[0]);
    }

    /** MATLAB stores doubles in a narrower type where that loses nothing. */
    private Value numbers(Element element, long[] shape, double size) throws IOException {
        SampleType type = TYPES.get(element.type());
        if (type == null || size * type.bytes != (double) element.length()) {
            throw damaged(element);
        } else if (size == 1) {
            ByteBuffer number = bytes.at(element.start(), type.bytes).order(order);
            return new Value.Scalar(type.get(number, number.position()));
        }
        return Value.Array.of(new Cube(source, element.start(), type, order, shape, true));
    }

    private byte[] content(Element element) throws IOException {
        if (element.length() > Bytes.WINDOW) {
            throw damaged(element);
        }
        budget.spend(0, element.length());
        byte[] content = new byte[(int) element.length()];
        bytes.at(element.start(), content.length).get(content);
        return content;
    }

    private static IOException damaged(Element element) {
        return new IOException("the sizes of the array near byte " + element.start() + " do not agree");
    }
}
