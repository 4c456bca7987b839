package org.icaflow.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.TreeMap;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.store.FileRecord;
import org.jspecify.annotations.Nullable;

/**
 * A file of the user's, hashed again by every run: its size and time are no proof that it is unchanged.
 *
 * @param stamp what the file system changes with every write, and no program can set back; null where it has none
 */
public record SourceFile(
        Path path, String sha256, long bytes, @Nullable String stamp) {
    public static SourceFile of(Path path) {
        try {
            String stamp = stamp(path);
            String hash = Sha256.of(path);
            // A first reading can itself renew the stamp, by fetching the file from a cloud drive.
            if (!Objects.equals(stamp, stamp(path))) {
                stamp = stamp(path);
                hash = Sha256.of(path);
            }
            return new SourceFile(path.toAbsolutePath().normalize(), hash, Files.size(path), stamp);
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be read. Check that it is there, and its permissions.", e);
        }
    }

    private static @Nullable String stamp(Path path) throws IOException {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix")
                ? new TreeMap<>(Files.readAttributes(path, "unix:ctime,size")).toString()
                : null;
    }

    /**
     * Keeps what was computed from other bytes from being stored under the hash of these. A new stamp is enough for that,
     * since the old bytes may have been put back.
     */
    public void requireUnchanged() {
        String changed = path + " changed during the run. Run it again.";
        try {
            BadInputException.require(
                    stamp == null ? sha256.equals(Sha256.of(path)) : stamp.equals(stamp(path)), changed);
        } catch (IOException e) {
            throw new BadInputException(changed, e);
        }
    }

    public FileRecord toRecord() {
        return new FileRecord(path.toString(), sha256, bytes);
    }
}
