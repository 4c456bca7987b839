package org.icaflow.engine.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.h2.engine.Constants;
import org.icaflow.base.Headline;
import org.icaflow.base.Sha256;
import org.icaflow.base.StageCount;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.h2.Artifacts;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Scopes;
import org.icaflow.engine.store.h2.Sql;
import org.jspecify.annotations.Nullable;

/** Writes the record of one run as it goes. */
public final class RunLog {
    /** A row of run_unit has its run's number above these bits of its id, and its own in them. */
    private static final int UNIT_BITS = 32;

    private final Database database;
    private final Row begun;
    private final String run;
    private final long number;
    private final Scopes scopes = new Scopes();
    private final Map<Integer, UnitRecord> units = new ConcurrentHashMap<>();
    private final List<InputRecord> inputs = Collections.synchronizedList(new ArrayList<>());
    private final List<RunTotals> earlier;

    RunLog(Database database, RunRecord started, List<StageCount> plan) {
        this.database = database;
        this.run = started.id();
        this.number = database.query(sql -> sql.number("SELECT MAX(number) FROM run")) + 1;
        this.begun = Row.in("run")
                .with("number", number)
                .with("id", run)
                .with("name", started.name())
                .with("status", RunRecord.Status.INTERRUPTED)
                .with("started", started.started())
                .with("job", started.job())
                .with("environment", started.environment())
                .with("stages", started.stages())
                .with("warnings", fitting(started.warnings()))
                .with("resumes", started.resumes())
                .with("dropped", false)
                .with("plan", Json.compact(Nodes.of(plan)));
        List<Row> untotalled = new ArrayList<>();
        this.earlier = database.query(sql -> {
            List<RunTotals> all = new ArrayList<>();
            for (Row row : sql.rows("run", "")) {
                RunTotals totals = History.totals(sql, row);
                all.add(totals);
                if (!row.has("parts")) {
                    untotalled.add(totals.addedTo(row));
                }
            }
            return all;
        });
        database.write(sql -> {
            for (Row row : untotalled) {
                sql.put(row);
            }
            sql.put(begun);
        });
        // A run whose id has been shown can be resumed.
        database.flush();
    }

    static long firstUnit(long run) {
        return run << UNIT_BITS;
    }

    static long lastUnit(long run) {
        return firstUnit(run + 1) - 1;
    }

    /** Leaves only the run's own row. */
    static void removeParts(Sql sql, Row run) throws SQLException {
        long number = run.whole("number");
        sql.update("DELETE FROM run_unit WHERE id BETWEEN ? AND ?", firstUnit(number), lastUnit(number));
        for (String table : Row.PARTS) {
            sql.update("DELETE FROM " + table + " WHERE run = ?", run.text("id"));
        }
    }

    public void add(InputRecord input) {
        inputs.add(input);
        database.write(sql -> {
            sql.put("run_input", run, input.number(), input.name(), input.hash());
            for (int i = 0; i < input.files().size(); i++) {
                FileRecord file = input.files().get(i);
                sql.put("run_file", run, input.number(), i, file.path(), file.sha256(), file.bytes());
            }
        });
    }

    /** Adds the unit, or replaces what was said under its number. */
    public void add(UnitRecord unit) {
        units.put(unit.number(), unit);
        Execution execution = unit.execution();
        database.write(sql -> sql.put(
                "run_unit",
                firstUnit(number) + unit.number(),
                unit.stage(),
                scopes.idOf(Json.compact(Nodes.of(unit.scope())), sql),
                unit.outcome(),
                execution == null ? null : execution.id(),
                Json.compact(Nodes.of(unit.inputs())),
                unit.error()));
    }

    /** How many different analyses the store has seen on this run's recordings, with those of its units so far. */
    public int analysesTried() {
        RunTotals.Tried tried = new RunTotals.Tried();
        earlier.forEach(totals -> tried.add(totals.recordings(), totals.analyses()));
        Set<String> recordings = RunTotals.recordings(units.values(), List.copyOf(inputs));
        tried.add(recordings, RunTotals.analyses(units.values()));
        return tried.on(recordings);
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
            @Nullable Headline headline,
            List<String> cautions,
            List<String> warnings,
            List<FileRecord> results) {
        Row ended = begun.with("status", status)
                .with("seconds", seconds)
                .with("finding", finding)
                .with("cautions", fitting(cautions))
                .with("warnings", fitting(warnings));
        database.write(sql -> {
            for (FileRecord file : results) {
                sql.put("run_result", run, file.path(), file.sha256(), file.bytes());
            }
            // Units may still come in when a run has failed, so the next run works out its totals.
            Row totalled = finding == null
                    ? ended
                    : RunTotals.of(units.values(), List.copyOf(inputs), results).addedTo(ended);
            sql.put(headline == null ? totalled : HeadlineColumns.added(headline, totalled));
        });
        database.flush();
    }

    private static List<String> fitting(List<String> warnings) {
        return warnings.stream().limit(Constants.MAX_ARRAY_CARDINALITY).toList();
    }
}
