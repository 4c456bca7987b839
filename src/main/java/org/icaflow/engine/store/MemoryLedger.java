package org.icaflow.engine.store;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** A ledger that starts empty and outlives nothing, for work that must leave the store alone. */
public final class MemoryLedger implements Ledger {
    private final Map<String, Execution> executions = new ConcurrentHashMap<>();
    private final Map<String, byte[]> artifacts = new ConcurrentHashMap<>();
    private final AtomicLong lastId = new AtomicLong();

    @Override
    public Optional<Execution> find(String key) {
        return Optional.ofNullable(executions.get(key)).filter(found -> artifacts.containsKey(found.artifact()));
    }

    @Override
    public Optional<byte[]> read(String hash) {
        return Optional.ofNullable(artifacts.get(hash));
    }

    @Override
    public long nextExecutionId() {
        return lastId.incrementAndGet();
    }

    @Override
    public void save(Execution execution, byte[] artifact) {
        artifacts.put(execution.artifact(), artifact);
        executions.put(execution.key(), execution);
    }

    @Override
    public void whenSafe(Runnable then) {
        then.run();
    }

    @Override
    public void markDamaged(String hash) {
        artifacts.remove(hash);
    }

    @Override
    public Optional<byte[]> checkpoint(String key) {
        return Optional.empty();
    }

    @Override
    public void saveCheckpoint(String key, byte[] state) {
        // Nothing could resume from it.
    }
}
