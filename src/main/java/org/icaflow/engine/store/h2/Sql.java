package org.icaflow.engine.store.h2;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.FileStore;
import org.jspecify.annotations.Nullable;

/** Statements on the store's connection. Values are always bound, never spliced into the text. */
public final class Sql implements AutoCloseable {
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** About what H2 holds in memory for a row of a transaction. */
    public static final int ROW_BYTES = 400;

    /** Well below what makes H2 save pages of an open transaction, which it would have to write again at the commit. */
    private static final long MOST_PENDING_BYTES =
            Math.min(4 << 20, Runtime.getRuntime().maxMemory() / 64);

    private final Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();
    private final Map<String, List<Column>> columns = new HashMap<>();
    private final Map<String, List<String>> keys = new HashMap<>();
    private final Map<String, String> merges = new HashMap<>();
    private long pendingBytes;

    public Sql(Connection connection) throws SQLException {
        this.connection = connection;
        connection.setAutoCommit(false);
    }

    public int update(String text, @Nullable Object... values) throws SQLException {
        return bound(text, values).executeUpdate();
    }

    /** Adds the row, or replaces the one that has its key. */
    public void put(Row row) throws SQLException {
        List<Column> declared = columns(row.table());
        update(
                merges.computeIfAbsent(
                        row.table(),
                        table -> "MERGE INTO " + table + " VALUES (" + "?, ".repeat(declared.size() - 1) + "?)"),
                row.bound(declared));
    }

    /** @param values of the table's columns, up to its checksum */
    public void put(String table, @Nullable Object... values) throws SQLException {
        put(Row.of(table, columns(table), values));
    }

    List<Column> columns(String table) throws SQLException {
        List<Column> known = columns.get(table);
        if (known == null) {
            known = Column.of(bound("SELECT * FROM " + table).getMetaData());
            columns.put(table, known);
        }
        return known;
    }

    /** The columns of the table's primary key. */
    List<String> key(String table) throws SQLException {
        if (!keys.containsKey(table)) {
            List<String> names = new ArrayList<>();
            try (ResultSet key =
                    connection.getMetaData().getPrimaryKeys(null, "PUBLIC", table.toUpperCase(Locale.ROOT))) {
                while (key.next()) {
                    names.add(key.getString("COLUMN_NAME").toLowerCase(Locale.ROOT));
                }
            }
            keys.put(table, names);
        }
        return Objects.requireNonNull(keys.get(table));
    }

    /** @param clause what follows the table's name */
    public List<Row> rows(String table, String clause, @Nullable Object... values) throws SQLException {
        List<Column> declared = columns(table);
        return query("SELECT * FROM " + table + " " + clause, found -> Row.of(table, declared, found), values);
    }

    public <T> List<T> query(String text, RowReader<T> reader, @Nullable Object... values) throws SQLException {
        try (ResultSet row = bound(text, values).executeQuery()) {
            List<T> rows = new ArrayList<>();
            while (row.next()) {
                rows.add(reader.read(row));
            }
            return rows;
        }
    }

    /** The value of a query for one number; 0 for NULL. */
    public long number(String text, @Nullable Object... values) throws SQLException {
        return query(text, row -> row.getLong(1), values).get(0);
    }

    public void commit() throws SQLException {
        connection.commit();
        pendingBytes = 0;
    }

    /** Commits if the transaction could not take that many more bytes. Call it only where a crash may cut the work off. */
    public void makeRoom(long bytes) throws SQLException {
        if (pendingBytes + bytes > MOST_PENDING_BYTES) {
            commit();
        }
        pendingBytes += bytes;
    }

    /** The file under the connection. */
    public FileStore<?> file() throws SQLException {
        SessionLocal session =
                (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
        return session.getDatabase().getStore().getMvStore().getFileStore();
    }

    /** Rolls back what is not committed. */
    @Override
    public void close() throws SQLException {
        connection.close();
    }

    boolean isClosed() throws SQLException {
        return !connection.isValid(0);
    }

    private PreparedStatement bound(String text, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = prepared.get(text);
        if (statement == null) {
            statement = connection.prepareStatement(text);
            prepared.put(text, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i] instanceof List<?> items ? items.toArray() : values[i]);
        }
        return statement;
    }
}
