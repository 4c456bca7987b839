package org.icaflow.engine.store;

import java.util.Optional;

/** What has been computed. */
public interface Ledger {
    /** The unit's latest execution whose artifact is not known to be damaged. */
    Optional<Execution> find(String key);

    /** The artifact's bytes, checked against their hash; empty if they are damaged or gone. */
    Optional<byte[]> read(String hash);

    long nextExecutionId();

    /** Keeps the execution and its artifact together, or neither. */
    void save(Execution execution, byte[] artifact);

    /** Calls back once all that has been written so far would survive a crash. */
    void whenSafe(Runnable then);

    void markDamaged(String hash);

    Optional<byte[]> checkpoint(String key);

    void saveCheckpoint(String key, byte[] state);
}
