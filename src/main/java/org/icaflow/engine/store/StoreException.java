package org.icaflow.engine.store;

import java.io.CharConversionException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.h2.api.ErrorCode;
import org.icaflow.engine.store.h2.DamagedFileException;
import org.icaflow.engine.store.h2.Seal;

/** The store could not be read or written. The message says what to do. */
public final class StoreException extends RuntimeException {
    StoreException(Path folder, Throwable cause) {
        super(explain(folder, cause), cause);
    }

    private StoreException(String message) {
        super(message);
    }

    /** @param state such as "is empty" */
    static StoreException unusable(Path folder, String state, Optional<Seal> seal) {
        String lost = seal.filter(kept -> kept.runs() > 0)
                .map(kept -> ", so it has lost runs (it had " + kept.runs() + ")")
                .orElse("");
        return new StoreException(
                "The store " + folder + " cannot be used: " + StoreFormat.DATABASE + " " + state + lost
                        + ". Restore the folder from a backup, or remove it to start with an empty store. Your recordings and result files are not affected.");
    }

    /** @param loss as {@link Seal#loss} words it */
    static StoreException lost(Path folder, String loss) {
        return new StoreException("The store " + folder + " " + loss + ". Its " + StoreFormat.DATABASE
                + " was cut short, damaged or replaced by an older copy. " + remedy(folder));
    }

    static StoreException noRoomToPack(Path folder) {
        return new StoreException("The disk of the store " + folder
                + " is full. gc writes a packed copy of what it keeps, and needs up to "
                + (1 + Store.bytes(folder) / 1_000_000)
                + " MB of free space for that. Free some, and give the command again.");
    }

    boolean isForLackOfSpace() {
        return getCause() != null && tellsOfAFullDisk(causes(getCause()));
    }

    private static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .limit(20)
                .toList();
    }

    /** Java gives the operating system's words, and no code. */
    private static boolean tellsOfAFullDisk(List<Throwable> causes) {
        return Stream.of("no space", "not enough space", "file too large", "quota")
                .anyMatch(causes.toString().toLowerCase(Locale.ROOT)::contains);
    }

    private static String remedy(Path folder) {
        return "Restore the folder from a backup, or save what is left with 'icaflow merge " + folder
                + " --store NEW'.";
    }

    private static String explain(Path folder, Throwable failure) {
        List<Throwable> causes = causes(failure);
        String root = String.valueOf(causes.get(causes.size() - 1).getMessage())
                .lines()
                .findFirst()
                .orElse("");
        String all = causes.toString().toLowerCase(Locale.ROOT);
        if (all.contains("outofmemory") || all.contains("out of memory")) {
            return "Java ran out of memory. Finished units are kept. Give it more, as in JAVA_OPTS=-Xmx4g, "
                    + "or use fewer --threads.";
        }
        if (tellsOfAFullDisk(causes)) {
            return "The disk of the store " + folder + " is full (" + root + "). Finished units are kept. "
                    + "Free some space and give the same command again.";
        }
        if (Stream.of("accessdenied", "read-only", "permission denied", "not a directory")
                .anyMatch(all::contains)) {
            return "The store " + folder + " cannot be used (" + root + "). Check that it is a folder that you may "
                    + "write to, or choose another --store.";
        }
        boolean ofTheSystem = causes.stream()
                .anyMatch(cause -> cause instanceof IOException
                        && !(cause instanceof EOFException
                                || cause instanceof DamagedFileException
                                || cause instanceof CharConversionException));
        if (ofTheSystem || causes.stream().anyMatch(RejectedExecutionException.class::isInstance)) {
            return "The store " + folder + " cannot be used: " + root
                    + ". Check the disk that it is on, or choose another --store.";
        }
        if (causes.stream()
                .anyMatch(cause ->
                        cause instanceof SQLException sql && sql.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1)) {
            return "The store " + folder + " cannot be used: another program has " + StoreFormat.DATABASE
                    + " open. Close that first.";
        }
        return "The store " + folder + " cannot be used: " + StoreFormat.DATABASE
                + " is damaged or cut short, and may have lost runs. " + remedy(folder);
    }
}
