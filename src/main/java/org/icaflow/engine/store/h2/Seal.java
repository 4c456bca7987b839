package org.icaflow.engine.store.h2;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.FileStore;

/**
 * How far a database has come. A copy is kept beside it after each commit, because H2 opens a file that was cut short at
 * its last whole commit, and says nothing.
 *
 * @param runs with those that gc has dropped
 * @param lastRun empty before the first run
 */
public record Seal(long commits, long runs, String lastRun) {
    public static final Seal NONE = new Seal(0, 0, "");

    private static final String FILE = "seal";
    private static final int BYTES = 128;
    private static final int ATTEMPTS = 3;
    private static final Pattern LINE =
            Pattern.compile("(commits (\\d{1,18}) runs (\\d{1,18}) last (\\w*)) check (\\w+)\\s*");

    public static Seal of(Sql sql) throws SQLException {
        return new Seal(
                sql.number("SELECT MAX(commits) FROM store_state"),
                sql.number("SELECT COUNT(*) FROM run"),
                String.join("", sql.query("SELECT id FROM run ORDER BY number DESC LIMIT 1", row -> row.getString(1))));
    }

    public static boolean existsIn(Path folder) {
        return Files.exists(folder.resolve(FILE));
    }

    public static void removeFrom(Path folder) throws IOException {
        Files.delete(folder.resolve(FILE));
    }

    /** Read it before the database, which then cannot be the older of the two. Empty if it is missing or damaged. */
    public static Optional<Seal> in(Path folder) throws IOException {
        // A read can catch the writer half way.
        for (int attempt = 0;
                attempt < ATTEMPTS && Files.isRegularFile(folder.resolve(FILE), LinkOption.NOFOLLOW_LINKS);
                attempt++) {
            try (InputStream in = new FileInputStream(folder.resolve(FILE).toFile())) {
                Matcher line = LINE.matcher(new String(in.readNBytes(BYTES), StandardCharsets.US_ASCII));
                if (line.matches() && line.group(5).equals(check(line.group(1)))) {
                    return Optional.of(
                            new Seal(Long.parseLong(line.group(2)), Long.parseLong(line.group(3)), line.group(4)));
                }
            }
        }
        return Optional.empty();
    }

    /** Only after the commit is on the device. It is not synced itself, since an older seal raises no false alarm. */
    public void writeIn(Path folder) throws IOException {
        String facts = "commits " + commits + " runs " + runs + " last " + lastRun;
        String line = facts + " check " + check(facts);
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(FILE).toFile(), "rw")) {
            file.write((line + " ".repeat(BYTES - 1 - line.length()) + "\n").getBytes(StandardCharsets.US_ASCII));
        }
    }

    private static String check(String facts) {
        CRC32C sum = new CRC32C();
        sum.update(facts.getBytes(StandardCharsets.US_ASCII));
        return Long.toHexString(sum.getValue());
    }

    /**
     * What a database has lost, in words that follow "The store".
     *
     * @param kept the seal beside it
     * @param found how far it has come itself
     */
    public static Optional<String> loss(Optional<Seal> kept, Seal found, FileStore<?> file) {
        if (kept.isEmpty()) {
            // H2's own header names the last commit of a file that was closed in good order.
            Map<String, Object> header = file.getStoreHeader();
            boolean behind = header.containsKey("clean")
                    && DataUtils.readHexLong(header, "version", 0) > file.lastChunkVersion();
            return behind ? Optional.of("has lost runs, or parts of them") : Optional.empty();
        }
        Seal seal = kept.get();
        if (found.runs < seal.runs) {
            return Optional.of("has lost runs: " + (seal.runs - found.runs) + " of its " + seal.runs + ", up to run "
                    + seal.lastRun);
        } else if (found.commits < seal.commits || (found.runs == seal.runs && !found.lastRun.equals(seal.lastRun))) {
            return Optional.of(
                    "has lost runs, or parts of them: the latest of what it recorded, up to run " + seal.lastRun);
        }
        return Optional.empty();
    }
}
