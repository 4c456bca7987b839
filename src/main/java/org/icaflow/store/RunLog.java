package org.icaflow.store;

import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.h2.engine.Constants;
import org.icaflow.base.Sha256;
import org.icaflow.base.Words;
import org.icaflow.settings.Json;
import org.icaflow.settings.Nodes;
import org.jspecify.annotations.Nullable;

/** Writes the record of one run as it goes. */
public final class RunLog {
    /** A row of run_unit has its run's number above these bits of its id, and its own in them. */
    static final int UNIT_BITS = 32;

    private final Database database;
    private final String run;
    private final long number;

    /** Used by the database's thread alone. */
    private final Map<String, Integer> scopes = new HashMap<>();

    private int lastScope;

    RunLog(Database database, RunRecord started) {
        this.database = database;
        this.run = started.id();
        this.number = database.query(sql -> sql.number("SELECT MAX(number) FROM run")) + 1;
        database.write(sql -> {
            sql.forEach("SELECT * FROM scope", row -> scopes.put(row.getString("labels"), row.getInt("id")));
            lastScope = (int) sql.number("SELECT MAX(id) FROM scope");
            sql.update(
                    """
                    INSERT INTO run (number, id, name, status, started, job, environment, stages, warnings, resumes)
                    VALUES (?, ?, ?, 'interrupted', ?, ?, ?, ?, ?, ?)""",
                    number,
                    run,
                    started.name(),
                    started.started().atOffset(ZoneOffset.UTC),
                    started.job(),
                    started.environment(),
                    started.stages(),
                    fitting(started.warnings()),
                    started.resumes());
        });
        // A run whose id has been shown can be resumed.
        database.flush();
    }

    public void add(InputRecord input) {
        database.write(sql -> {
            sql.update("INSERT INTO run_input VALUES (?, ?, ?, ?)", run, input.number(), input.name(), input.hash());
            for (int i = 0; i < input.files().size(); i++) {
                FileRecord file = input.files().get(i);
                sql.update(
                        "INSERT INTO run_file VALUES (?, ?, ?, ?, ?, ?)",
                        run,
                        input.number(),
                        i,
                        file.path(),
                        file.sha256(),
                        file.bytes());
            }
        });
    }

    /** Adds the unit, or replaces what was said under its number. */
    public void add(UnitRecord unit) {
        Execution execution = unit.execution();
        String labels = Json.compact(Nodes.of(unit.scope()));
        database.write(sql -> sql.update(
                "MERGE INTO run_unit VALUES (?, ?, ?, ?, ?, ?, ?)",
                (number << UNIT_BITS) + unit.number(),
                unit.stage(),
                scope(sql, labels),
                Words.of(unit.outcome()),
                execution == null ? null : execution.id(),
                Json.compact(Nodes.of(unit.inputs())),
                unit.error()));
    }

    private int scope(Sql sql, String labels) throws SQLException {
        Integer known = scopes.get(labels);
        if (known != null) {
            return known;
        }
        lastScope++;
        sql.update("INSERT INTO scope VALUES (?, ?)", lastScope, labels);
        scopes.put(labels, lastScope);
        return lastScope;
    }

    /** Keeps the content of a result file, which the output folder holds only until the next run. */
    public void keep(byte[] content) {
        String hash = Sha256.of(content);
        database.write(content.length, sql -> Artifacts.save(sql, hash, content), () -> {});
    }

    /** Returns once the whole record is on the device. */
    public void end(
            RunRecord.Status status,
            double seconds,
            @Nullable String finding,
            List<String> warnings,
            List<FileRecord> results) {
        database.write(sql -> {
            for (FileRecord file : results) {
                sql.update("MERGE INTO run_result VALUES (?, ?, ?, ?)", run, file.path(), file.sha256(), file.bytes());
            }
            sql.update(
                    "UPDATE run SET status = ?, seconds = ?, finding = ?, warnings = ? WHERE id = ?",
                    Words.of(status),
                    seconds,
                    finding,
                    fitting(warnings),
                    run);
        });
        database.flush();
    }

    private static List<String> fitting(List<String> warnings) {
        return warnings.stream().limit(Constants.MAX_ARRAY_CARDINALITY).toList();
    }
}
