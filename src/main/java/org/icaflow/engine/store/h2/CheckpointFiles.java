package org.icaflow.engine.store.h2;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.Sha256;

/** How far long units have come: for each unit's key a file with the state's hash, and then the state. */
public final class CheckpointFiles {
    private static final int HASH_LENGTH = 64;

    private final Path folder;

    public CheckpointFiles(Path store) {
        folder = store.resolve("checkpoints");
    }

    /** The keys of the units that have one. */
    public List<String> keys() {
        return names().stream().filter(name -> name.length() == HASH_LENGTH).toList();
    }

    private List<String> names() {
        return List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]));
    }

    /** Empty if it is missing or damaged, since the unit can start again. */
    public Optional<byte[]> read(String key) {
        try (InputStream in = new FileInputStream(folder.resolve(key).toFile())) {
            String hash = new String(in.readNBytes(HASH_LENGTH), StandardCharsets.US_ASCII);
            byte[] state = in.readAllBytes();
            return Sha256.of(state).equals(hash) ? Optional.of(state) : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    public void write(String key, byte[] state) throws IOException {
        AtomicFiles.write(folder.resolve(key), out -> {
            out.write(Sha256.of(state).getBytes(StandardCharsets.US_ASCII));
            out.write(state);
        });
    }

    /** One that cannot be removed only takes up space. */
    public void remove(String key) {
        var unused = folder.resolve(key).toFile().delete();
    }

    /** Removes what a crash left half written. */
    public void clearUp() {
        names().stream().filter(name -> name.endsWith(".partial")).forEach(this::remove);
    }
}
