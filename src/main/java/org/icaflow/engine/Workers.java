package org.icaflow.engine;

import java.util.concurrent.CompletableFuture;

/** Where units are computed. */
public interface Workers extends AutoCloseable {
    /** Must not block. The memo and the scratch serve only a unit that is computed in this JVM. */
    CompletableFuture<Computed> submit(Unit<?> unit, Memo memo, Scratch scratch);

    /** How many units are computed at a time. */
    int capacity();

    @Override
    void close();
}
