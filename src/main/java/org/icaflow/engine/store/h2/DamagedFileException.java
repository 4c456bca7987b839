package org.icaflow.engine.store.h2;

import java.io.IOException;

/** The bytes of a database's file are not those that were written. */
public final class DamagedFileException extends IOException {
    public DamagedFileException(String what) {
        super(what);
    }

    DamagedFileException(Throwable cause) {
        super(cause);
    }
}
