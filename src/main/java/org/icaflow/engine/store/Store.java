package org.icaflow.engine.store;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.flywaydb.core.api.FlywayException;
import org.icaflow.base.BadInputException;
import org.icaflow.base.StageCount;
import org.icaflow.engine.store.h2.CheckpointFiles;
import org.icaflow.engine.store.h2.Migrations;
import org.icaflow.engine.store.h2.RawDatabase;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Seal;
import org.icaflow.engine.store.h2.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * A folder with the H2 database that holds every unit's output and the record of every run. One process writes to it at a
 * time, and any number read it meanwhile, each as it was when they opened it.
 */
public final class Store implements AutoCloseable {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int READ_ATTEMPTS = 5;

    /** All that shows, without opening the database, that a store has changed. */
    private record Stamp(String liveRun, Optional<Seal> seal, long bytes, long modified) {
        static Stamp of(Path folder) throws IOException {
            File file = new StoreFormat(folder).databaseFile().toFile();
            return new Stamp(StoreLock.liveRun(folder), Seal.in(folder), file.length(), file.lastModified());
        }
    }

    /** @param loss what the database has lost, if anything */
    private record Reading(Snapshot file, int format, Optional<String> loss) {}

    private final Path folder;
    private final Database database;
    private final Ledger ledger;
    private final Set<String> liveRuns;
    private final @Nullable StoreLock lock;
    private final @Nullable Reading reading;

    private Store(
            Path folder, Database database, Set<String> liveRuns, @Nullable StoreLock lock, @Nullable Reading reading) {
        this.folder = folder;
        this.database = database;
        this.liveRuns = liveRuns;
        this.lock = lock;
        this.reading = reading;
        this.ledger = new StoredLedger(folder, database);
    }

    public static boolean exists(Path folder) {
        return Files.exists(new StoreFormat(folder).databaseFile()) || Seal.existsIn(folder);
    }

    /** The size of the database's file. */
    public static long bytes(Path folder) {
        return new StoreFormat(folder).databaseFile().toFile().length();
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

    /**
     * Opens the store for writing, making or migrating it if need be. One that has lost runs is refused, since new runs
     * would cover the loss up.
     *
     * @param purpose what other writers are told while they are kept out
     */
    public static Store write(Path folder, String purpose) {
        return write(folder, purpose, null);
    }

    /** @param warnings if given, a store whose database was deleted starts empty, and they are told so */
    public static Store write(Path folder, String purpose, @Nullable Consumer<String> warnings) {
        StoreFormat files = new StoreFormat(folder);
        StoreLock lock = lock(files, purpose);
        Database database = null;
        try {
            if (warnings != null && !Files.exists(files.databaseFile()) && Seal.existsIn(folder)) {
                Seal.removeFrom(folder);
                warnings.accept("The store " + folder + " has lost runs: " + StoreFormat.DATABASE
                        + " is missing, so it starts empty.");
            }
            bringUpToDate(files);
            database = Database.writing(files);
            return new Store(folder, database, Set.of(), lock, null);
        } catch (IOException | SQLException | RuntimeException e) {
            throw abandoned(folder, e, database, lock);
        }
    }

    /**
     * Tries a writer's work again until the store is free.
     *
     * @param notice told once whom it is waiting for
     */
    public static <T> T whenFree(Supplier<T> opening, Consumer<String> notice) {
        for (boolean told = false; ; told = true) {
            try {
                return opening.get();
            } catch (StoreInUseException taken) {
                if (Thread.currentThread().isInterrupted()) {
                    throw taken;
                }
                if (!told) {
                    notice.accept(taken.situation() + " Waiting for it to end.");
                }
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    private static StoreLock lock(StoreFormat files, String purpose) {
        Path folder = files.folder();
        BadInputException.require(
                Files.isDirectory(folder) || !Files.exists(folder),
                folder + " is a file, but a store is a folder. Choose another --store.");
        try {
            files.checkLabel();
            Files.createDirectories(folder);
            return StoreLock.take(folder, purpose);
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
    }

    private static void bringUpToDate(StoreFormat files) throws IOException, SQLException {
        if (!exists(files.folder())) {
            files.create();
            return;
        }
        int format;
        try (Store found = read(files.folder())) {
            format = found.reading().format();
        }
        if (format < Migrations.FORMAT) {
            files.migrate(format);
        }
        files.clearUp();
        new CheckpointFiles(files.folder()).clearUp();
    }

    /** Opens an existing store as it is now, in whatever format, and changes nothing. One that has lost runs is refused. */
    public static Store read(Path folder) {
        Store store = snapshot(folder);
        store.loss().ifPresent(loss -> {
            store.close();
            throw loss;
        });
        return store;
    }

    /** @param warnings told if the store has lost runs; what is left can then be looked at */
    public static Store read(Path folder, Consumer<String> warnings) {
        Store store = snapshot(folder);
        store.loss().map(StoreException::getMessage).ifPresent(warnings);
        return store;
    }

    /** A header that is read just as the writer changes it looks damaged, so damage counts only in a file that held still. */
    private static Store snapshot(Path folder) {
        try {
            new StoreFormat(folder).checkLabel();
            requireBegun(folder);
            for (int attempt = 1; ; attempt++) {
                Stamp stamp = Stamp.of(folder);
                try {
                    Store store = snapshot(folder, stamp);
                    if (store.loss().isEmpty() || attempt == READ_ATTEMPTS || stamp.equals(Stamp.of(folder))) {
                        return store;
                    }
                    store.close();
                } catch (StoreException e) {
                    if (attempt == READ_ATTEMPTS || stamp.equals(Stamp.of(folder))) {
                        throw e;
                    }
                }
            }
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
    }

    private static Store snapshot(Path folder, Stamp stamp) {
        StoreFormat files = new StoreFormat(folder);
        Snapshot file = null;
        Database database = null;
        try {
            file = files.snapshot(stamp.seal());
            // A run may begin or end just as the snapshot is taken.
            Set<String> liveRuns = Set.copyOf(List.of(stamp.liveRun(), StoreLock.liveRun(folder)));
            database = Database.reading(folder, file);
            int format = database.query(files::formatOf);
            Optional<String> loss =
                    database.query(sql -> Seal.loss(stamp.seal(), format == 1 ? Seal.NONE : Seal.of(sql), sql.file()));
            return new Store(folder, database, liveRuns, null, new Reading(file, format, loss));
        } catch (IOException | SQLException | RuntimeException e) {
            throw abandoned(folder, e, database, file);
        }
    }

    /** Closes what had been opened, and gives the failure to throw. */
    private static RuntimeException abandoned(
            Path folder, Exception failure, @Nullable Database database, @Nullable Closeable held) {
        try (held;
                database) {
            return failure instanceof RuntimeException worded && !(failure instanceof FlywayException)
                    ? worded
                    : new StoreException(folder, failure);
        } catch (IOException e) {
            return new StoreException(folder, e);
        }
    }

    private Reading reading() {
        return Objects.requireNonNull(reading, "the store is open for writing");
    }

    private Optional<StoreException> loss() {
        return reading().loss().map(loss -> StoreException.lost(folder, loss));
    }

    /** What is being read. */
    Snapshot file() {
        return reading().file();
    }

    /** Checks every row of a store that is open for reading, and gives a sentence for each fault. */
    public List<String> faults() {
        try (RawDatabase raw = RawDatabase.of(file())) {
            List<String> faults = new ArrayList<>();
            reading().loss().ifPresent(loss -> faults.add("The store " + loss + "."));
            faults.addAll(database.query(sql -> Integrity.faults(raw, sql)));
            return faults;
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
    }

    public Path folder() {
        return folder;
    }

    public Ledger ledger() {
        return ledger;
    }

    public History history() {
        return new History(database, liveRuns);
    }

    /** @param plan each stage with how many units it is to have */
    public RunLog start(RunRecord run, List<StageCount> plan) {
        try {
            Objects.requireNonNull(lock, "the store is open for reading").announce(run.id());
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
        return new RunLog(database, run, plan);
    }

    /**
     * Keeps a run from gc, or lets it go.
     *
     * @param note why, which may be empty; null to unpin
     */
    public void pin(RunRecord run, @Nullable String note) {
        database.write(sql -> {
            for (Row row : sql.rows("run", "WHERE id = ?", run.id())) {
                sql.put(row.with("pin", note));
            }
        });
        flush();
    }

    Database database() {
        return database;
    }

    /** Returns once all that was saved is on the device. */
    public void flush() {
        database.flush();
    }

    /** As {@link #close}, but leaves it to the next writer to shrink the file. For a shutdown hook. */
    public void closeInHaste() {
        database.hurry();
        close();
    }

    /** Commits what is queued. Safe to call twice. */
    @Override
    public void close() {
        Closeable held = reading == null ? lock : reading.file();
        try (held) {
            database.close();
        } catch (IOException e) {
            throw new StoreException(folder, e);
        }
    }
}
