package org.icaflow.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.icaflow.base.Sha256;

/** Executions, artifacts and checkpoints in H2. */
final class StoredLedger implements Ledger {
    private final Database database;
    private final AtomicLong lastId;

    /** A run asks twice for each key: when it plans, and when it executes. */
    private final Map<String, Execution> found = new ConcurrentHashMap<>();

    StoredLedger(Database database) {
        this.database = database;
        this.lastId = new AtomicLong(database.query(sql -> sql.number("SELECT MAX(id) FROM execution")));
    }

    static Execution execution(ResultSet row) throws SQLException {
        return new Execution(
                row.getLong("id"),
                row.getString("unit_key"),
                row.getString("stage"),
                row.getInt("version"),
                row.getString("settings"),
                row.getString("artifact"),
                row.getString("run"),
                row.getObject("ended", Instant.class),
                row.getDouble("seconds"),
                Sql.array(row, "warnings", String.class));
    }

    @Override
    public Optional<Execution> find(String key) {
        return Optional.ofNullable(
                found.computeIfAbsent(key, unknown -> latest(key).orElse(null)));
    }

    private Optional<Execution> latest(String key) {
        String text = """
                SELECT e.* FROM execution e
                WHERE e.unit_key = ? AND EXISTS (SELECT 1 FROM artifact a WHERE a.hash = e.artifact AND NOT a.damaged)
                ORDER BY e.id DESC LIMIT 1""";
        return database.query(sql -> sql.query(text, StoredLedger::execution, key)).stream()
                .findFirst();
    }

    @Override
    public Optional<byte[]> read(String hash) {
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
                    sql.update(
                            "INSERT INTO execution VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                            execution.id(),
                            execution.key(),
                            execution.stage(),
                            execution.version(),
                            execution.settings(),
                            execution.artifact(),
                            execution.run(),
                            execution.ended().atOffset(ZoneOffset.UTC),
                            execution.seconds(),
                            execution.warnings());
                    sql.update("DELETE FROM unit_checkpoint WHERE unit_key = ?", execution.key());
                },
                () -> {});
        found.remove(execution.key());
    }

    @Override
    public void whenSafe(Runnable then) {
        database.write(0, sql -> {}, then);
    }

    @Override
    public void markDamaged(String hash) {
        database.write(sql -> sql.update("UPDATE artifact SET damaged = TRUE WHERE hash = ?", hash));
        found.clear();
    }

    @Override
    public Optional<byte[]> checkpoint(String key) {
        Sql.RowReader<Optional<byte[]>> ifSound = row -> {
            byte[] state = row.getBytes("state");
            return Sha256.of(state).equals(row.getString("hash")) ? Optional.of(state) : Optional.empty();
        };
        return database
                .query(sql -> sql.query("SELECT * FROM unit_checkpoint WHERE unit_key = ?", ifSound, key))
                .stream()
                .flatMap(Optional::stream)
                .findFirst();
    }

    @Override
    public void saveCheckpoint(String key, byte[] state) {
        database.write(
                state.length,
                sql -> sql.update("MERGE INTO unit_checkpoint VALUES (?, ?, ?)", key, Sha256.of(state), state),
                () -> {});
    }
}
