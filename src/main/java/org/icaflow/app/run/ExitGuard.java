package org.icaflow.app.run;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.icaflow.engine.store.Store;

/** Saves what is finished when the process is told to end, as by Ctrl-C. */
final class ExitGuard implements AutoCloseable {
    /** The store is safe to kill, so a slow disk is not waited for. */
    private static final long PATIENCE_SECONDS = 3;

    private final Thread hook;
    private volatile boolean exiting;

    ExitGuard(Store store, Runnable afterSaving) {
        hook = new Thread(
                () -> {
                    exiting = true;
                    Background.start(() -> {
                                store.closeInHaste();
                                return true;
                            })
                            .exceptionally(failure -> false)
                            .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                            .join();
                    afterSaving.run();
                },
                "icaflow-exit");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** The run fails once its store is closed under it; that is no news, so it waits for the process to end. */
    void waitIfExiting() {
        while (exiting) {
            LockSupport.park();
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            exiting = true;
            waitIfExiting();
        }
    }
}
