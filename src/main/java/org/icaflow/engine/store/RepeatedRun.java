package org.icaflow.engine.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.icaflow.base.Words;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Sql;
import org.icaflow.engine.store.h2.Table;

/** The record of a store's latest run, to be entered once more for a run that would reuse every one of its units. */
public final class RepeatedRun {
    private final Database database;
    private final Row run;

    /** Its inputs, their files, its results and its units. */
    private final List<Row> parts;

    private RepeatedRun(Database database, Row run, List<Row> parts) {
        this.database = database;
        this.run = run;
        this.parts = parts;
    }

    /**
     * Empty unless the run is the latest, ended well and is whole, and no output is known to be damaged. Only then does
     * each of its keys still lead to the execution that it used.
     */
    static Optional<RepeatedRun> of(Database database, String id) {
        return database.query(sql -> {
            List<Row> latest = sql.rows(Table.RUN, "ORDER BY number DESC LIMIT 1");
            if (latest.isEmpty()
                    || !isDone(latest.get(0), id)
                    || sql.number("SELECT COUNT(*) FROM artifact WHERE damaged") > 0) {
                return Optional.empty();
            }
            Row run = latest.get(0);
            List<Row> parts = parts(sql, run);
            return parts.size() == run.whole("parts") && parts.stream().allMatch(Row::isIntact)
                    ? Optional.of(new RepeatedRun(database, run, parts))
                    : Optional.empty();
        });
    }

    private static boolean isDone(Row run, String id) {
        return run.isIntact()
                && run.text("id").equals(id)
                && run.text("status").equals(Words.of(RunRecord.Status.DONE))
                && !run.flag("dropped")
                && !run.flag("merged")
                && RunTotals.in(run).isPresent();
    }

    private static List<Row> parts(Sql sql, Row run) throws SQLException {
        List<Row> parts = new ArrayList<>();
        for (Table table : List.of(Table.RUN_INPUT, Table.RUN_FILE, Table.RUN_RESULT)) {
            parts.addAll(sql.rows(table, "WHERE run = ?", run.text("id")));
        }
        long number = run.whole("number");
        parts.addAll(sql.rows(
                Table.RUN_UNIT, "WHERE id BETWEEN ? AND ?", RunLog.firstUnit(number), RunLog.lastUnit(number)));
        return parts;
    }

    /** Enters the whole record at once, and returns when it is on the device. */
    public void enterAs(RunRecord repetition, double seconds) {
        database.write(sql -> {
            sql.put(run.with("number", run.whole("number") + 1)
                    .with("id", repetition.id())
                    .with("started", repetition.started())
                    .with("seconds", seconds)
                    .with("job", repetition.job())
                    .with("resumes", null)
                    .with("pin", null)
                    .with("executed", 0)
                    .with("reused", run.whole("executed") + run.whole("reused")));
            for (Row part : parts) {
                sql.put(part.table() == Table.RUN_UNIT ? reused(part) : part.with("run", repetition.id()));
            }
        });
        database.flush();
    }

    private static Row reused(Row unit) {
        Row next = unit.with("id", unit.whole("id") + RunLog.firstUnit(1));
        return unit.text("outcome").equals(Words.of(UnitRecord.Outcome.EXECUTED))
                ? next.with("outcome", Words.of(UnitRecord.Outcome.REUSED))
                : next;
    }
}
