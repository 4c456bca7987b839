package org.icaflow.store;

import java.nio.file.Path;

/** Another process holds the store. */
public final class StoreInUseException extends RuntimeException {
    StoreInUseException(Path folder, String holder) {
        super("The store " + folder + " is in use by " + holder + ". Wait for it to end, or choose another --store.");
    }
}
