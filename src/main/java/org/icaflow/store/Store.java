package org.icaflow.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.flywaydb.core.api.FlywayException;
import org.icaflow.base.BadInputException;
import org.jspecify.annotations.Nullable;

/** A folder with the H2 database that holds every unit's output and the record of every run. */
public final class Store implements AutoCloseable {
    private final Path folder;
    private final StoreLock lock;
    private final Database database;
    private final Ledger ledger;

    private Store(Path folder, StoreLock lock, Database database) {
        this.folder = folder;
        this.lock = lock;
        this.database = database;
        this.ledger = new StoredLedger(database);
    }

    public static boolean exists(Path folder) {
        return Files.exists(new StoreFormat(folder).databaseFile());
    }

    /** The size of the database's file. */
    public static long bytes(Path folder) {
        return new StoreFormat(folder).databaseFile().toFile().length();
    }

    /**
     * Opens the store for this process alone, making or migrating it if need be.
     *
     * @param purpose what others are told while they are kept out
     */
    public static Store write(Path folder, String purpose) {
        BadInputException.require(
                Files.isDirectory(folder) || !Files.exists(folder),
                folder + " is a file, but a store is a folder. Choose another --store.");
        try {
            StoreFormat format = new StoreFormat(folder);
            format.checkLabel();
            Files.createDirectories(folder);
            return open(folder, StoreLock.forWriting(folder), purpose);
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
    }

    /** Opens an existing store without changing it, unless it must be migrated first. */
    public static Store read(Path folder) {
        try {
            new StoreFormat(folder).checkLabel();
            requireBegun(folder);
            return open(folder, StoreLock.forReading(folder), null);
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
    }

    /** Also true of a store whose first run was killed before it had made the database. */
    public static boolean isBegun(Path folder) {
        return exists(folder) || StoreLock.wasEverTaken(folder);
    }

    public static void requireBegun(Path folder) {
        BadInputException.require(
                isBegun(folder),
                "There is no store in " + folder + ". Run a pipeline first, or name one with --store.");
    }

    /** @param purpose null for reading */
    private static Store open(Path folder, StoreLock lock, @Nullable String purpose) throws IOException {
        boolean writable = purpose != null;
        StoreFormat format = new StoreFormat(folder);
        Database database = null;
        boolean opened = false;
        try {
            boolean current = format.isCurrent();
            if (purpose != null) {
                lock.announce(purpose);
            }
            if (!current) {
                if (!writable) {
                    lock.close();
                    write(folder, "migrating it").close();
                    return read(folder);
                }
                format.migrate();
            } else if (writable) {
                format.clearUp();
            }
            database = new Database(folder, format.connect(writable));
            Store store = new Store(folder, lock, database);
            opened = true;
            return store;
        } catch (SQLException | FlywayException e) {
            throw new StoreException(folder, e);
        } finally {
            if (!opened) {
                if (database != null) {
                    database.close();
                }
                lock.close();
            }
        }
    }

    public Path folder() {
        return folder;
    }

    public Ledger ledger() {
        return ledger;
    }

    public History history() {
        return new History(database);
    }

    public RunLog start(RunRecord run) {
        return new RunLog(database, run);
    }

    Database database() {
        return database;
    }

    /** Returns once all that was saved is on the device. */
    public void flush() {
        database.flush();
    }

    /** Commits what is queued. Safe to call twice, and from a shutdown hook. */
    @Override
    public void close() {
        database.close();
        try {
            lock.close();
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
    }
}
