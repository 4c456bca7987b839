package org.icaflow.app.ui;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.icaflow.app.audit.Listed;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;

/** The store as it is now. It is opened again only when it has changed, and requests take turns with it. */
final class Snapshots implements AutoCloseable {
    private final Path folder;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Store store;
    private @Nullable List<Listed> runs;

    Snapshots(Path folder) {
        this.folder = folder;
    }

    Path folder() {
        return folder.toAbsolutePath().normalize();
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    synchronized <T> T read(Function<Store, T> reading) {
        if (store == null || store.isStale()) {
            close();
            store = Store.read(folder, warnings::add);
        }
        return reading.apply(store);
    }

    /** Oldest first. The page may be opened before the first run has made the store. */
    synchronized List<Listed> runs() {
        return !Store.exists(folder)
                ? List.of()
                : read(current -> {
                    if (runs == null) {
                        runs = Listed.all(current.history());
                    }
                    return runs;
                });
    }

    @Override
    public synchronized void close() {
        if (store != null) {
            store.close();
        }
        store = null;
        runs = null;
        warnings.clear();
    }
}
