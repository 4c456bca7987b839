package org.icaflow.app.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.base.StageCount;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;

/**
 * Where results go. A file there is ours only while it has the bytes that run.json lists, or that a broken run noted as it
 * wrote them. Any other is the user's, and is never replaced or removed.
 */
public final class OutputFolder {
    static final String SUMMARY = "run.json";
    private static final String WRITING = ".icaflow-writing";
    private static final long LARGEST_KEPT_TABLE = 4 << 20;
    private static final long LARGEST_KEPT_REPORT = 32 << 20;

    /** Stands in run.json while results are replaced, so that an old "done" never vouches for a mix of two runs. */
    private record Unfinished(
            String id,
            String name,
            RunRecord.Status status,
            double seconds,
            List<String> warnings,
            List<StageCount> stages,
            List<FileRecord> files,
            List<FileRecord> staleFiles) {}

    private final Path folder;
    private final RunRecord run;
    private final Consumer<String> warnings;
    private final Map<String, FileRecord> earlier = new LinkedHashMap<>();
    private final Map<String, FileRecord> written = new LinkedHashMap<>();
    private boolean begun;

    OutputFolder(Path folder, RunRecord run, Consumer<String> warnings) {
        this.folder = folder;
        this.run = run;
        this.warnings = warnings;
    }

    /** Before anything is computed. */
    public static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException(
                    "The output folder " + folder + " cannot be made. Choose another with --out.", e);
        }
        BadInputException.require(
                Files.isWritable(folder), "The output folder " + folder + " is read-only. Choose another with --out.");
    }

    private void begin() throws IOException {
        if (begun) {
            return;
        }
        begun = true;
        Optional<List<FileRecord>> listed = listedBefore();
        listed.orElse(List.of()).forEach(file -> earlier.put(file.path(), file));
        for (String line : linesBeingWritten()) {
            String name = line.substring(line.indexOf(' ') + 1);
            Path path = folder.resolve(name);
            if (Files.isRegularFile(path) && line.startsWith(Sha256.of(path))) {
                earlier.put(name, new FileRecord(name, Sha256.of(path), Files.size(path)));
            }
        }
        if (listed.isEmpty() && Files.exists(folder.resolve(SUMMARY))) {
            warnOf(SUMMARY, setAside(folder.resolve(SUMMARY)));
        }
        List<FileRecord> stale = List.copyOf(earlier.values());
        writeSummary(new Unfinished(run.id(), run.name(), run.status(), 0, List.of(), List.of(), List.of(), stale));
        Files.deleteIfExists(folder.resolve(WRITING));
    }

    /** Empty unless there is a run.json of ours. */
    private Optional<List<FileRecord>> listedBefore() {
        try {
            if (Json.parse(Files.readString(folder.resolve(SUMMARY))) instanceof Node.Mapping summary
                    && summary.get("files") instanceof Node.Sequence files
                    && summary.get("stale_files") instanceof Node.Sequence stale) {
                return Optional.of(Stream.concat(files.items().stream(), stale.items().stream())
                        .map(file -> Binder.bind(FileRecord.class, file))
                        .toList());
            }
            return Optional.empty();
        } catch (IOException | UncheckedIOException | BadInputException notOurs) {
            return Optional.empty();
        }
    }

    /** Each is a hash, a space and a name. */
    private List<String> linesBeingWritten() throws IOException {
        Path list = folder.resolve(WRITING);
        return Files.exists(list)
                ? new String(Files.readAllBytes(list), StandardCharsets.UTF_8)
                        .lines()
                        .toList()
                : List.of();
    }

    /** @param sources the run's input files, which no result may replace */
    void write(List<ResultFile> files, List<Path> sources) throws IOException {
        for (ResultFile file : files) {
            Path path = folder.resolve(file.name());
            BadInputException.require(
                    path.normalize().startsWith(folder.normalize()),
                    "A result would be written outside the output folder, as " + file.name()
                            + ". Rename what it is named after.");
            BadInputException.require(
                    !ResultNames.isAmong(path, sources),
                    path
                            + " is an input of this run, and a result would replace it. Give run another --out; finished units are kept.");
        }
        begin();
        for (ResultFile file : files) {
            write(file);
        }
    }

    private void write(ResultFile file) throws IOException {
        String name = file.name();
        Path path = folder.resolve(name);
        boolean theirs = Files.exists(path) && !written.containsKey(name) && !isOurs(name);
        Path aside = theirs ? setAside(path) : null;
        String hash = AtomicFiles.write(
                path,
                file.content(),
                sha256 -> Files.writeString(
                        folder.resolve(WRITING),
                        sha256 + " " + name + "\n",
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND));
        written.put(name, new FileRecord(name, hash, Files.size(path)));
        if (aside != null && Files.isRegularFile(aside) && Sha256.of(aside).equals(hash)) {
            Files.delete(aside);
        } else if (aside != null) {
            warnOf(name, aside);
        }
    }

    private boolean isOurs(String name) throws IOException {
        FileRecord listed = earlier.get(name);
        Path path = folder.resolve(name).normalize();
        return listed != null
                && path.startsWith(folder)
                && Files.isRegularFile(path)
                && Sha256.of(path).equals(listed.sha256());
    }

    /** results.csv becomes results.yours.csv, or results.yours-2.csv. */
    private static Path setAside(Path path) throws IOException {
        String name = Objects.toString(path.getFileName());
        int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
        for (int copy = 1; ; copy++) {
            Path aside = path.resolveSibling(
                    name.substring(0, dot) + ".yours" + (copy == 1 ? "" : "-" + copy) + name.substring(dot));
            if (!Files.exists(aside, LinkOption.NOFOLLOW_LINKS)) {
                return Files.move(path, aside);
            }
        }
    }

    private void warnOf(String name, Path aside) {
        warnings.accept("The output folder had a " + name + " that was edited or is not icaflow's. It is kept as "
                + aside.getFileName() + ".");
    }

    List<FileRecord> written() {
        return List.copyOf(written.values());
    }

    /** Hands over the content of each table and report that is small enough for the store to keep. */
    void smallFiles(Consumer<byte[]> keep) throws IOException {
        for (FileRecord file : written.values()) {
            if (file.path().endsWith(".csv")
                    ? file.bytes() <= LARGEST_KEPT_TABLE
                    : file.path().endsWith(".html") && file.bytes() <= LARGEST_KEPT_REPORT) {
                keep.accept(Files.readAllBytes(folder.resolve(file.path())));
            }
        }
    }

    /** Our earlier files that this run has not replaced. */
    List<FileRecord> stale(List<Path> sources) throws IOException {
        begin();
        List<FileRecord> stale = new ArrayList<>();
        for (FileRecord file : earlier.values()) {
            if (!written.containsKey(file.path())
                    && !sources.contains(folder.resolve(file.path()).normalize())
                    && isOurs(file.path())) {
                stale.add(file);
            }
        }
        return stale;
    }

    void remove(List<FileRecord> files) {
        for (FileRecord file : files) {
            Path path = folder.resolve(file.path()).normalize();
            // Deleting a folder fails unless it is empty, which ends the climb. A link to one would go regardless.
            while (path != null
                    && !path.equals(folder)
                    && !Files.isSymbolicLink(path)
                    && path.toFile().delete()) {
                path = path.getParent();
            }
        }
    }

    /** Last of all, so that a run.json that says "done" has its files beside it. */
    void finish(RunSummary summary) throws IOException {
        begin();
        writeSummary(summary);
        Files.deleteIfExists(folder.resolve(WRITING));
    }

    private void writeSummary(Record summary) throws IOException {
        AtomicFiles.write(folder.resolve(SUMMARY), AtomicFiles.Content.of(Json.pretty(Nodes.facts(summary))));
    }
}
