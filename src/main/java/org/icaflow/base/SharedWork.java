package org.icaflow.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbered tasks that several threads work off. A thread that has to wait for them helps meanwhile with the loops that
 * they have begun, and with nothing else: other work would need memory of its own, or wait for what the thread holds.
 */
public final class SharedWork {
    private static final int MOST_SHARES = 128;
    private static final ThreadLocal<@Nullable SharedWork> CURRENT = new ThreadLocal<>();

    /** The loops that may still have tasks to give. It is also the monitor on which all threads wait. */
    private static final List<SharedWork> OPEN = new ArrayList<>();

    private final @Nullable SharedWork partOf = CURRENT.get();
    private final int tasks;
    private final int share;
    private final IntConsumer task;
    private final AtomicLong next = new AtomicLong();
    private final AtomicInteger unfinished;

    /** The earliest, so that the error does not depend on the threads. */
    private volatile int failedTask = Integer.MAX_VALUE;

    private volatile @Nullable Throwable failure;

    /** Nothing runs before the first {@link #join}. */
    public SharedWork(int tasks, IntConsumer task) {
        this.tasks = tasks;
        this.task = task;
        share = Math.max(1, tasks / MOST_SHARES);
        unfinished = new AtomicInteger(tasks);
    }

    /** With the idle threads of the caller's fork-join pool, and those that wait for the caller. */
    public static void forEach(int tasks, IntConsumer task) {
        if (tasks < 2) {
            IntStream.range(0, tasks).forEach(task);
            return;
        }
        SharedWork loop = new SharedWork(tasks, task);
        synchronized (OPEN) {
            OPEN.add(loop);
            OPEN.notifyAll();
        }
        try {
            loop.recruitAndWork();
        } finally {
            synchronized (OPEN) {
                OPEN.remove(loop);
            }
        }
        loop.join();
    }

    /** Returns once all tasks are done, or throws what one threw. */
    public void join() {
        for (SharedWork part = this; part != null; part = awaitPart()) {
            part.work();
        }
        Throwable thrown = failure;
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private void recruitAndWork() {
        ForkJoinTask<?> offer = next.get() + share < tasks
                ? ForkJoinTask.adapt(this::recruitAndWork).fork()
                : null;
        work();
        if (offer != null) {
            offer.tryUnfork();
        }
    }

    private void work() {
        SharedWork before = CURRENT.get();
        CURRENT.set(this);
        for (long from = next.getAndAdd(share); from < tasks; from = next.getAndAdd(share)) {
            int end = (int) Math.min(tasks, from + share);
            for (int index = (int) from; index < end && index < failedTask; index++) {
                try {
                    task.accept(index);
                } catch (RuntimeException | Error e) {
                    fail(index, e);
                }
            }
            if (unfinished.addAndGet((int) from - end) == 0) {
                synchronized (OPEN) {
                    OPEN.notifyAll();
                }
            }
        }
        CURRENT.set(before);
    }

    private synchronized void fail(int index, Throwable thrown) {
        if (index < failedTask) {
            failedTask = index;
            failure = thrown;
        }
    }

    /** A loop within this work that has tasks to give; null once this work is done. */
    private @Nullable SharedWork awaitPart() {
        synchronized (OPEN) {
            while (unfinished.get() > 0) {
                for (SharedWork loop : OPEN) {
                    if (loop.next.get() < loop.tasks && loop.isWithin(this)) {
                        return loop;
                    }
                }
                try {
                    OPEN.wait();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new CancellationException("interrupted");
                }
            }
            return null;
        }
    }

    private boolean isWithin(SharedWork other) {
        return partOf != null && (partOf == other || partOf.isWithin(other));
    }
}
