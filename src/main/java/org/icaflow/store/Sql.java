package org.icaflow.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statements on the store's connection. Values are always bound, never spliced into the text. */
final class Sql {
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    interface RowVisitor {
        void visit(ResultSet row) throws SQLException;
    }

    private final Connection connection;

    Sql(Connection connection) {
        this.connection = connection;
    }

    int update(String text, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            bind(statement, values);
            return statement.executeUpdate();
        }
    }

    <T> List<T> query(String text, RowReader<T> reader, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            bind(statement, values);
            try (ResultSet row = statement.executeQuery()) {
                List<T> rows = new ArrayList<>();
                while (row.next()) {
                    rows.add(reader.read(row));
                }
                return rows;
            }
        }
    }

    /** The value of a query for one number; 0 for NULL. */
    long number(String text, @Nullable Object... values) throws SQLException {
        return query(text, row -> row.getLong(1), values).get(0);
    }

    void forEach(String text, RowVisitor visitor) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text);
                ResultSet row = statement.executeQuery()) {
            while (row.next()) {
                visitor.visit(row);
            }
        }
    }

    boolean isClosed() throws SQLException {
        return !connection.isValid(0);
    }

    static <T> List<T> array(ResultSet row, String column, Class<T> itemType) throws SQLException {
        return Arrays.stream((Object[]) row.getArray(column).getArray())
                .map(itemType::cast)
                .toList();
    }

    private static void bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i] instanceof List<?> items ? items.toArray() : values[i]);
        }
    }
}
