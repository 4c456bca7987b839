package org.icaflow.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.flywaydb.core.api.FlywayException;
import org.icaflow.base.Sha256;
import org.jspecify.annotations.Nullable;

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

    private interface RowFilter {
        boolean keeps(ResultSet row) throws SQLException;
    }

    private final Sql old;
    private final List<String> dropped;
    private final List<ArtifactRecord> stored;
    private final Set<String> runs = new HashSet<>();
    private final Set<Long> runNumbers = new HashSet<>();
    private final Set<Long> executions = new HashSet<>();
    private final Set<Integer> scopes = new HashSet<>();
    private final Set<String> artifacts = new HashSet<>();
    private final List<String> damaged = new ArrayList<>();
    private final Set<String> unfinished = new HashSet<>();

    private Collector(Sql old, List<String> dropped, List<ArtifactRecord> stored) {
        this.old = old;
        this.dropped = dropped;
        this.stored = stored;
    }

    /** What {@link #collect} would free. */
    public static Freed plan(Path folder, Function<History, List<String>> runsToDrop) {
        try (Store store = Store.read(folder)) {
            Collector collector = mark(store.database(), runsToDrop);

            return store.database().query(unused -> collector.freed());
        }
    }

    public static Freed collect(Path folder, Function<History, List<String>> runsToDrop) {
        // Opening it refuses a newer store, and migrates an older one.
        Store.read(folder).close();
        StoreFormat format = new StoreFormat(folder);
        try (StoreLock lock = StoreLock.forWriting(folder)) {
            lock.announce("collecting garbage");
            return rebuild(folder, format, runsToDrop);
        } catch (IOException | SQLException | FlywayException e) {
            throw new StoreException(folder, e);
        }
    }

    private static Freed rebuild(Path folder, StoreFormat format, Function<History, List<String>> runsToDrop)
            throws IOException, SQLException {
        List<Freed> freed = new ArrayList<>();
        format.rebuild(next -> {
            try (Database database = new Database(folder, format.connect(false))) {
                Collector collector = mark(database, runsToDrop);
                freed.add(database.query(unused -> {
                    collector.copyTo(next);
                    return collector.freed();
                }));
            }
        });
        return freed.get(0);
    }

    private static Collector mark(Database database, Function<History, List<String>> runsToDrop) {
        History history = new History(database);
        List<String> dropped = runsToDrop.apply(history);
        List<ArtifactRecord> stored = history.artifacts();
        return database.query(sql -> {
            Collector collector = new Collector(sql, dropped, stored);
            collector.markRuns();
            collector.markUnits();
            return collector;
        });
    }

    private void markRuns() throws SQLException {
        old.forEach("SELECT number, id, status, resumes FROM run WHERE NOT dropped ORDER BY number", row -> {
            if (!dropped.contains(row.getString("id"))) {
                runs.add(row.getString("id"));
                runNumbers.add(row.getLong("number"));
                unfinished.remove(row.getString("resumes"));
                if (!row.getString("status").equals("done")) {
                    unfinished.add(row.getString("id"));
                }
            }
        });
        old.forEach("SELECT run, hash FROM run_result", row -> {
            if (ofKeptRun(row)) {
                artifacts.add(row.getString("hash"));
            }
        });
    }

    private void markUnits() throws SQLException {
        old.forEach("SELECT id, scope, execution FROM run_unit", row -> {
            if (isKeptUnit(row)) {
                scopes.add(row.getInt("scope"));
                executions.add(row.getLong("execution"));
            }
        });
        // A run can be killed after saving a unit and before listing it.
        old.forEach("SELECT id, run, artifact FROM execution", row -> {
            if (ofKeptRun(row) || executions.contains(row.getLong("id"))) {
                executions.add(row.getLong("id"));
                artifacts.add(row.getString("artifact"));
            }
        });
        // JDBC gives 0 for the NULL of a failed unit.
        executions.remove(0L);
    }

    private boolean ofKeptRun(ResultSet row) throws SQLException {
        return runs.contains(row.getString("run"));
    }

    private boolean isKeptUnit(ResultSet row) throws SQLException {
        return runNumbers.contains(row.getLong("id") >> RunLog.UNIT_BITS);
    }

    private Freed freed() throws SQLException {
        List<ArtifactRecord> unneeded = stored.stream()
                .filter(artifact -> !artifacts.contains(artifact.sha256()))
                .toList();
        return new Freed(
                dropped,
                runs.size(),
                old.number("SELECT COUNT(*) FROM execution") - executions.size(),
                unneeded.size(),
                unneeded.stream().mapToLong(ArtifactRecord::bytes).sum(),
                unfinished.isEmpty() ? old.number("SELECT COUNT(*) FROM unit_checkpoint") : 0,
                damaged);
    }

    private void copyTo(Sql next) throws SQLException {
        copy(next, "run", row -> true);
        for (String run : dropped) {
            next.update("UPDATE run SET dropped = TRUE WHERE id = ?", run);
        }
        copy(next, "run_input", this::ofKeptRun);
        copy(next, "run_file", this::ofKeptRun);
        copy(next, "run_result", this::ofKeptRun);
        copy(next, "run_unit", this::isKeptUnit);
        copy(next, "scope", row -> scopes.contains(row.getInt("id")));
        copy(next, "execution", row -> executions.contains(row.getLong("id")));
        copy(next, "unit_checkpoint", row -> !unfinished.isEmpty());
        for (ArtifactRecord artifact : stored) {
            if (artifacts.contains(artifact.sha256())) {
                copy(next, artifact);
            }
        }
    }

    private void copy(Sql next, ArtifactRecord artifact) throws SQLException {
        byte[] bytes = Artifacts.read(old, artifact.sha256());
        if (Sha256.of(bytes).equals(artifact.sha256())) {
            Artifacts.save(next, artifact.sha256(), bytes);
        } else {
            next.update("INSERT INTO artifact VALUES (?, 0, 0, TRUE)", artifact.sha256());
            damaged.add(artifact.sha256());
        }
    }

    private void copy(Sql next, String table, RowFilter filter) throws SQLException {
        old.forEach("SELECT * FROM " + table, row -> {
            if (filter.keeps(row)) {
                @Nullable Object[] values = new Object[row.getMetaData().getColumnCount()];
                for (int column = 0; column < values.length; column++) {
                    values[column] = row.getObject(column + 1);
                }
                String marks = String.join(", ", Collections.nCopies(values.length, "?"));
                next.update("INSERT INTO " + table + " VALUES (" + marks + ")", values);
            }
        });
    }
}
