package org.icaflow.engine;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.icaflow.base.Bulky;
import org.icaflow.base.SharedWork;
import org.jspecify.annotations.Nullable;

/**
 * Values by content key, made once even when many threads ask, and let go when memory runs short. Of the {@link Bulky}
 * ones it keeps only some, and any that a unit still holds. Java would otherwise keep them all until the heap reached its
 * limit. Those stay longest that were used last and took longest to make for their size (GreedyDual-Size, Cao and Irani
 * 1997), so that blocks which pass by do not push out a Gram matrix.
 */
public final class Memo {
    /** About two recordings for each thread. More would only be copied by the collector, and never be asked for again. */
    private static final long LEAST_ROOM =
            (24L << 20) * Math.max(2, Runtime.getRuntime().availableProcessors());

    /** A fold works on a few tables at a time, so the room grows with the largest. */
    private static final int LARGE_VALUES = 4;

    private record Making(SharedWork work, AtomicReference<Object> made) {}

    private static final class Slot {
        private Reference<@Nullable Object> value = new WeakReference<>(null);
        private @Nullable Making making;
        private volatile long nanoseconds;

        /** Whoever comes while the value is being made helps to make it. */
        Object get(Supplier<?> make, LongSupplier clock) {
            Making current;
            synchronized (this) {
                Object known = value.get();
                if (known != null) {
                    return known;
                }
                if (making == null) {
                    AtomicReference<Object> made = new AtomicReference<>();
                    making = new Making(new SharedWork(1, only -> make(make, made, clock)), made);
                }
                current = making;
            }
            current.work.join();
            return Objects.requireNonNull(current.made.get());
        }

        private void make(Supplier<?> make, AtomicReference<Object> made, LongSupplier clock) {
            long start = clock.getAsLong();
            try {
                made.set(make.get());
                nanoseconds = clock.getAsLong() - start;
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

    private record Kept(String key, SoftReference<Bulky> value, long bytes, double worth) {}

    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    private final Map<String, Kept> kept = new HashMap<>();
    private final NavigableSet<Kept> byWorth =
            new TreeSet<>(Comparator.comparingDouble(Kept::worth).thenComparing(Kept::key));
    /** The worth of the last value that was let go, from which a used one's is counted. */
    private double floor;

    private long keptBytes;
    private long room;
    private final LongSupplier clock;

    public Memo() {
        this(LEAST_ROOM, System::nanoTime);
    }

    Memo(long leastRoom, LongSupplier clock) {
        this.clock = clock;
        room = leastRoom;
    }

    public <T> T get(String key, Class<T> type, Supplier<? extends T> make) {
        Slot slot = slots.computeIfAbsent(key, unused -> new Slot());
        Object value = slot.get(make, clock);
        if (value instanceof Bulky bulky && bulky.bytes() > 0) {
            keep(key, bulky, slot.nanoseconds);
        }
        return type.cast(value);
    }

    private synchronized void keep(String key, Bulky value, long nanoseconds) {
        long bytes = value.bytes();
        Kept before = kept.get(key);
        if (before != null) {
            letGo(before);
        }
        room = Math.max(room, LARGE_VALUES * bytes);
        while (keptBytes + bytes > room) {
            floor = byWorth.first().worth;
            letGo(byWorth.first());
        }
        Kept latest = new Kept(key, new SoftReference<>(value), bytes, floor + (double) nanoseconds / bytes);
        kept.put(key, latest);
        byWorth.add(latest);
        keptBytes += bytes;
    }

    private void letGo(Kept value) {
        kept.remove(value.key);
        byWorth.remove(value);
        keptBytes -= value.bytes;
    }
}
