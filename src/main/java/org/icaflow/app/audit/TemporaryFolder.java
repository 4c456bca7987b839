package org.icaflow.app.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;

/** A folder that only its owner can read, removed with all in it on closing. */
final class TemporaryFolder implements AutoCloseable {
    private final Path path;

    TemporaryFolder() {
        try {
            path = Files.createTempDirectory("icaflow-replay-");
        } catch (IOException e) {
            throw new BadInputException(
                    "No folder can be made in " + System.getProperty("java.io.tmpdir")
                            + ". Name another, as in JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                    e);
        }
    }

    Path path() {
        return path;
    }

    @Override
    public synchronized void close() {
        if (Files.exists(path)) {
            try (Stream<Path> all = Files.walk(path)) {
                for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
