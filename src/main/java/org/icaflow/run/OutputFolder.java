package org.icaflow.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.settings.Binder;
import org.icaflow.settings.Json;
import org.icaflow.settings.Node;
import org.icaflow.settings.Nodes;
import org.icaflow.stages.ResultFile;
import org.icaflow.store.FileRecord;

/** Where results go. A file there is ours only while run.json lists it and it still has the bytes that we wrote. */
final class OutputFolder {
    private static final String SUMMARY = "run.json";

    private final Path folder;
    private final List<FileRecord> earlier;
    private final List<FileRecord> written = new ArrayList<>();

    OutputFolder(Path folder) {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException(
                    "The output folder " + folder + " cannot be made. Choose another with --out.", e);
        }
        BadInputException.require(
                Files.isWritable(folder), "The output folder " + folder + " is read-only. Choose another with --out.");
        this.earlier = listedBefore();
    }

    private List<FileRecord> listedBefore() {
        try {
            return Json.parse(Files.readString(folder.resolve(SUMMARY))) instanceof Node.Mapping summary
                    ? Stream.of(summary.get("files"), summary.get("stale_files"))
                            .flatMap(list ->
                                    list instanceof Node.Sequence files ? files.items().stream() : Stream.empty())
                            .map(file -> Binder.bind(FileRecord.class, file))
                            .toList()
                    : List.of();
        } catch (IOException | UncheckedIOException | BadInputException noneOfOurs) {
            return List.of();
        }
    }

    /** @param sources the run's input files, which no result may replace */
    void write(ResultFile file, List<Path> sources) throws IOException {
        Path path = folder.resolve(file.name());
        BadInputException.require(
                !sources.contains(path),
                path + " is an input of this run, and a result would replace it. Choose another --out.");
        String hash = AtomicFiles.write(path, file.content());
        written.add(new FileRecord(file.name(), hash, Files.size(path)));
    }

    List<FileRecord> written() {
        return List.copyOf(written);
    }

    /** Our earlier files that this run has not replaced. */
    List<FileRecord> stale(List<Path> sources) throws IOException {
        List<String> replaced = written.stream().map(FileRecord::path).toList();
        List<FileRecord> stale = new ArrayList<>();
        for (FileRecord file : earlier) {
            Path path = folder.resolve(file.path()).normalize();
            if (!replaced.contains(file.path())
                    && path.startsWith(folder)
                    && !sources.contains(path)
                    && Files.isRegularFile(path)
                    && Sha256.of(path).equals(file.sha256())) {
                stale.add(file);
            }
        }
        return stale;
    }

    void remove(List<FileRecord> files) {
        for (FileRecord file : files) {
            Path path = folder.resolve(file.path()).normalize();
            // Deleting a folder fails unless it is empty, which ends the climb.
            while (path != null && !path.equals(folder) && path.toFile().delete()) {
                path = path.getParent();
            }
        }
    }

    /** Last of all, so that a run.json that says "done" has its files beside it. */
    void finish(RunSummary summary) throws IOException {
        AtomicFiles.write(folder.resolve(SUMMARY), AtomicFiles.Content.of(Json.pretty(Nodes.facts(summary))));
    }
}
