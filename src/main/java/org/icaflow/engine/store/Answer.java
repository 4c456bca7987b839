package org.icaflow.engine.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.h2.jdbc.JdbcException;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.h2.Connections;
import org.jspecify.annotations.Nullable;

/**
 * The result of an auditor's query.
 *
 * @param columns in lower case
 */
public record Answer(List<String> columns, List<List<Node>> rows) {
    private static final String VIEWS =
            "audit_runs, audit_units, audit_inputs, audit_files, audit_results and audit_artifacts";

    /** Asks as a user who may only select from the views, of a file that is open for reading only. */
    public static Answer to(String query, Store store) {
        return store.database().query(unused -> {
            try (Connection connection = Connections.asAuditor(store.file())) {
                return ask(connection, query);
            }
        });
    }

    private static Answer ask(Connection connection, String query) {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            List<String> columns = new ArrayList<>();
            for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                columns.add(row.getMetaData().getColumnLabel(column).toLowerCase(Locale.ROOT));
            }
            List<List<Node>> rows = new ArrayList<>();
            while (row.next()) {
                List<Node> cells = new ArrayList<>();
                for (int column = 1; column <= columns.size(); column++) {
                    cells.add(cell(row, column));
                }
                rows.add(cells);
            }
            return new Answer(columns, rows);
        } catch (SQLException e) {
            String what = e instanceof JdbcException h2 ? h2.getOriginalMessage() : e.getMessage();
            throw new BadInputException(
                    "The query failed: " + String.valueOf(what).replaceAll("\\s+", " ") + ". Give one SELECT over "
                            + VIEWS + ".",
                    e);
        }
    }

    private static Node cell(ResultSet row, int column) throws SQLException {
        Object value = row.getObject(column);
        if (value instanceof java.sql.Array array) {
            return Nodes.facts(Arrays.stream((Object[]) array.getArray())
                    .map(Answer::plain)
                    .toList());
        }
        return plain(value == null || isPlain(value) ? value : row.getString(column));
    }

    private static boolean isPlain(Object value) {
        return value instanceof Number || value instanceof Boolean || value instanceof OffsetDateTime;
    }

    private static Node plain(@Nullable Object value) {
        if (value instanceof OffsetDateTime time) {
            return Nodes.facts(time.toInstant());
        }
        return Nodes.facts(value == null || isPlain(value) ? value : value.toString());
    }
}
