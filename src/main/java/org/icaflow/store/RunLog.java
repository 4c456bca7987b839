package org.icaflow.store;

import java.time.ZoneOffset;
import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.settings.Json;
import org.icaflow.settings.Nodes;

/** Writes the record of one run as it goes. */
public final class RunLog {
    private final Database database;
    private final String run;

    RunLog(Database database, RunRecord started) {
        this.database = database;
        this.run = started.id();
        database.write(sql -> sql.update(
                """
                INSERT INTO run (id, name, status, started, job, environment, warnings, resumes)
                VALUES (?, ?, 'interrupted', ?, ?, ?, ?, ?)""",
                run,
                started.name(),
                started.started().atOffset(ZoneOffset.UTC),
                started.job(),
                started.environment(),
                started.warnings(),
                started.resumes()));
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
        database.write(sql -> sql.update(
                "MERGE INTO run_unit VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                run,
                unit.number(),
                unit.stage(),
                Json.compact(Nodes.of(unit.scope())),
                Words.of(unit.outcome()),
                execution == null ? null : execution.id(),
                unit.inputs(),
                unit.error()));
    }

    /** Returns once the whole record is on the device. */
    public void end(RunRecord.Status status, double seconds, List<String> warnings, List<FileRecord> results) {
        database.write(sql -> {
            for (FileRecord file : results) {
                sql.update("INSERT INTO run_result VALUES (?, ?, ?, ?)", run, file.path(), file.sha256(), file.bytes());
            }
            sql.update(
                    "UPDATE run SET status = ?, seconds = ?, warnings = ? WHERE id = ?",
                    Words.of(status),
                    seconds,
                    warnings,
                    run);
        });
        database.flush();
    }
}
