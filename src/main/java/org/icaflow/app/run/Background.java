package org.icaflow.app.run;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Opens things side by side, since a run with nothing to do is all start-up. */
final class Background {
    private Background() {}

    static <T> CompletableFuture<T> start(Supplier<T> open) {
        return CompletableFuture.supplyAsync(open, task -> {
            Thread daemon = new Thread(task, "icaflow-opening");
            daemon.setDaemon(true);
            daemon.start();
        });
    }

    /** For what is slow the first time: Tablesaw's first table searches every jar for readers. */
    @SuppressWarnings("FutureReturnValueIgnored") // the real use meets the same failure
    static void warmUp(Supplier<?> firstUse) {
        start(firstUse);
    }

    /** A failure to open is left to whoever wanted the thing. */
    static <T> void closeWhenReady(CompletableFuture<T> opening, Consumer<T> close) {
        if (opening.handle((opened, failure) -> failure == null).join()) {
            close.accept(opening.join());
        }
    }
}
