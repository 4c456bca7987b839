package org.icaflow.engine.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.store.h2.Connections;
import org.icaflow.engine.store.h2.Seal;
import org.icaflow.engine.store.h2.Snapshot;
import org.icaflow.engine.store.h2.Sql;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that talks to H2, since interrupting a thread inside H2 can corrupt its file.
 *
 * <p>Writes are applied in the order given and callers do not wait for them. A commit, synced to the device, follows
 * within {@link #COMMIT_MILLIS} and only ever falls between two writes. So after a crash the store holds some first
 * writes, each of them whole, and thousands of small units share a few commits. After any failed write the open
 * transaction is abandoned and every later call fails.
 *
 * <p>Commits are appended to the file. When too much of it is out of use, a packed copy takes its place.
 */
final class Database implements AutoCloseable {
    private static final long COMMIT_MILLIS = 200;
    private static final int MAX_QUEUED_BYTES = 32 << 20;

    /** Packing the file holds up the writes behind it, so during a run it has to be worth more than afterwards. */
    private static final long WASTE_WHILE_OPEN = 64 << 20;

    private static final long WASTE_AT_CLOSE = 1 << 20;

    interface Query<T> {
        T run(Sql sql) throws SQLException;
    }

    interface Update {
        void run(Sql sql) throws SQLException, IOException;
    }

    private final Path folder;

    /** Null for a database that is only read. */
    private final @Nullable StoreFormat files;

    private final ScheduledThreadPoolExecutor thread;
    private final Semaphore queueSpace = new Semaphore(MAX_QUEUED_BYTES);

    /** What to do after the next commit, for each write before it. Used by the database's thread alone. */
    private final List<Runnable> uncommitted = new ArrayList<>();

    private Sql sql;
    private volatile boolean mayPack = true;
    private boolean written;
    private volatile @Nullable StoreException failure;

    private Database(Path folder, Sql sql, @Nullable StoreFormat files) {
        this.folder = folder;
        this.sql = sql;
        this.files = files;
        thread = new ScheduledThreadPoolExecutor(1, task -> {
            Thread daemon = new Thread(task, "icaflow-store");
            daemon.setDaemon(true);
            return daemon;
        });
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    static Database reading(Path folder, Snapshot file) throws SQLException {
        return new Database(folder, Connections.reading(file), null);
    }

    static Database writing(StoreFormat files) throws SQLException {
        return new Database(files.folder(), Connections.appending(files.databaseFile()), files);
    }

    /** Waits for the answer, which sees every write given so far. */
    <T> T query(Query<T> query) {
        try {
            return CompletableFuture.supplyAsync(() -> answer(query), thread).join();
        } catch (CompletionException | RejectedExecutionException e) {
            throwIfFailed();
            throw e.getCause() instanceof BadInputException refusal ? refusal : new StoreException(folder, e);
        }
    }

    void write(Update update) {
        write(0, update, () -> {});
    }

    /** @param bytes what the update holds in memory; the caller waits while too much is queued */
    void write(int bytes, Update update, Runnable whenCommitted) {
        throwIfFailed();
        int space = Math.min(bytes, MAX_QUEUED_BYTES);
        queueSpace.acquireUninterruptibly(space);
        try {
            thread.execute(() -> {
                try {
                    apply(update, whenCommitted);
                } finally {
                    queueSpace.release(space);
                }
            });
        } catch (RejectedExecutionException e) {
            queueSpace.release(space);
            throw new StoreException(folder, e);
        }
    }

    /** Returns once every write so far is on the device. */
    void flush() {
        query(unused -> {
            commit();
            return true;
        });
        throwIfFailed();
    }

    private <T> T answer(Query<T> query) {
        throwIfFailed();
        try {
            return query.run(sql);
        } catch (SQLException e) {
            throw new CompletionException(e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // commit() keeps its own failure
    private void apply(Update update, Runnable whenCommitted) {
        unlessFailed(unused -> {
            update.run(sql);
            if (uncommitted.isEmpty() && !thread.isShutdown()) {
                thread.schedule(this::commit, COMMIT_MILLIS, TimeUnit.MILLISECONDS);
            }
            uncommitted.add(whenCommitted);
        });
    }

    private void commit() {
        if (!uncommitted.isEmpty()) {
            unlessFailed(unused -> {
                sql.update("UPDATE store_state SET commits = commits + 1");
                sql.commit();
                sql.update("CHECKPOINT SYNC");
                Seal.of(sql).writeIn(folder);
                written = true;
                uncommitted.forEach(Runnable::run);
                uncommitted.clear();
                if (files != null && mayPack && StoreFormat.isWasteful(sql, WASTE_WHILE_OPEN)) {
                    pack(files);
                    sql = Connections.appending(files.databaseFile());
                }
            });
        }
    }

    /** Commits, and rewrites the file without the pages that are no longer in use. */
    void packNow() {
        flush();
        query(unused -> {
            unlessFailed(open -> {
                StoreFormat own = Objects.requireNonNull(files);
                open.close();
                own.pack();
                sql = Connections.appending(own.databaseFile());
            });
            return true;
        });
        throwIfFailed();
    }

    /** Closes the connection. */
    private void pack(StoreFormat files) throws SQLException {
        sql.close();
        try {
            files.pack();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            // There is no room for a copy, a page is damaged, or on Windows a reader has the file. It is as good as
            // before.
            mayPack = false;
        }
    }

    private void unlessFailed(Update update) {
        if (failure == null) {
            try {
                update.run(sql);
            } catch (SQLException | IOException | RuntimeException | OutOfMemoryError e) {
                failure = new StoreException(folder, e);
            }
        }
    }

    private void throwIfFailed() {
        StoreException known = failure;
        if (known != null) {
            throw known;
        }
    }

    /** For a process that has been told to end. */
    void hurry() {
        mayPack = false;
    }

    /** Commits what is queued and lets go of the file. Later calls do nothing. */
    @Override
    public synchronized void close() {
        if (thread.isShutdown()) {
            return;
        }
        CompletableFuture.runAsync(this::disconnect, thread).join();
        thread.shutdown();
    }

    private void disconnect() {
        commit();
        try {
            if (files != null && written && mayPack && failure == null && StoreFormat.isWasteful(sql, WASTE_AT_CLOSE)) {
                pack(files);
            }
            // Closing rolls back whatever a failed write left half done.
            sql.close();
        } catch (SQLException e) {
            failure = failure == null ? new StoreException(folder, e) : failure;
        }
    }
}
