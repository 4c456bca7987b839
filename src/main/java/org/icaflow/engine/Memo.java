package org.icaflow.engine;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.icaflow.base.Bulky;
import org.icaflow.base.SharedWork;
import org.jspecify.annotations.Nullable;

/**
 * Values by content key, made once even when many threads ask, and let go when memory runs short. Of the {@link Bulky}
 * ones it keeps only those used last, and any that a unit still holds. Java would otherwise keep them all until the
 * heap reached its limit.
 */
public final class Memo {
    private static final long LEAST_ROOM = 192 << 20;

    /** A fold works on a few tables at a time, so the room grows with the largest. */
    private static final int LARGE_VALUES = 4;

    private record Making(SharedWork work, AtomicReference<Object> made) {}

    private static final class Slot {
        private Reference<@Nullable Object> value = new WeakReference<>(null);
        private @Nullable Making making;

        /** Whoever comes while the value is being made helps to make it. */
        Object get(Supplier<?> make) {
            Making current;
            synchronized (this) {
                Object known = value.get();
                if (known != null) {
                    return known;
                }
                if (making == null) {
                    AtomicReference<Object> made = new AtomicReference<>();
                    making = new Making(new SharedWork(1, only -> make(make, made)), made);
                }
                current = making;
            }
            current.work.join();
            return Objects.requireNonNull(current.made.get());
        }

        private void make(Supplier<?> make, AtomicReference<Object> made) {
            try {
                made.set(make.get());
            } finally {
                synchronized (this) {
                    value = made.get() instanceof Bulky
                            ? new WeakReference<>(made.get())
                            : new SoftReference<>(made.get());
                    making = null;
                }
            }
        }
    }

    private record Kept(SoftReference<Bulky> value, long bytes) {}

    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    /** From the one that was used longest ago. */
    private final Map<String, Kept> kept = new LinkedHashMap<>();

    private long keptBytes;
    private long room;

    public Memo() {
        this(LEAST_ROOM);
    }

    Memo(long leastRoom) {
        room = leastRoom;
    }

    public <T> T get(String key, Class<T> type, Supplier<? extends T> make) {
        Object value = slots.computeIfAbsent(key, unused -> new Slot()).get(make);
        if (value instanceof Bulky bulky) {
            keep(key, new Kept(new SoftReference<>(bulky), bulky.bytes()));
        }
        return type.cast(value);
    }

    private synchronized void keep(String key, Kept latest) {
        Kept before = kept.remove(key);
        kept.put(key, latest);
        keptBytes += latest.bytes - (before == null ? 0 : before.bytes);
        room = Math.max(room, LARGE_VALUES * latest.bytes);
        for (Iterator<Kept> oldest = kept.values().iterator(); keptBytes > room; oldest.remove()) {
            keptBytes -= oldest.next().bytes;
        }
    }
}
