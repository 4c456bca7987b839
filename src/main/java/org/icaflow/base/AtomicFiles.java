package org.icaflow.base;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;

/** Writes files that appear whole or not at all. */
public final class AtomicFiles {
    /** What a file holds. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;

        static Content of(String text) {
            return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    public interface Witness {
        void note(String sha256) throws IOException;
    }

    private AtomicFiles() {}

    /** Gives the SHA-256 of what was written. */
    public static String write(Path file, Content content) throws IOException {
        return write(file, content, hash -> {});
    }

    public static String write(Path file, Content content, Witness beforeItAppears) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        // One fixed name, so that the next write clears up after a crash.
        Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
        MessageDigest digest = Sha256.digest();
        try {
            try (FileOutputStream raw = new FileOutputStream(partial.toFile())) {
                OutputStream out = new BufferedOutputStream(new DigestOutputStream(raw, digest), 1 << 16);
                content.writeTo(out);
                out.flush();
                raw.getFD().sync();
            }
            String hash = Sha256.hex(digest);
            beforeItAppears.note(hash);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            return hash;
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
