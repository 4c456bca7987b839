package org.icaflow.engine.store;

import java.nio.file.Path;

/** Another process is writing to the store. */
public final class StoreInUseException extends RuntimeException {
    private final String situation;

    StoreInUseException(Path folder, String holder) {
        this("The store " + folder + " is in use by " + holder + ".");
    }

    private StoreInUseException(String situation) {
        super(situation + " Wait for it to end, as --wait does, or choose another --store.");
        this.situation = situation;
    }

    /** Who has the store, without the advice. */
    String situation() {
        return situation;
    }
}
