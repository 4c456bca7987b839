package org.icaflow.engine;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;

/**
 * Asks Java to collect once the heap has grown well beyond what was last in use. The parallel collector of
 * Java 25 would rather fill the whole heap, which may be most of the machine's memory.
 */
final class Garbage {
    /** Set with the launcher's own heap options, so that a user's heap and a host program are left alone. */
    private static final boolean IS_OURS = Boolean.getBoolean("icaflow.small-heap")
            && ModuleLayer.boot().findModule("jdk.management").isPresent();

    private static final long LEAST_LIMIT = 660 << 20;

    /** A study that needs more than this is large, and is better served by few collections than by a tight heap. */
    private static final long LARGE = 700 << 20;

    private static final long NANOS_BETWEEN_LOOKS = 20_000_000;

    private static boolean isWatched;
    private static long limit = LEAST_LIMIT;

    private Garbage() {}

    /** From now on, since one unit can leave much. */
    static synchronized void watch() {
        if (IS_OURS && !isWatched) {
            isWatched = true;
            Thread watcher = new Thread(
                    () -> {
                        while (true) {
                            LockSupport.parkNanos(NANOS_BETWEEN_LOOKS);
                            collectIfMuch();
                        }
                    },
                    "icaflow-garbage");
            watcher.setDaemon(true);
            watcher.start();
        }
    }

    private static void collectIfMuch() {
        if (used() > limit) {
            System.gc();
            long inUse = used();
            limit = Math.max(LEAST_LIMIT, inUse + (inUse > LARGE ? inUse / 2 : inUse / 8));
            if (inUse > LARGE) {
                HotSpotDiagnosticMXBean java = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                java.setVMOption("MaxHeapFreeRatio", "40");
                java.setVMOption("MinHeapFreeRatio", "30");
            }
        }
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
