package org.icaflow.engine;

import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Computes units in this JVM, in a fork-join pool that their kernels share. */
public final class LocalWorkers implements Workers {
    private record Waiting(int freshestInput, long arrival, Runnable task) {}

    private final ForkJoinPool pool;
    private final AtomicLong arrivals = new AtomicLong();

    /** A recording or a fold that has been begun is finished first, so that few of them need memory at a time. */
    private final Queue<Waiting> waiting = new PriorityBlockingQueue<>(
            1, Comparator.comparingInt(Waiting::freshestInput).reversed().thenComparingLong(Waiting::arrival));

    public LocalWorkers(int threads) {

        // No spare threads for blocked ones: each would start another unit, and need its memory.
        pool = new ForkJoinPool(
                threads,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                null,
                false,
                threads,
                threads,
                1,
                saturated -> true,
                1,
                TimeUnit.MINUTES);
    }

    @Override
    public CompletableFuture<Computed> submit(Unit<?> unit, Memo memo, Scratch scratch) {
        int freshest = unit.inputs().stream()
                .filter(input -> input.unit() != null)
                .mapToInt(Ref::number)
                .max()
                .orElse(-1);
        return start(() -> unit.compute(memo, scratch), freshest);
    }

    public CompletableFuture<Computed> start(Supplier<Computed> work) {
        return start(work, -1);
    }

    private CompletableFuture<Computed> start(Supplier<Computed> work, int freshestInput) {
        return CompletableFuture.supplyAsync(work, task -> {
            waiting.add(new Waiting(freshestInput, arrivals.getAndIncrement(), task));
            pool.execute(() -> waiting.remove().task.run());
        });
    }

    @Override
    public int capacity() {
        return pool.getParallelism();
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
