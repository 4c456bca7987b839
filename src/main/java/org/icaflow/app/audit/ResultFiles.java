package org.icaflow.app.audit;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;

/** A run's result files as it wrote them: from the store, or from the output folder while that still has them. */
public record ResultFiles(Store store, RunRecord run) {
    /** What is read whole. */
    private static final long LARGEST = 64 << 20;

    public Optional<FileRecord> named(String name) {
        return store.history().results(run.id()).stream()
                .filter(result -> result.path().equals(name))
                .findFirst();
    }

    /** Whether {@link #bytes} would find it. */
    public boolean isAtHand(FileRecord file) {
        return file.bytes() <= LARGEST
                && (store.history().holds(file.sha256()) || inOutputFolder(file).isPresent());
    }

    public Optional<byte[]> bytes(FileRecord file) {
        try (InputStream in = file.bytes() > LARGEST ? null : open(file).orElse(null)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Optional<ResultTable> table(String name) {
        return named(name)
                .filter(file -> name.endsWith(".csv"))
                .flatMap(this::bytes)
                .map(bytes -> ResultTable.parse(new String(bytes, StandardCharsets.UTF_8)));
    }

    Optional<InputStream> open(FileRecord file) throws IOException {
        Optional<byte[]> kept = store.ledger().read(file.sha256());
        Optional<Path> path = kept.isPresent() ? Optional.empty() : inOutputFolder(file);
        return path.isPresent() ? Optional.of(Files.newInputStream(path.get())) : kept.map(ByteArrayInputStream::new);
    }

    /** A merged run's folder is not looked into. */
    private Optional<Path> inOutputFolder(FileRecord file) {
        return Job.readable(run.job())
                .filter(job -> !run.merged())
                .map(job -> job.foundIn(store.folder()).out().resolve(file.path()))
                .filter(path -> path.toFile().length() == file.bytes() && SourceCheck.holds(path, file.sha256()));
    }
}
