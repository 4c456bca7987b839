package org.icaflow.app.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.icaflow.base.Sha256;
import org.icaflow.engine.store.FileRecord;

/** Compares files with the hashes that runs recorded. Each file is read once. */
public final class SourceCheck {
    public enum State {
        SOUND,
        CHANGED,
        MISSING
    }

    /** @param path where the file was looked for */
    public record Checked(String run, Path path, String sha256, State state) {}

    private final Map<Path, Optional<String>> hashes = new HashMap<>();

    SourceCheck() {}

    List<Checked> of(Recorded recorded, Path store) {
        List<Checked> checked = new ArrayList<>();
        for (FileRecord file : recorded.sources()) {
            Path path = recorded.job().locate(Path.of(file.path()), store);
            State state = hashes.computeIfAbsent(path, SourceCheck::hashOf)
                    .map(hash -> hash.equals(file.sha256()) ? State.SOUND : State.CHANGED)
                    .orElse(State.MISSING);
            checked.add(new Checked(recorded.run().id(), path, file.sha256(), state));
        }
        return checked;
    }

    static boolean holds(Path file, String sha256) {
        return hashOf(file).filter(sha256::equals).isPresent();
    }

    /** Whether any file that was read so far has this content, under whatever name. */
    boolean hasSeen(String sha256) {
        return hashes.containsValue(Optional.of(sha256));
    }

    int filesRead() {
        return (int) hashes.values().stream().filter(Optional::isPresent).count();
    }

    /** Empty if it cannot be read. */
    public static Optional<String> hashOf(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(Sha256.of(file)) : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
