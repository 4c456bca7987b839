package org.icaflow.engine;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.icaflow.base.BadInputException;

/** Words for what went wrong, without a stack trace. */
public final class Failures {
    private Failures() {}

    public static Throwable unwrapped(Throwable failure) {
        return failure instanceof CompletionException && failure.getCause() != null
                ? unwrapped(failure.getCause())
                : failure;
    }

    /** Waits, and throws what the work threw. */
    public static <T> T await(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (unwrapped(e) instanceof Error error) {
                throw error;
            }
            throw unwrapped(e) instanceof RuntimeException thrown ? thrown : e;
        }
    }

    /** The innermost cause's own words, such as "No space left on device". */
    public static String cause(Throwable failure) {
        if (failure.getCause() != null) {
            return cause(failure.getCause());
        } else if (failure instanceof FileSystemException file && file.getReason() == null) {
            return file.getFile()
                    + (failure instanceof AccessDeniedException
                            ? ": permission denied"
                            : failure instanceof NoSuchFileException ? " is missing" : " is in the way");
        }
        return Objects.requireNonNullElse(failure.getMessage(), "it ends too early");
    }

    public static String explain(Throwable failure) {
        Throwable cause = unwrapped(failure);
        if (cause instanceof BadInputException refusal) {
            return String.join(" ", refusal.problems());
        }
        if (cause instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return "Java ran out of memory with a heap of " + megabytes + " MB. Finished units are kept. Give it more, "
                    + "as in JAVA_OPTS=-Xmx" + Math.max(1024, 2 * megabytes) + "m, or use fewer --threads.";
        }
        String place = Arrays.stream(cause.getStackTrace())
                .filter(frame -> !frame.getClassName().startsWith("java."))
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
        return cause + place;
    }
}
