package org.icaflow.app.ui;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.audit.ResultTable;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;

/** A run's result files as it wrote them: from the store, or from the output folder while that still has them. */
final class ResultFiles {
    private static final long LARGEST = 64 << 20;

    private ResultFiles() {}

    static byte[] read(Store store, RunRecord run, String name) {
        FileRecord file = named(store, run, name)
                .orElseThrow(() -> new BadInputException("Run " + run.id() + " wrote no file " + name + "."));
        BadInputException.require(
                file.bytes() <= LARGEST, name + " is too large for this page. Open it in the run's output folder.");
        return find(store, run, file)
                .orElseThrow(() -> new BadInputException("The store has not kept " + name + " of run "
                        + run.id()
                        + ", and the output folder no longer has it. Running the same settings again writes it again,"
                        + " from the stored units."));
    }

    static Optional<ResultTable> table(Store store, RunRecord run, String name) {
        return named(store, run, name)
                .filter(file -> file.bytes() <= LARGEST)
                .flatMap(file -> find(store, run, file))
                .map(bytes -> ResultTable.parse(new String(bytes, StandardCharsets.UTF_8)));
    }

    /** Whether a link to it would lead anywhere. */
    static boolean isAtHand(Store store, RunRecord run, FileRecord file) {
        return file.bytes() <= LARGEST
                && (store.history().holds(file.sha256())
                        || Recorded.inOutputFolder(run, file, store).isPresent());
    }

    static Optional<FileRecord> named(Store store, RunRecord run, String name) {
        return store.history().results(run.id()).stream()
                .filter(result -> result.path().equals(name))
                .findFirst();
    }

    private static Optional<byte[]> find(Store store, RunRecord run, FileRecord file) {
        return store.ledger()
                .read(file.sha256())
                .or(() -> Recorded.inOutputFolder(run, file, store).map(ResultFiles::bytes));
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
