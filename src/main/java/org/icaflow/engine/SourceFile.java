package org.icaflow.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.store.FileRecord;

/** A file of the user's, hashed again by every run: its size and time are no proof that it is unchanged. */
public record SourceFile(Path path, String sha256, long bytes, FileTime modified) {
    public static SourceFile of(Path path) {
        try {
            FileTime modified = Files.getLastModifiedTime(path);
            return new SourceFile(path.toAbsolutePath().normalize(), Sha256.of(path), Files.size(path), modified);
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be read. Check that it is there, and its permissions.", e);
        }
    }

    /** Keeps what was computed from newer bytes from being stored under the hash of the older ones. */
    public void requireUnchanged() {
        boolean untouched = path.toFile().lastModified() == modified.toMillis()
                && path.toFile().length() == bytes;
        BadInputException.require(
                untouched || of(path).sha256.equals(sha256), path + " changed during the run. Run it again.");
    }

    public FileRecord toRecord() {
        return new FileRecord(path.toString(), sha256, bytes);
    }
}
