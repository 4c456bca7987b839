package org.icaflow.store;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** The store could not be read or written. The message says what to do. */
public final class StoreException extends RuntimeException {
    StoreException(Path folder, Throwable cause) {
        super(explain(folder, cause), cause);
    }

    private static String explain(Path folder, Throwable failure) {
        var causes = Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .limit(20)
                .toList();
        String root = String.valueOf(causes.get(causes.size() - 1).getMessage())
                .lines()
                .findFirst()
                .orElse("");
        String all = causes.toString().toLowerCase(Locale.ROOT);
        if (all.contains("outofmemory") || all.contains("out of memory")) {
            return "Java ran out of memory. Finished units are kept. Give it more, as in JAVA_OPTS=-Xmx4g, "
                    + "or use fewer --threads.";
        }
        if (Stream.of("no space", "not enough space", "file too large", "quota").anyMatch(all::contains)) {
            return "The disk of the store " + folder + " is full (" + root + "). Finished units are kept. "
                    + "Free some space and go on with 'icaflow resume' or the same command.";
        }
        if (Stream.of("accessdenied", "read-only", "permission denied", "not a directory")
                .anyMatch(all::contains)) {
            return "The store " + folder + " cannot be used (" + root + "). Check that it is a folder that you may "
                    + "write to, or choose another --store.";
        }
        return "The store " + folder + " cannot be used: " + root + ". If its file is damaged, restore it from a "
                + "backup or choose a new --store.";
    }
}
