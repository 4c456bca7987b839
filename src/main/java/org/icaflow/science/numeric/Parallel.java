package org.icaflow.science.numeric;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.base.SharedWork;

/**
 * Spreads independent tasks over the fork-join pool of the calling thread, which is how {@code --threads} reaches the
 * kernels. Cut the work by the data's size alone and combine in index order, so that the thread count changes no byte.
 */
public final class Parallel {
    private Parallel() {}

    public static void forEach(int tasks, IntConsumer task) {
        SharedWork.forEach(tasks, task);
    }

    /** On the calling thread alone, unless it is to be parallel. */
    static void forEach(int tasks, boolean parallel, IntConsumer task) {
        if (parallel) {
            forEach(tasks, task);
        } else {
            for (int index = 0; index < tasks; index++) {
                task.accept(index);
            }
        }
    }

    static boolean isWorthwhile(long multiplications) {
        return multiplications > 10_000_000;
    }

    public static <T> List<T> map(int tasks, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(tasks);
        forEach(tasks, index -> results.set(index, task.apply(index)));
        return IntStream.range(0, tasks).mapToObj(results::get).toList();
    }
}
