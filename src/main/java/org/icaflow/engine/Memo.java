package org.icaflow.engine;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Values by content key, made once even when many threads ask, and let go when memory runs short. */
public final class Memo {
    private static final class Slot {
        private SoftReference<@Nullable Object> value = new SoftReference<>(null);

        synchronized Object get(Supplier<?> make) {
            Object known = value.get();
            if (known == null) {
                known = make.get();
                value = new SoftReference<>(known);
            }
            return known;
        }
    }

    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    public <T> T get(String key, Class<T> type, Supplier<? extends T> make) {
        return type.cast(slots.computeIfAbsent(key, unused -> new Slot()).get(make));
    }
}
