package org.icaflow.engine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Computes units in this JVM, in a fork-join pool that their kernels share. */
public final class LocalWorkers implements Workers {
    private final ForkJoinPool pool;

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
        return start(() -> unit.compute(memo, scratch));
    }

    public CompletableFuture<Computed> start(Supplier<Computed> work) {
        return CompletableFuture.supplyAsync(work, pool);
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
