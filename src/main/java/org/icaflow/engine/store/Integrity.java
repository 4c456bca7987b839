package org.icaflow.engine.store;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.engine.store.h2.RawDatabase;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Sql;

/** Checks that every row of a database can be read, matches its checksum and is found by H2's indexes. */
final class Integrity {
    private static final List<String> VIEWS = List.of("runs", "units", "inputs", "files", "results", "artifacts");

    private final RawDatabase raw;
    private final Sql sql;
    private final Set<String> faults = new LinkedHashSet<>();
    private final Map<String, Long> parts = new HashMap<>();

    private Integrity(RawDatabase raw, Sql sql) {
        this.raw = raw;
        this.sql = sql;
    }

    /** @param sql on the same snapshot */
    static List<String> faults(RawDatabase raw, Sql sql) throws SQLException {
        return new Integrity(raw, sql).check();
    }

    private List<String> check() throws SQLException {
        for (String table : List.of("artifact", "execution", "scope")) {
            for (Row row : raw.rows(table)) {
                check(row, "A row of the table " + table);
            }
        }
        for (String table : Row.PARTS) {
            for (Row row : raw.rows(table)) {
                parts.merge(row.text("run"), 1L, Long::sum);
                check(row, "The record of run " + row.text("run"));
            }
        }
        for (Row run : raw.rows("run")) {
            checkRun(run);
        }
        raw.unreadable().forEach(table -> faults.add("A part of the table " + table + " cannot be read."));
        for (String view : VIEWS) {
            sql.number("SELECT COUNT(*) FROM audit_" + view + " WHERE FALSE");
        }
        return List.copyOf(faults);
    }

    private void checkRun(Row run) throws SQLException {
        String record = "The record of run " + run.text("id");
        long number = run.whole("number");
        check(run, record);
        List<Row> units = raw.rows("run_unit", RunLog.firstUnit(number), RunLog.lastUnit(number));
        if (!units.stream().allMatch(Row::isIntact)) {
            faults.add(record + " has changed.");
        }
        if (!run.flag("dropped")
                && run.has("parts")
                && run.whole("parts") != units.size() + parts.getOrDefault(run.text("id"), 0L)) {
            faults.add(record + " is not whole.");
        }
    }

    private void check(Row row, String what) {
        if (!row.isIntact()) {
            faults.add(what + " has changed.");
        } else if (!isFound(row)) {
            faults.add("The index of the table " + row.table() + " is damaged.");
        }
    }

    private boolean isFound(Row row) {
        try {
            return row.isFoundIn(sql);
        } catch (SQLException unreadable) {
            return false;
        }
    }
}
