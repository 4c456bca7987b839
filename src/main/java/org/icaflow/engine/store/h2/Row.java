package org.icaflow.engine.store.h2;

import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;

/** A row, by its columns' names. One that did not match its checksum never does, however it is changed and copied. */
public final class Row {
    /** What a run read and wrote. Each of these tables has the run's id in its column "run". */
    public static final List<String> PARTS = List.of("run_input", "run_file", "run_result");

    /** The tables whose rows have a checksum. */
    public static final List<String> TABLES =
            List.of("artifact", "execution", "scope", "run", "run_input", "run_file", "run_result", "run_unit");

    private static final String CHECKSUM = "checksum";

    private final String table;
    private final Map<String, @Nullable Object> values;
    private final boolean intact;

    private Row(String table, Map<String, @Nullable Object> values, boolean intact) {
        this.table = table;
        this.values = values;
        this.intact = intact;
    }

    /** With every column null. */
    public static Row in(String table) {
        return new Row(table, Map.of(), true);
    }

    /** @param stored the values of the first columns, and of the checksum if it is to be checked */
    static Row of(String table, List<Column> columns, @Nullable Object[] stored) {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (int i = 0; i < stored.length; i++) {
            values.put(columns.get(i).name(), plain(stored[i]));
        }
        Row row = new Row(table, values, true);
        boolean matches = !values.containsKey(CHECKSUM)
                || (values.get(CHECKSUM) instanceof Long sum && sum.intValue() == row.checksum(columns));
        return matches ? row : new Row(table, values, false);
    }

    static Row of(String table, List<Column> columns, ResultSet found) throws SQLException {
        @Nullable Object[] stored = new Object[columns.size()];
        for (int column = 0; column < stored.length; column++) {
            Object value = found.getObject(column + 1);
            stored[column] = value instanceof java.sql.Array array ? Arrays.asList((Object[]) array.getArray()) : value;
        }
        return of(table, columns, stored);
    }

    /** As H2 gives it back. */
    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            return Words.of(constant);
        } else if (value instanceof Integer whole) {
            return whole.longValue();
        } else if (value instanceof Double real) {
            return real == 0 ? 0.0 : real;
        } else if (value instanceof OffsetDateTime time) {
            return time.toInstant();
        }
        return value instanceof Instant time ? time.truncatedTo(ChronoUnit.MILLIS) : value;
    }

    public String table() {
        return table;
    }

    /** Always true in the first format, which has no checksums. */
    public boolean isIntact() {
        return intact;
    }

    /** For a row of the first format, which has yet to be given its checksum. */
    public Row trusted() {
        return new Row(table, values, true);
    }

    public Row with(String column, @Nullable Object value) {
        Map<String, @Nullable Object> changed = new HashMap<>(values);
        changed.put(column, plain(value));
        return new Row(table, changed, intact);
    }

    /** False also for a column that the row's format lacks. */
    public boolean has(String column) {
        return values.get(column) != null;
    }

    public long whole(String column) {
        return (Long) required(column);
    }

    /** NaN for null. */
    public double real(String column) {
        return has(column) ? (Double) required(column) : Double.NaN;
    }

    public <E extends Enum<E>> E constant(String column, Class<E> type) {
        return Enum.valueOf(type, text(column).toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** False for null. */
    public boolean flag(String column) {
        return Objects.equals(values.get(column), true);
    }

    public String text(String column) {
        return (String) required(column);
    }

    public @Nullable String textOrNull(String column) {
        return (String) values.get(column);
    }

    public Instant time(String column) {
        return (Instant) required(column);
    }

    public List<String> texts(String column) {
        return ((List<?>) required(column)).stream().map(String::valueOf).toList();
    }

    private Object required(String column) {
        return Objects.requireNonNull(values.get(column), column);
    }

    /** Whether H2's indexes lead to this row. */
    public boolean isFoundIn(Sql sql) throws SQLException {
        List<String> by = switch (table) {
            case "execution" -> List.of("unit_key");
            case "run" -> List.of("id");
            default -> sql.key(table);
        };
        List<Column> columns = sql.columns(table);
        return sql
                .rows(
                        table,
                        "WHERE " + String.join(" = ? AND ", by) + " = ?",
                        by.stream().map(this::required).toArray())
                .stream()
                .anyMatch(found -> found.checksum(columns) == checksum(columns));
    }

    /** A value for each of these columns. */
    @Nullable
    Object[] bound(List<Column> columns) {
        int checksum = intact ? checksum(columns) : ~checksum(columns);
        @Nullable Object[] bound = new Object[columns.size()];
        for (int i = 0; i < bound.length; i++) {
            Object value = columns.get(i).name().equals(CHECKSUM)
                    ? (Object) checksum
                    : values.get(columns.get(i).name());
            bound[i] = value instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : value;
        }
        return bound;
    }

    /** Nulls are left out, so that a column which a later format adds changes no checksum. */
    private int checksum(List<Column> columns) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < columns.size(); i++) {
            Object value = values.get(columns.get(i).name());
            if (value != null && !columns.get(i).name().equals(CHECKSUM)) {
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
