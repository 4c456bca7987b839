package org.icaflow.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.ShutdownHookManager;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Computed;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.Unit;
import org.icaflow.engine.Workers;

/** Computes units on Spark's executors. The route and the store stay in this JVM, the driver. */
public final class SparkWorkers implements Workers {
    private static final int SECONDS_TO_WARNING = 30;

    private final JavaSparkContext spark;
    private final Packer packer;
    private final Consumer<String> warn;
    private final Backlog backlog = new Backlog();

    /** One thread waits for each batch. They use the store, so they are never interrupted. */
    private final ExecutorService couriers = Executors.newCachedThreadPool(Cluster::daemon);

    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(Cluster::daemon);
    private int secondsWithoutExecutors;
    private volatile int cores;
    private volatile boolean closed;

    /** @throws BadInputException if the master cannot be reached */
    public SparkWorkers(String master, Consumer<String> warn) {
        this.warn = warn;
        spark = Cluster.connect(master);
        packer = new Packer(spark);
        cores = spark.defaultParallelism();
        var unused = clock.scheduleWithFixedDelay(this::watchCluster, 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public CompletableFuture<Computed> submit(Unit<?> unit, Memo memo, Scratch scratch) {
        Backlog.Entry entry = new Backlog.Entry(unit, scratch, new CompletableFuture<>());
        backlog.add(entry);
        dispatch();
        return entry.result();
    }

    @Override
    public int capacity() {
        return cores;
    }

    @Override
    public void close() {
        closed = true;
        clock.shutdown();
        spark.stop();
    }

    private void dispatch() {
        while (!closed) {
            List<Backlog.Entry> batch = backlog.take(cores);
            if (batch.isEmpty()) {
                return;
            }
            couriers.execute(() -> deliver(batch));
        }
    }

    private void deliver(List<Backlog.Entry> batch) {
        batch.forEach(entry -> IcaflowPlugin.SCRATCHES.put(entry.unit().key(), entry.scratch()));
        try {
            send(batch);
        } catch (Exception | Error e) {
            if (ShutdownHookManager.inShutdown()) {
                // Ctrl-C stops Spark under the units, which is no failure of theirs.
                return;
            }
            batch.forEach(entry -> entry.result().completeExceptionally(explained(e)));
        }
        batch.forEach(entry -> IcaflowPlugin.SCRATCHES.remove(entry.unit().key()));
        backlog.giveBack(batch);
        dispatch();
    }

    private void send(List<Backlog.Entry> batch) {
        List<Backlog.Entry> packed = new ArrayList<>();
        List<WorkOrder> orders = new ArrayList<>();
        for (Backlog.Entry entry : batch) {
            try {
                orders.add(packer.pack(entry.unit()));
                packed.add(entry);
            } catch (BadInputException e) {
                entry.result().completeExceptionally(e);
            }
        }
        List<Reply> replies = new Batch(orders).runOn(spark);
        for (int i = 0; i < replies.size(); i++) {
            settle(packed.get(i), replies.get(i));
        }
    }

    private void settle(Backlog.Entry entry, Reply reply) {
        if (reply instanceof Reply.Done done) {
            backlog.took(entry.unit(), done.seconds());
            entry.result().complete(new Computed(done.artifact(), done.warnings(), done.seconds()));
        } else if (reply instanceof Reply.Failed failed) {
            entry.result().completeExceptionally(new BadInputException(failed.explanation()));
        }
    }

    /** Spark's own exceptions are checked ones, which Scala throws unannounced. */
    private Throwable explained(Throwable failure) {
        if (spark.sc().isStopped()) {
            return new BadInputException("Spark ended the application. See the log of " + spark.master() + ".");
        }
        return failure instanceof RuntimeException || failure instanceof Error
                ? failure
                : new BadInputException("Spark gave up: " + Cluster.firstLine(failure), failure);
    }

    /** Executors come and go. Without any, Spark waits for ever, and in silence. */
    private void watchCluster() {
        if (spark.sc().isStopped()) {
            return;
        }
        cores = spark.defaultParallelism();
        dispatch();
        boolean onlyTheDriver = !spark.isLocal() && spark.sc().getExecutorIds().isEmpty();
        secondsWithoutExecutors = onlyTheDriver && backlog.hasBatchesOut() ? secondsWithoutExecutors + 1 : 0;
        if (secondsWithoutExecutors == SECONDS_TO_WARNING) {
            warn.accept("Still waiting for " + spark.master() + " to give this run an executor. Check that workers are"
                    + " up, have a core and spark.executor.memory free, and can reach this machine.");
        }
    }
}
