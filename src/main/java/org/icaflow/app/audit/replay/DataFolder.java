package org.icaflow.app.audit.replay;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.icaflow.app.audit.SourceCheck;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.store.FileRecord;
import org.jspecify.annotations.Nullable;

/** The files in and below a folder, found by their content. Only those of a wanted size are read. */
public final class DataFolder {
    private final Map<Long, List<Path>> bySize = new HashMap<>();
    private final Map<Path, String> hashes = new HashMap<>();

    /**
     * @param folder null for no files at all
     * @param crate its links are not followed, since they are not the user's
     */
    public DataFolder(@Nullable Path folder, @Nullable Path crate) throws IOException {
        if (folder == null) {
            return;
        }
        BadInputException.require(
                Files.isDirectory(folder),
                "--data " + folder + " is no folder. Name the one that holds the recordings.");
        Path foreign = crate == null ? null : crate.toRealPath();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes facts) throws IOException {
                return isForeignLink(inner) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes facts) throws IOException {
                if (facts.isRegularFile() && !isForeignLink(file)) {
                    bySize.computeIfAbsent(facts.size(), size -> new ArrayList<>())
                            .add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            /** What cannot be looked at is reported as missing, if it is wanted. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                return FileVisitResult.CONTINUE;
            }

            private boolean isForeignLink(Path path) throws IOException {
                return foreign != null
                        && Files.isSymbolicLink(path)
                        && path.toAbsolutePath().resolveSibling("").toRealPath().startsWith(foreign);
            }
        });
    }

    public Optional<Path> find(FileRecord wanted) {
        return bySize.getOrDefault(wanted.bytes(), List.of()).stream()
                .filter(file -> hash(file).equals(wanted.sha256()))
                .findFirst();
    }

    /** A file of that name whose content is none of the run's: most likely the wanted one, changed. */
    public Optional<Path> namesake(FileRecord wanted, List<FileRecord> all) {
        String name = wanted.path().substring(wanted.path().lastIndexOf('/') + 1);
        return bySize.values().stream()
                .flatMap(List::stream)
                .filter(file -> String.valueOf(file.getFileName()).equals(name))
                .filter(file -> all.stream().noneMatch(other -> other.sha256().equals(hash(file))))
                .sorted()
                .findFirst();
    }

    private String hash(Path file) {
        return hashes.computeIfAbsent(file, unread -> SourceCheck.hashOf(file).orElse("unreadable"));
    }
}
