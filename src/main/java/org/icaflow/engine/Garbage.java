package org.icaflow.engine;

/**
 * Asks Java to collect once the heap has grown well beyond what was last in use. The parallel collector of
 * Java 25 would rather fill the whole heap, which may be most of the machine's memory.
 */
final class Garbage {
    /** Set with the launcher's own heap options, so that a user's heap and a host program are left alone. */
    private static final boolean IS_OURS = Boolean.getBoolean("icaflow.small-heap");

    private static final long LEAST_LIMIT = 560 << 20;

    private static long limit = LEAST_LIMIT;

    private Garbage() {}

    static synchronized void collectIfMuch() {
        if (IS_OURS && used() > limit) {
            System.gc();
            limit = Math.max(LEAST_LIMIT, used() / 2 * 3);
        }
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
