package org.icaflow.app.ui;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;

/** A run's result files as it wrote them: from the store, or from the output folder while that still has them. */
final class ResultFiles {
    private static final long LARGEST = 64 << 20;

    private ResultFiles() {}

    static byte[] read(Store store, String reference, String name) {
        RunRecord run = store.history().run(reference);
        FileRecord file = store.history().results(run.id()).stream()
                .filter(result -> result.path().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("Run " + run.id() + " wrote no file " + name + "."));
        BadInputException.require(
                file.bytes() <= LARGEST, name + " is too large for this page. Open it in the run's output folder.");
        return find(store, run, file)
                .orElseThrow(() -> new BadInputException("The store has not kept " + name + " of run "
                        + run.id()
                        + ", and the output folder no longer has it. Running the same settings again writes it again,"
                        + " from the stored units."));
    }

    static Optional<byte[]> find(Store store, RunRecord run, FileRecord file) {
        return store.ledger()
                .read(file.sha256())
                .or(() -> Job.readable(run.job())
                        .filter(job -> !run.merged())
                        .map(job -> job.foundIn(store.folder()).out().resolve(file.path()))
                        .filter(path ->
                                Files.isRegularFile(path) && path.toFile().length() == file.bytes())
                        .map(ResultFiles::bytes)
                        .filter(bytes -> Sha256.of(bytes).equals(file.sha256())));
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
