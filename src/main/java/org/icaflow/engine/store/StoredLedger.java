package org.icaflow.engine.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.icaflow.base.Sha256;
import org.icaflow.engine.store.h2.Artifacts;
import org.icaflow.engine.store.h2.CheckpointFiles;
import org.icaflow.engine.store.h2.Row;

/** Executions and artifacts in H2, and checkpoints beside it. */
final class StoredLedger implements Ledger {
    private static final int MISSES_BEFORE_LISTING = 64;
    private static final int SMALL_ARTIFACT_BYTES = 1 << 16;
    private static final int RECENT_ARTIFACTS = 128;

    private final Path folder;
    private final Database database;
    private final CheckpointFiles checkpoints;
    private final Set<String> checkpointed = ConcurrentHashMap.newKeySet();
    private final AtomicLong lastId;

    /** A run asks twice for each key: when it plans, and when it executes. */
    private final Map<String, Execution> found = new ConcurrentHashMap<>();

    /**
     * A small unit takes less time than a question to the database's thread, which may be waiting for the disk. So a run
     * with many new units learns all stored keys at once, and small outputs stay at hand for the units that follow.
     */
    private final Set<Integer> keyHashes = ConcurrentHashMap.newKeySet();

    private final Map<String, byte[]> recent = new LinkedHashMap<>();
    private final AtomicInteger misses = new AtomicInteger();
    private volatile boolean keysListed;

    StoredLedger(Path folder, Database database) {
        this.folder = folder;
        this.database = database;
        this.checkpoints = new CheckpointFiles(folder);
        checkpointed.addAll(checkpoints.keys());
        this.lastId = new AtomicLong(database.query(sql -> Math.max(0, sql.number("SELECT MAX(id) FROM execution"))));
    }

    static Execution execution(Row row) {
        return new Execution(
                row.whole("id"),
                row.text("unit_key"),
                row.text("stage"),
                (int) row.whole("version"),
                row.text("settings"),
                row.text("artifact"),
                row.text("run"),
                row.time("ended"),
                row.real("seconds"),
                row.texts("warnings"));
    }

    @Override
    public Optional<Execution> find(String key) {
        if (keysListed && !keyHashes.contains(key.hashCode())) {
            return Optional.empty();
        }
        Execution execution = found.computeIfAbsent(key, unknown -> latest(key).orElse(null));
        if (execution == null && misses.incrementAndGet() == MISSES_BEFORE_LISTING) {
            keyHashes.addAll(database.query(sql -> sql.query(
                    "SELECT unit_key FROM execution", row -> row.getString(1).hashCode())));
            keysListed = true;
        }
        return Optional.ofNullable(execution);
    }

    /** Merged executions have ids below zero, so the store's own come first. */
    private Optional<Execution> latest(String key) {
        String clause = """
                e WHERE e.unit_key = ? AND EXISTS (SELECT 1 FROM artifact a WHERE a.hash = e.artifact AND NOT a.damaged)
                ORDER BY e.id DESC""";
        return database.query(sql -> sql.rows("execution", clause, key)).stream()
                .filter(Row::isIntact)
                .map(StoredLedger::execution)
                .findFirst();
    }

    @Override
    public Optional<byte[]> read(String hash) {
        synchronized (recent) {
            if (recent.containsKey(hash)) {
                return Optional.of(recent.get(hash));
            }
        }
        byte[] bytes = database.query(sql -> Artifacts.read(sql, hash));
        return Sha256.of(bytes).equals(hash) ? Optional.of(bytes) : Optional.empty();
    }

    @Override
    public long nextExecutionId() {
        return lastId.incrementAndGet();
    }

    @Override
    public void save(Execution execution, byte[] artifact) {
        database.write(
                artifact.length,
                sql -> {
                    Artifacts.save(sql, execution.artifact(), artifact);
                    sql.put(
                            "execution",
                            execution.id(),
                            execution.key(),
                            execution.stage(),
                            execution.version(),
                            execution.settings(),
                            execution.artifact(),
                            execution.run(),
                            execution.ended(),
                            execution.seconds(),
                            execution.warnings());
                },
                () -> {
                    if (checkpointed.remove(execution.key())) {
                        checkpoints.remove(execution.key());
                    }
                });
        keyHashes.add(execution.key().hashCode());
        found.remove(execution.key());
        if (artifact.length <= SMALL_ARTIFACT_BYTES) {
            synchronized (recent) {
                recent.put(execution.artifact(), artifact);
                if (recent.size() > RECENT_ARTIFACTS) {
                    recent.remove(recent.keySet().iterator().next());
                }
            }
        }
    }

    @Override
    public void whenSafe(Runnable then) {
        database.write(0, sql -> {}, then);
    }

    @Override
    public void markDamaged(String hash) {
        database.write(sql -> {
            for (Row artifact : sql.rows("artifact", "WHERE hash = ?", hash)) {
                sql.put(artifact.with("damaged", true));
            }
        });
        found.clear();
    }

    @Override
    public Optional<byte[]> checkpoint(String key) {
        return checkpointed.contains(key) ? checkpoints.read(key) : Optional.empty();
    }

    @Override
    public void saveCheckpoint(String key, byte[] state) {
        try {
            checkpoints.write(key, state);
            checkpointed.add(key);
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
    }
}
