package org.icaflow.engine.store;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.engine.Constants;
import org.h2.mvstore.FileStore;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.store.h2.Connections;
import org.icaflow.engine.store.h2.Migrations;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Seal;
import org.icaflow.engine.store.h2.Snapshot;
import org.icaflow.engine.store.h2.Sql;

/** The files of a store, and how a new database takes the old one's place. Only the lock's holder changes any. */
final class StoreFormat {

    static final String DATABASE = "store.mv.db";

    private static final String NEXT = "next.mv.db";
    private static final String LABEL = "store.properties";
    private static final int LONGEST_LABEL = 4096;

    private final Path folder;

    StoreFormat(Path folder) {
        this.folder = folder;
    }

    Path folder() {
        return folder;
    }

    Path databaseFile() {
        return folder.resolve(DATABASE);
    }

    /** Refuses a newer store before H2 sees it, as a newer H2 may have written it. */
    void checkLabel() throws IOException {
        if (Files.isRegularFile(folder.resolve(LABEL), LinkOption.NOFOLLOW_LINKS)) {
            try (InputStream in = Files.newInputStream(folder.resolve(LABEL))) {
                Matcher format = Pattern.compile("(?m)^format\\s*=\\s*(\\S*)")
                        .matcher(new String(in.readNBytes(LONGEST_LABEL), StandardCharsets.ISO_8859_1));
                if (format.find()) {
                    refuseIfNewer(
                            format.group(1).matches("\\d{1,9}")
                                    ? Integer.parseInt(format.group(1))
                                    : Integer.MAX_VALUE);
                }
            }
        }
    }

    /** Reads Flyway's history directly: starting Flyway would cost every command half a second. */
    int formatOf(Sql sql) throws SQLException {
        int format =
                (int) sql.number("SELECT CEILING(MAX(CAST(\"version\" AS DECFLOAT))) FROM \"flyway_schema_history\"");
        refuseIfNewer(format);
        return format;
    }

    void refuseIfNewer(int format) {
        BadInputException.require(
                format <= Migrations.FORMAT,
                "The store " + folder + " was written by a newer icaflow (its format is " + format + ", this one reads "
                        + Migrations.FORMAT + ") and is left untouched. Upgrade icaflow, or choose another --store.");
    }

    /**
     * The database as it is now; an empty one where the first run has not made it yet.
     *
     * @param seal as it was just before
     */
    Snapshot snapshot(Optional<Seal> seal) throws IOException, SQLException {
        if (!Files.exists(databaseFile())) {
            if (seal.isPresent()) {
                throw StoreException.unusable(folder, "is missing", seal);
            }
            return Snapshot.of(databaseFile(), Migrations.empty(Migrations.FORMAT));
        }
        if (Files.size(databaseFile()) == 0) {
            throw StoreException.unusable(folder, "is empty", seal);
        }
        return Snapshot.of(databaseFile());
    }

    void create() throws IOException, SQLException {
        replace(next -> {
            try (OutputStream out = new FileOutputStream(next.toFile())) {
                out.write(Migrations.empty(Migrations.FORMAT));
            }
        });
    }

    /** H2 cannot roll a change of the schema back, so Flyway migrates a copy, which then takes the store's place. */
    void migrate(int format) throws IOException, SQLException {
        replace(next -> {
            Files.copy(databaseFile(), next);
            Migrations.apply(next);
            try (Sql sql = Connections.filling(next)) {
                if (format == 1) {
                    addChecksums(sql);
                }
                sql.commit();
                // Closing would keep quiet about a full disk.
                sql.update("CHECKPOINT SYNC");
            }
        });
    }

    private static void addChecksums(Sql sql) throws SQLException {
        for (String table : Row.TABLES) {
            for (Row row : sql.rows(table, "")) {
                sql.makeRoom(Sql.ROW_BYTES);
                sql.put(row.trusted());
            }
        }
    }

    /** Whether pages that are no longer in use take up over 40% of the file, and more than so many bytes. */
    static boolean isWasteful(Sql sql, long leastWaste) throws SQLException {
        FileStore<?> file = sql.file();
        return file.size() > leastWaste
                && isWasteful(file.size(), file.getFillRate() * file.getChunksFillRate() / 1e4, leastWaste);
    }

    private static boolean isWasteful(long size, double shareInUse, long leastWaste) {
        return shareInUse < 0.6 && size * (1 - shareInUse) > leastWaste;
    }

    /** Rewrites the file without the pages that are no longer in use. H2 must have let go of it. */
    void pack() throws IOException, SQLException {
        replace(next -> Connections.pack(databaseFile(), next));
    }

    private interface Writing {
        void to(Path next) throws IOException, SQLException;
    }

    /**
     * The store's own file is not written to, so a crash at any point leaves either it or its whole successor. Those who
     * are reading it go on doing so.
     */
    private void replace(Writing writing) throws IOException, SQLException {
        Path next = folder.resolve(NEXT);
        clearUp();
        try {
            writing.to(next);
            try (RandomAccessFile file = new RandomAccessFile(next.toFile(), "rw")) {
                file.getFD().sync();
            }
            shareAsBefore(next);
            AtomicFiles.write(
                    folder.resolve(LABEL),
                    AtomicFiles.Content.of("format=" + Migrations.FORMAT + "\nh2=" + Constants.VERSION + "\n"));
            Files.move(next, databaseFile(), StandardCopyOption.ATOMIC_MOVE);
            syncFolder();
        } finally {
            clearUp();
        }
    }

    /** A store that was made private, or opened to a group, stays so. */
    private void shareAsBefore(Path next) {
        try {
            Files.setPosixFilePermissions(next, Files.getPosixFilePermissions(databaseFile()));
        } catch (IOException | UnsupportedOperationException noneToKeep) {
            // The store is new, or its file system has no such permissions.
        }
    }

    private void syncFolder() {
        try (FileChannel entries = FileChannel.open(folder, StandardOpenOption.READ)) {
            entries.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder.
        }
    }

    /** Removes what a broken migration or gc has left. */
    void clearUp() throws IOException {
        Files.deleteIfExists(folder.resolve(NEXT));
    }
}
