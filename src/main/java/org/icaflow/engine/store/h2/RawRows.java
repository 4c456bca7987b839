package org.icaflow.engine.store.h2;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.db.ValueDataType;
import org.h2.mvstore.type.BasicDataType;
import org.h2.util.JSR310Utils;
import org.h2.value.Value;
import org.h2.value.ValueArray;
import org.jspecify.annotations.Nullable;

/** Decodes a table's rows into plain values. Any other kind of value, such as a serialised object, is taken for damage. */
final class RawRows extends BasicDataType<@Nullable Object[]> {
    private static final int TYPICAL_VALUE_BYTES = 64;

    private final ValueDataType values = new ValueDataType();
    private final int width;

    RawRows(int width) {
        this.width = width;
    }

    @Override
    public @Nullable Object[] read(ByteBuffer page) {
        @Nullable Object[] row = new Object[width];
        Arrays.setAll(row, column -> plain(values.read(page)));
        return row;
    }

    private static @Nullable Object plain(Value value) {
        return switch (value.getValueType()) {
            case Value.NULL -> null;
            case Value.BOOLEAN -> value.getBoolean();
            case Value.INTEGER, Value.BIGINT -> value.getLong();
            case Value.DOUBLE -> value.getDouble();
            case Value.CHAR, Value.VARCHAR, Value.TIMESTAMP -> value.getString();
            case Value.VARBINARY -> value.getBytesNoCopy();
            case Value.TIMESTAMP_TZ -> JSR310Utils.valueToInstant(value, null);
            case Value.ARRAY ->
                Stream.of(((ValueArray) value).getList()).map(RawRows::plain).toList();
            default -> throw new IllegalArgumentException("no column holds a value of type " + value.getValueType());
        };
    }

    @Override
    public int getMemory(@Nullable Object[] row) {
        return Arrays.stream(row)
                .mapToInt(value -> value instanceof byte[] bytes ? bytes.length : TYPICAL_VALUE_BYTES)
                .sum();
    }

    /** Chunks differ too much in size for a sample to stand for them. */
    @Override
    public boolean isMemoryEstimationAllowed() {
        return false;
    }

    @Override
    public void write(WriteBuffer page, @Nullable Object[] row) {
        throw new UnsupportedOperationException("rows are only read");
    }

    @Override
    public @Nullable Object[][] createStorage(int size) {
        return new Object[size][];
    }
}
