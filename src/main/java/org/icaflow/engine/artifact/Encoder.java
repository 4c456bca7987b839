package org.icaflow.engine.artifact;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.base.Choice;
import org.icaflow.base.Choices;
import org.icaflow.base.RecordType;
import org.jspecify.annotations.Nullable;

/**
 * Writes a record as an artifact: "ICAF", the format's version, and one tagged value. Numbers are little-endian, counts
 * and whole numbers are zigzag varints, and a record type's first use gives its stored name and its components' names.
 */
public final class Encoder {
    static final byte[] HEADER = {'I', 'C', 'A', 'F', 1};

    private static final Map<Class<?>, Tag> ARRAY_TAGS =
            Map.of(double[].class, Tag.DOUBLES, float[].class, Tag.FLOATS, int[].class, Tag.INTS);

    private final Map<Class<?>, Integer> layouts = new HashMap<>();

    /** Null in the first pass, which only measures, so that a large artifact is allocated once. */
    private final @Nullable ByteBuffer out;

    private long size;

    private Encoder(@Nullable ByteBuffer out) {
        this.out = out;
    }

    public static byte[] encode(Object record) {
        Encoder measuring = new Encoder(null);
        measuring.value(record);
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(HEADER.length + measuring.size));
        out.order(ByteOrder.LITTLE_ENDIAN).put(HEADER);
        new Encoder(out).value(record);
        return out.array();
    }

    private void value(@Nullable Object value) {
        if (value == null) {
            tag(Tag.NULL);
        } else if (value instanceof Boolean flag) {
            tag(flag ? Tag.TRUE : Tag.FALSE);
        } else if (value instanceof Double || value instanceof Float) {
            tag(Tag.DOUBLE);
            doubles(new double[] {((Number) value).doubleValue()});
        } else if (value instanceof Number whole) {
            tag(Tag.WHOLE);
            whole(whole.longValue());
        } else if (value instanceof String || value instanceof Path) {
            tag(Tag.TEXT);
            text(value.toString());
        } else if (value instanceof Enum<?> || value instanceof Choice) {
            tag(Tag.TEXT);
            text(Choices.storedName(value));
        } else if (value instanceof double[] numbers && areFloats(numbers)) {
            asFloats(numbers);
        } else if (value instanceof Record) {
            record(value);
        } else if (value instanceof Map<?, ?> map) {
            tag(Tag.MAP);
            whole(map.size());
            map.keySet().stream().map(String.class::cast).sorted().forEach(key -> {
                text(key);
                value(map.get(key));
            });
        } else {
            sequence(value instanceof List<?> items ? items.toArray() : value);
        }
    }

    private static boolean areFloats(double[] numbers) {
        for (double number : numbers) {
            if ((float) number != number) {
                return false;
            }
        }
        return true;
    }

    private void asFloats(double[] numbers) {
        tag(Tag.FLOATS);
        whole(numbers.length);
        size += (long) Float.BYTES * numbers.length;
        for (int i = 0; out != null && i < numbers.length; i++) {
            out.putFloat((float) numbers[i]);
        }
    }

    private void sequence(Object array) {
        if (!array.getClass().isArray()) {
            throw new IllegalArgumentException(
                    "an artifact cannot hold a " + array.getClass().getName());
        }
        int length = Array.getLength(array);
        tag(ARRAY_TAGS.getOrDefault(array.getClass(), Tag.LIST));
        whole(length);
        if (array instanceof double[] numbers) {
            doubles(numbers);
        } else if (array instanceof float[] numbers) {
            size += (long) Float.BYTES * length;
            if (out != null) {
                out.asFloatBuffer().put(numbers);
                out.position(out.position() + Float.BYTES * length);
            }
        } else if (array instanceof int[] numbers) {
            Arrays.stream(numbers).forEach(this::whole);
        } else {
            for (int i = 0; i < length; i++) {
                value(Array.get(array, i));
            }
        }
    }

    private void record(Object record) {
        List<RecordType.Component> components = RecordType.of(record.getClass()).components();
        Integer known = layouts.putIfAbsent(record.getClass(), layouts.size());
        tag(Tag.RECORD);
        whole(known == null ? layouts.size() - 1 : known);
        if (known == null) {
            text(RecordType.storedName(record.getClass()));
            whole(components.size());
            components.forEach(component -> text(component.storedName()));
        }
        components.forEach(component -> value(component.valueIn(record)));
    }

    private void doubles(double[] numbers) {
        size += (long) Double.BYTES * numbers.length;
        if (out != null) {
            out.asDoubleBuffer().put(numbers);
            out.position(out.position() + Double.BYTES * numbers.length);
        }
    }

    private void text(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        whole(bytes.length);
        size += bytes.length;
        if (out != null) {
            out.put(bytes);
        }
    }

    private void whole(long number) {
        long rest = (number << 1) ^ (number >> 63);
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            put((int) (rest | 0x80));
        }
        put((int) rest);
    }

    private void tag(Tag tag) {
        put(tag.code());
    }

    private void put(int lowByte) {
        size++;
        if (out != null) {
            out.put((byte) lowByte);
        }
    }
}
