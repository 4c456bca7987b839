package org.icaflow.engine.store.h2;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A column as the database declares it. */
record Column(String name, int type, boolean optional) {
    static List<Column> of(ResultSetMetaData table) throws SQLException {
        List<Column> columns = new ArrayList<>();
        for (int i = 1; i <= table.getColumnCount(); i++) {
            columns.add(new Column(
                    table.getColumnName(i).toLowerCase(Locale.ROOT),
                    table.getColumnType(i),
                    table.isNullable(i) != ResultSetMetaData.columnNoNulls));
        }
        return columns;
    }

    /** The values of a foreign or damaged file need not be of their columns' types. */
    boolean admits(@Nullable Object value) {
        if (value == null) {
            return optional;
        }
        return switch (type) {
            case Types.INTEGER, Types.BIGINT -> value instanceof Long;
            case Types.DOUBLE -> value instanceof Double;
            case Types.BOOLEAN -> value instanceof Boolean;
            case Types.CHAR ->
                value instanceof String hash
                        && hash.length() == 64
                        && hash.chars().allMatch(HexFormat::isHexDigit);
            case Types.TIMESTAMP_WITH_TIMEZONE -> value instanceof Instant;
            case Types.ARRAY -> value instanceof List<?> items && items.stream().allMatch(String.class::isInstance);
            default -> value instanceof String;
        };
    }
}
