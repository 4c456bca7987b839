package org.icaflow.engine.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.flywaydb.core.api.FlywayException;
import org.icaflow.base.Words;
import org.icaflow.engine.store.h2.Artifacts;
import org.icaflow.engine.store.h2.CheckpointFiles;
import org.icaflow.engine.store.h2.DamagedFileException;
import org.icaflow.engine.store.h2.RawDatabase;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Sql;
import org.icaflow.engine.store.h2.Table;

/** Rewrites a store with only what its kept runs need. The old file is only read, until the new one replaces it. */
public final class Collector {
    /**
     * @param dropped the runs whose records go
     * @param executions how many computed units no kept run needs; their artifacts and checkpoints likewise
     * @param damaged artifacts that are needed but could not be copied; the next run that needs one makes it again
     */
    public record Freed(
            List<String> dropped,
            int keptRuns,
            long executions,
            long artifacts,
            long artifactBytes,
            long checkpoints,
            List<String> damaged) {}

    /** About what H2 holds in memory for a row of a transaction. */
    private static final int ROW_BYTES = 400;

    private final RawDatabase old;
    private final CheckpointFiles checkpoints;
    private final List<String> dropped;

    /** A migration frees nothing. */
    private final boolean keepsAll;

    private final List<Row> runs;
    private final List<Row> stored;
    private final List<Row> executions;
    private final Map<String, Long> keptRuns = new LinkedHashMap<>();
    private final Set<Long> keptExecutions = new HashSet<>();
    private final Set<Long> keptScopes = new HashSet<>();
    private final Set<String> keptArtifacts = new HashSet<>();
    private final List<String> damaged = new ArrayList<>();
    private final Set<String> unfinished = new HashSet<>();

    private Collector(Store store, RawDatabase old, List<String> dropped, boolean keepsAll) {
        this.old = old;
        this.checkpoints = new CheckpointFiles(store.folder());
        this.dropped = dropped;
        this.keepsAll = keepsAll;
        this.stored = old.rows(Table.ARTIFACT);
        this.executions = old.rows(Table.EXECUTION);
        // A run that is dropped still counts among the analyses that were tried.
        this.runs = store.database().query(sql -> {
            List<Row> totalled = new ArrayList<>();
            for (Row run : old.rows(Table.RUN)) {
                totalled.add(History.totals(sql, run).addedTo(run));
            }
            return totalled;
        });
        markRuns();
        markUnits();
    }

    /** What {@link #collect} would free. */
    public static Freed plan(Path folder, Function<History, List<String>> runsToDrop) {
        try (Store store = Store.read(folder);
                RawDatabase old = RawDatabase.of(store.file())) {
            return new Collector(store, old, runsToDrop.apply(store.history()), false).freed();
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
    }

    @SuppressWarnings("try") // the lock is only held
    public static Freed collect(Path folder, Function<History, List<String>> runsToDrop) {
        Store.requireBegun(folder);
        StoreFormat files = new StoreFormat(folder);
        try (StoreLock lock = Store.lock(files, "collecting garbage")) {
            return rewrite(files, runsToDrop, false);
        } catch (IOException | SQLException | FlywayException e) {
            throw new StoreException(folder, e);
        }
    }

    /** H2 cannot roll DDL back, so the migrations make an empty database, and the rows are copied into that. */
    static void migrate(StoreFormat files) throws IOException, SQLException {
        rewrite(files, history -> List.of(), true);
    }

    private static Freed rewrite(StoreFormat files, Function<History, List<String>> runsToDrop, boolean keepsAll)
            throws IOException, SQLException {
        Store store = Store.read(files.folder());
        try (store;
                RawDatabase old = RawDatabase.of(store.file())) {
            Collector collector = new Collector(store, old, runsToDrop.apply(store.history()), keepsAll);
            if (old.format() == 1) {
                for (Map.Entry<String, byte[]> state : old.checkpoints().entrySet()) {
                    collector.checkpoints.write(state.getKey(), state.getValue());
                }
            }
            files.rebuild(old.commits(), next -> {
                collector.copyTo(next);
                // Windows does not replace a file that is open.
                store.close();
            });
            Freed freed = collector.freed();
            collector.unneededCheckpoints().forEach(collector.checkpoints::remove);
            return freed;
        }
    }

    private void markRuns() {
        for (Row run : runs) {
            String id = run.text("id");
            if (!run.flag("dropped") && !dropped.contains(id)) {
                keptRuns.put(id, run.whole("number"));
                unfinished.remove(run.textOrNull("resumes"));
                if (!run.text("status").equals(Words.of(RunRecord.Status.DONE)) && !run.flag("merged")) {
                    unfinished.add(id);
                }
            }
        }
        old.rows(Table.RUN_RESULT).stream()
                .filter(this::ofKeptRun)
                .forEach(result -> keptArtifacts.add(result.text("hash")));
    }

    private void markUnits() {
        for (long run : keptRuns.values()) {
            for (Row unit : unitsOf(run)) {
                keptScopes.add(unit.whole("scope"));
                if (unit.has("execution")) {
                    keptExecutions.add(unit.whole("execution"));
                }
            }
        }
        // A run can be killed after saving a unit and before listing it.
        executions.stream()
                .filter(execution -> keepsAll || ofKeptRun(execution))
                .forEach(execution -> keptExecutions.add(execution.whole("id")));
        executions.stream()
                .filter(this::isKeptExecution)
                .forEach(execution -> keptArtifacts.add(execution.text("artifact")));
    }

    private List<Row> unitsOf(long run) {
        return old.rows(Table.RUN_UNIT, RunLog.firstUnit(run), RunLog.lastUnit(run));
    }

    private boolean ofKeptRun(Row row) {
        return keptRuns.containsKey(row.text("run"));
    }

    private boolean isKeptExecution(Row execution) {
        return keptExecutions.contains(execution.whole("id"));
    }

    private boolean isKeptArtifact(Row artifact) {
        return keepsAll || keptArtifacts.contains(artifact.text("hash"));
    }

    private List<String> unneededCheckpoints() {
        return unfinished.isEmpty() && !keepsAll ? checkpoints.keys() : List.of();
    }

    private Freed freed() {
        List<Row> unneeded =
                stored.stream().filter(artifact -> !isKeptArtifact(artifact)).toList();
        return new Freed(
                dropped,
                keptRuns.size(),
                executions.stream()
                        .filter(execution -> !isKeptExecution(execution))
                        .count(),
                unneeded.size(),
                unneeded.stream().mapToLong(artifact -> artifact.whole("bytes")).sum(),
                unneededCheckpoints().size(),
                damaged);
    }

    private void copyTo(Sql next) throws SQLException, DamagedFileException {
        for (Row run : runs) {
            next.put(dropped.contains(run.text("id")) ? run.with("dropped", true) : run);
        }
        for (Table table : List.of(Table.RUN_INPUT, Table.RUN_FILE, Table.RUN_RESULT)) {
            copy(next, old.rows(table), this::ofKeptRun);
        }
        for (long run : keptRuns.values()) {
            copy(next, unitsOf(run), unit -> true);
        }
        copy(next, old.rows(Table.SCOPE), scope -> keptScopes.contains(scope.whole("id")));
        copy(next, executions, this::isKeptExecution);
        if (!old.unreadable().isEmpty()) {
            // A copy without those rows would look sound.
            throw new DamagedFileException("a part of " + old.unreadable() + " cannot be read");
        }
        for (Row artifact : stored) {
            if (isKeptArtifact(artifact)) {
                copyArtifact(next, artifact);
            }
        }
    }

    private void copyArtifact(Sql next, Row artifact) throws SQLException {
        String hash = artifact.text("hash");
        Optional<byte[]> content = old.content(artifact);
        if (content.isPresent()) {
            Artifacts.save(next, hash, content.get());
        } else {
            next.put(Table.ARTIFACT.row(hash, 0, 0, true));
            damaged.add(hash);
        }
    }

    private static void copy(Sql next, List<Row> rows, Predicate<Row> kept) throws SQLException {
        for (Row row : rows) {
            if (kept.test(row)) {
                next.makeRoom(ROW_BYTES);
                next.put(row);
            }
        }
    }
}
