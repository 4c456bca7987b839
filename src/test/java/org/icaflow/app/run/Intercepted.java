package org.icaflow.app.run;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.icaflow.engine.Computed;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.Unit;
import org.icaflow.engine.Workers;

/** Workers with a step before each unit, which may look at it or make it fail. */
record Intercepted(Workers real, BiConsumer<Unit<?>, Scratch> before) implements Workers {
    @Override
    public CompletableFuture<Computed> submit(Unit<?> unit, Memo memo, Scratch scratch) {
        return CompletableFuture.runAsync(() -> before.accept(unit, scratch))
                .thenCompose(passed -> real.submit(unit, memo, scratch));
    }

    @Override
    public int capacity() {
        return real.capacity();
    }

    @Override
    public void close() {
        real.close();
    }
}
