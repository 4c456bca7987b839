package org.icaflow.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.icaflow.base.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that talks to H2, since interrupting a thread inside H2 can corrupt its file.
 *
 * <p>Writes are applied in the order given and callers do not wait for them. A commit, synced to the device, follows
 * within {@link #COMMIT_MILLIS} and only ever falls between two writes. So after a crash the store holds some first
 * writes, each of them whole, and thousands of small units share a few commits. After any failed write the open
 * transaction is abandoned and every later call fails.
 */
final class Database implements AutoCloseable {
    private static final long COMMIT_MILLIS = 200;
    private static final int MAX_QUEUED_BYTES = 32 << 20;

    interface Query<T> {
        T run(Sql sql) throws SQLException;
    }

    interface Update {
        void run(Sql sql) throws SQLException;
    }

    private final Path folder;
    private final Connection connection;
    private final Sql sql;
    private final ScheduledThreadPoolExecutor thread;
    private final Semaphore queueSpace = new Semaphore(MAX_QUEUED_BYTES);

    /** What to do after the next commit, for each write before it. Used by the database's thread alone. */
    private final List<Runnable> uncommitted = new ArrayList<>();

    private volatile @Nullable StoreException failure;

    Database(Path folder, Connection connection) throws SQLException {
        this.folder = folder;
        this.connection = connection;
        this.sql = new Sql(connection);
        connection.setAutoCommit(false);
        thread = new ScheduledThreadPoolExecutor(1, task -> {
            Thread daemon = new Thread(task, "icaflow-store");
            daemon.setDaemon(true);
            return daemon;
        });
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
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
                connection.commit();
                sql.update("CHECKPOINT SYNC");
                uncommitted.forEach(Runnable::run);
                uncommitted.clear();
            });
        }
    }

    private void unlessFailed(Update update) {
        if (failure == null) {
            try {
                update.run(sql);
            } catch (SQLException | RuntimeException | OutOfMemoryError e) {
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
            // Closing rolls back whatever a failed write left half done.
            connection.close();
        } catch (SQLException e) {
            failure = failure == null ? new StoreException(folder, e) : failure;
        }
    }
}
