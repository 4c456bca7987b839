package org.icaflow.engine.store;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.icaflow.engine.store.h2.Artifacts;
import org.icaflow.engine.store.h2.CheckpointFiles;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Sql;

/** Deletes what no kept run needs. Records go before what they name, so the store is sound wherever a kill cuts this off. */
public final class Collector {
    /**
     * @param dropped the runs whose records go
     * @param executions how many computed units no kept run needs; their artifacts and checkpoints likewise
     * @param damaged artifacts that are needed but damaged; the next run that needs one makes it again
     */
    public record Freed(
            List<String> dropped,
            int keptRuns,
            long executions,
            long artifacts,
            long artifactBytes,
            long checkpoints,
            List<String> damaged) {}

    private final CheckpointFiles checkpoints;
    private final List<String> dropped;
    private final Set<String> keptRuns = new HashSet<>();
    private final Set<String> unfinished = new HashSet<>();
    private final Set<Long> unneededScopes = new HashSet<>();
    private final Set<Long> keptExecutions = new HashSet<>();
    private final Set<String> keptArtifacts = new HashSet<>();
    private final List<Long> unneededExecutions = new ArrayList<>();
    private final List<Row> unneededArtifacts = new ArrayList<>();
    private final List<String> keptAndStored = new ArrayList<>();
    private final List<String> damaged = new ArrayList<>();

    private Collector(Store store, List<String> dropped) {
        this.checkpoints = new CheckpointFiles(store.folder());
        this.dropped = dropped;
    }

    /** What {@link #collect} would free. */
    public static Freed plan(Path folder, Function<History, List<String>> runsToDrop) {
        try (Store store = Store.read(folder)) {
            return store.database().query(new Collector(store, runsToDrop.apply(store.history()))::mark);
        }
    }

    public static Freed collect(Path folder, Function<History, List<String>> runsToDrop) {
        // A mistake in the command must not so much as migrate the store.
        try (Store store = Store.read(folder)) {
            var unused = runsToDrop.apply(store.history());
        }
        try (Store store = Store.write(folder, "collecting garbage")) {
            Collector collector = new Collector(store, runsToDrop.apply(store.history()));
            Freed freed = store.database().query(collector::mark);
            for (String artifact : collector.keptAndStored) {
                collector.check(artifact, store.ledger());
            }
            store.database().write(collector::sweep);
            store.database().packNow();
            collector.unneededCheckpoints().forEach(collector.checkpoints::remove);
            return freed;
        } catch (StoreException e) {
            throw e.isForLackOfSpace() ? StoreException.noRoomToPack(folder) : e;
        }
    }

    private Freed mark(Sql sql) throws SQLException {
        unneededScopes.addAll(sql.query("SELECT id FROM scope", row -> row.getLong(1)));
        for (Row run : sql.rows("run", "WHERE NOT dropped ORDER BY number")) {
            if (!dropped.contains(run.text("id"))) {
                markRun(sql, run);
            }
        }
        for (Row execution : sql.rows("execution", "")) {
            // A run can be killed after saving a unit and before listing it.
            if (keptExecutions.contains(execution.whole("id")) || keptRuns.contains(execution.text("run"))) {
                keptArtifacts.add(execution.text("artifact"));
            } else {
                unneededExecutions.add(execution.whole("id"));
            }
        }
        for (Row artifact : sql.rows("artifact", "ORDER BY first_chunk")) {
            if (!keptArtifacts.contains(artifact.text("hash"))) {
                unneededArtifacts.add(artifact);
            } else {
                keptAndStored.add(artifact.text("hash"));
            }
        }
        long bytes = unneededArtifacts.stream()
                .mapToLong(artifact -> artifact.whole("bytes"))
                .sum();
        return new Freed(
                dropped,
                keptRuns.size(),
                unneededExecutions.size(),
                unneededArtifacts.size(),
                bytes,
                unneededCheckpoints().size(),
                damaged);
    }

    private void markRun(Sql sql, Row run) throws SQLException {
        String id = run.text("id");
        keptRuns.add(id);
        unfinished.remove(run.textOrNull("resumes"));
        if (run.constant("status", RunRecord.Status.class) != RunRecord.Status.DONE && !run.flag("merged")) {
            unfinished.add(id);
        }
        keptArtifacts.addAll(sql.query("SELECT hash FROM run_result WHERE run = ?", row -> row.getString(1), id));
        for (Row unit : History.unitRows(sql, run.whole("number"))) {
            unneededScopes.remove(unit.whole("scope"));
            if (unit.has("execution")) {
                keptExecutions.add(unit.whole("execution"));
            }
        }
    }

    private void check(String artifact, Ledger ledger) {
        if (ledger.read(artifact).isEmpty()) {
            ledger.markDamaged(artifact);
            damaged.add(artifact);
        }
    }

    private List<String> unneededCheckpoints() {
        return unfinished.isEmpty() ? checkpoints.keys() : List.of();
    }

    private void sweep(Sql sql) throws SQLException {
        for (Row run : sql.rows("run", "")) {
            if (dropped.contains(run.text("id"))) {
                // It still counts among the analyses that were tried.
                sql.put(History.totals(sql, run).addedTo(run).with("dropped", true));
                RunLog.removeParts(sql, run);
                sql.commit();
            }
        }
        remove(sql, "execution", unneededExecutions);
        remove(sql, "scope", unneededScopes);
        for (Row artifact : unneededArtifacts) {
            Artifacts.remove(sql, artifact);
        }
        Artifacts.removeStrayChunks(sql);
    }

    private static void remove(Sql sql, String table, Collection<Long> ids) throws SQLException {
        for (long id : ids) {
            sql.makeRoom(Sql.ROW_BYTES);
            sql.update("DELETE FROM " + table + " WHERE id = ?", id);
        }
    }
}
