package org.icaflow.engine;

import java.util.function.Supplier;

/** An artifact or a given, which is loaded only when its value is asked for. */
public record Input(Class<?> type, String hash, Supplier<Object> loader) {
    public <T> T value(Class<T> expected) {
        return expected.cast(loader.get());
    }
}
