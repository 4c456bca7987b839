package org.icaflow.engine.artifact;

import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.icaflow.base.Choices;
import org.icaflow.base.RecordType;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link Encoder} wrote. The expected type decides which classes are made, never the bytes. Components are
 * matched by name, so a record that has gained a nullable one still reads its older artifacts.
 */
public final class Decoder {
    private record Layout(String name, List<String> components) {}

    private final ByteBuffer in;
    private final Function<String, Path> locate;
    private final List<Layout> layouts = new ArrayList<>();

    private Decoder(byte[] bytes, Function<String, Path> locate) {
        int header = Encoder.HEADER.length;
        if (bytes.length < header || !Arrays.equals(bytes, 0, header, Encoder.HEADER, 0, header)) {
            throw new IllegalArgumentException("not an artifact of a known format");
        }
        this.in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(header);
        this.locate = locate;
    }

    public static <T> T decode(byte[] bytes, Class<T> type) {
        return decode(bytes, type, Path::of);
    }

    /** @param locate where a path that was written on another machine lies on this one */
    public static <T> T decode(byte[] bytes, Class<T> type, Function<String, Path> locate) {
        return type.cast(Objects.requireNonNull(new Decoder(bytes, locate).value(type)));
    }

    private @Nullable Object value(Type type) {
        Class<?> raw = RecordType.rawType(type);
        return switch (Tag.of(in.get())) {
            case NULL -> null;
            case FALSE -> false;
            case TRUE -> true;
            case WHOLE -> narrowed(whole(), raw);
            case DOUBLE -> raw == float.class ? (Object) (float) in.getDouble() : (Object) in.getDouble();
            case TEXT -> named(text(), raw);
            case LIST -> raw.isArray() ? array(raw.getComponentType()) : list(RecordType.itemType(type));
            case MAP -> map(RecordType.itemType(type));
            case RECORD -> record(raw);
            case DOUBLES -> doubles();
            case FLOATS -> raw == float[].class ? floats() : widened(floats());
            case INTS -> ints();
        };
    }

    private static Object narrowed(long number, Class<?> type) {
        if (type == long.class || type == Long.class) {
            return number;
        } else if (type == byte.class) {
            return (byte) number;
        }
        return type == short.class ? (Object) (short) number : (Object) (int) number;
    }

    private Object named(String text, Class<?> type) {
        if (Choices.isSet(type)) {
            return Choices.of(type).stream()
                    .filter(member -> text.equals(Choices.storedName(member)))
                    .findFirst()
                    .orElseThrow();
        }
        return type == Path.class ? locate.apply(text) : text;
    }

    private Object array(Class<?> itemType) {
        Object array = Array.newInstance(itemType, count());
        for (int i = 0; i < Array.getLength(array); i++) {
            Array.set(array, i, value(itemType));
        }
        return array;
    }

    private List<@Nullable Object> list(Type itemType) {
        List<@Nullable Object> items = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            items.add(value(itemType));
        }
        return Collections.unmodifiableList(items);
    }

    private Map<String, @Nullable Object> map(Type itemType) {
        Map<String, @Nullable Object> entries = new TreeMap<>();
        for (int left = count(); left > 0; left--) {
            entries.put(text(), value(itemType));
        }
        return Collections.unmodifiableMap(entries);
    }

    private Object record(Class<?> expected) {
        Layout layout = layout();
        Class<?> type = expected.isRecord()
                ? expected
                : recordsUnder(expected)
                        .filter(candidate -> RecordType.storedName(candidate).equals(layout.name()))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(layout.name() + " is no " + expected));
        RecordType record = RecordType.of(type);
        List<String> names = record.components().stream()
                .map(RecordType.Component::storedName)
                .toList();
        @Nullable Object[] values = new Object[names.size()];
        for (String name : layout.components()) {
            int index = names.indexOf(name);
            if (index < 0) {
                throw new IllegalArgumentException(type.getSimpleName() + " has no " + name);
            }
            values[index] = value(record.components().get(index).type());
        }
        return record.construct(values);
    }

    private static Stream<Class<?>> recordsUnder(Class<?> type) {
        return type.isSealed()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(Decoder::recordsUnder)
                : Stream.of(type);
    }

    private Layout layout() {
        int index = Math.toIntExact(whole());
        if (index == layouts.size()) {
            String name = text();
            List<String> components = new ArrayList<>();
            for (int left = count(); left > 0; left--) {
                components.add(text());
            }
            layouts.add(new Layout(name, components));
        }
        return layouts.get(index);
    }

    private double[] doubles() {
        double[] numbers = new double[count()];
        in.asDoubleBuffer().get(numbers);
        in.position(in.position() + Double.BYTES * numbers.length);
        return numbers;
    }

    private float[] floats() {
        float[] numbers = new float[count()];
        in.asFloatBuffer().get(numbers);
        in.position(in.position() + Float.BYTES * numbers.length);
        return numbers;
    }

    private static double[] widened(float[] floats) {
        double[] numbers = new double[floats.length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = floats[i];
        }
        return numbers;
    }

    private int[] ints() {
        int[] numbers = new int[count()];
        Arrays.setAll(numbers, i -> (int) whole());
        return numbers;
    }

    private String text() {
        byte[] bytes = new byte[count()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** Each item takes a byte at least, so a foreign artifact cannot ask for much more memory than it has bytes. */
    private int count() {
        return (int) Objects.checkIndex(whole(), in.remaining() + 1L);
    }

    private long whole() {
        long zigzag = 0;
        int shift = 0;
        byte next;
        do {
            next = in.get();
            zigzag |= (next & 0x7fL) << shift;
            shift += 7;
        } while (next < 0);
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }
}
