package org.icaflow.engine.store.h2;

import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A row of a {@link Table}. One that did not match its checksum never does, however it is changed and copied. */
public final class Row {
    private final Table table;
    private final @Nullable Object[] values;
    private final boolean intact;

    Row(Table table, @Nullable Object[] values, boolean intact) {
        this.table = table;
        this.values = values;
        this.intact = intact;
        Arrays.setAll(values, column -> plain(values[column]));
    }

    /** @param stored as many values as the table has in the store's format */
    static Row of(Table table, @Nullable Object[] stored) {
        int columns = table.columns().size();
        Row row = new Row(table, Arrays.copyOf(stored, columns), true);
        boolean matches =
                stored.length <= columns || (stored[columns] instanceof Number sum && sum.intValue() == row.checksum());
        return matches ? row : new Row(table, row.values, false);
    }

    static Row of(Table table, ResultSet found) throws SQLException {
        @Nullable Object[] stored = new Object[found.getMetaData().getColumnCount()];
        for (int column = 0; column < stored.length; column++) {
            Object value = found.getObject(column + 1);
            stored[column] = value instanceof java.sql.Array array ? Arrays.asList((Object[]) array.getArray()) : value;
        }
        return of(table, stored);
    }

    /** As H2 gives it back. */
    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Integer whole) {
            return whole.longValue();
        } else if (value instanceof Double real) {
            return real == 0 ? 0.0 : real;
        } else if (value instanceof OffsetDateTime time) {
            return time.toInstant();
        }
        return value instanceof Instant time ? time.truncatedTo(ChronoUnit.MILLIS) : value;
    }

    public Table table() {
        return table;
    }

    /** Always true in the first format, which has no checksums. */
    public boolean isIntact() {
        return intact;
    }

    /** Whether each value is of its column's kind, as those of a foreign or damaged file need not be. */
    boolean isWellFormed() {
        for (int i = 0; i < values.length; i++) {
            Table.Column column = table.columns().get(i);
            Object value = values[i];
            if (value == null ? !column.optional() : !isOfKind(value, column.kind())) {
                return false;
            }
        }
        return true;
    }

    private static boolean isOfKind(Object value, Table.Kind kind) {
        return switch (kind) {
            case WHOLE -> value instanceof Long;
            case REAL -> value instanceof Double;
            case FLAG -> value instanceof Boolean;
            case TEXT -> value instanceof String;
            case HASH ->
                value instanceof String hash
                        && hash.length() == 64
                        && hash.chars().allMatch(HexFormat::isHexDigit);
            case TIME -> value instanceof Instant;
            case TEXTS -> value instanceof List<?> items && items.stream().allMatch(String.class::isInstance);
        };
    }

    public Row with(String column, @Nullable Object value) {
        @Nullable Object[] changed = values.clone();
        changed[table.indexOf(column)] = value;
        return new Row(table, changed, intact);
    }

    public boolean has(String column) {
        return values[table.indexOf(column)] != null;
    }

    public long whole(String column) {
        return (Long) required(column);
    }

    public double real(String column) {
        return (Double) required(column);
    }

    /** False for null. */
    public boolean flag(String column) {
        return Objects.equals(values[table.indexOf(column)], true);
    }

    public String text(String column) {
        return (String) required(column);
    }

    public @Nullable String textOrNull(String column) {
        return (String) values[table.indexOf(column)];
    }

    public Instant time(String column) {
        return (Instant) required(column);
    }

    public List<String> texts(String column) {
        return ((List<?>) required(column)).stream().map(String::valueOf).toList();
    }

    private Object required(String column) {
        return Objects.requireNonNull(values[table.indexOf(column)], column);
    }

    /** Whether H2's indexes lead to this row. */
    public boolean isFoundIn(Sql sql) throws SQLException {
        List<String> by = switch (table) {
            case EXECUTION -> List.of("unit_key");
            case RUN -> List.of("id");
            default -> table.key().stream().map(Table.Column::name).toList();
        };
        return sql
                .rows(
                        table,
                        "WHERE " + String.join(" = ? AND ", by) + " = ?",
                        by.stream().map(this::required).toArray())
                .stream()
                .anyMatch(found -> found.checksum() == checksum());
    }

    /** The values for {@link Table#merge}. */
    @Nullable
    Object[] bound() {
        @Nullable Object[] bound = new Object[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            bound[i] = values[i] instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : values[i];
        }
        bound[values.length] = intact ? checksum() : ~checksum();
        return bound;
    }

    /** Nulls are left out, so that a column which a later format adds changes no checksum. */
    private int checksum() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value != null) {
                text.append(i).append('=').append(spelled(value)).append('\n');
            }
        }
        CRC32C sum = new CRC32C();
        sum.update(text.toString().getBytes(StandardCharsets.UTF_8));
        return (int) sum.getValue();
    }

    /** Java versions print some doubles differently. */
    private static Object spelled(Object value) {
        if (value instanceof Double real) {
            return Double.doubleToLongBits(real);
        }
        return value instanceof Instant time ? time.toEpochMilli() : value;
    }
}
