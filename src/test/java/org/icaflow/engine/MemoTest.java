package org.icaflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Bulky;
import org.icaflow.science.numeric.Parallel;
import org.junit.jupiter.api.Test;

class MemoTest {
    private record Table(long bytes) implements Bulky {}

    private final AtomicLong clock = new AtomicLong();
    private final Memo memo = new Memo(100, clock::get);
    private final List<String> made = new ArrayList<>();

    private Table use(String key, long bytes) {
        return use(key, bytes, 1);
    }

    private Table use(String key, long bytes, long time) {
        return memo.get(key, Table.class, () -> {
            clock.addAndGet(time);
            made.add(key);
            return new Table(bytes);
        });
    }

    @Test
    void itLetsGoOfTheValuesUsedLongestAgoUnlessTheyAreHeld() {
        Table held = use("0", 25);
        List.of("a", "b", "c", "d", "a", "e").forEach(key -> use(key, 25));
        System.gc();
        made.clear();
        List.of("a", "c", "d", "e", "b").forEach(key -> use(key, 25));

        assertThat(use("0", 25)).isSameAs(held);
        assertThat(made).containsExactly("b");
    }

    @Test
    void aDearValueOutlastsCheapOnesThatPassButNotForever() {
        use("dear", 25, 20);
        IntStream.range(0, 30).forEach(block -> use("early " + block, 25));
        System.gc();
        use("dear", 25, 20);
        assertThat(made).containsOnlyOnce("dear");

        IntStream.range(0, 100).forEach(block -> use("late " + block, 25));
        System.gc();
        use("dear", 25, 20);
        assertThat(made).endsWith("dear");
    }

    @Test
    void itsRoomGrowsWithTheLargestValue() {
        List.of("a", "b", "c").forEach(key -> use(key, 1000));
        System.gc();
        List.of("a", "b", "c").forEach(key -> use(key, 1000));

        assertThat(made).containsExactly("a", "b", "c");
    }

    @Test
    void aThreadThatWaitsForAValueHelpsToMakeIt() {
        // The loop ends only if two threads are in it at once, and the maker's pool has one.
        Phaser both = new Phaser(2);
        Supplier<Table> make = () -> {
            Parallel.forEach(2, task -> both.arriveAndAwaitAdvance());
            return new Table(1);
        };
        List<ForkJoinPool> pools = List.of(new ForkJoinPool(1), new ForkJoinPool(1));

        List<CompletableFuture<Table>> asked = pools.stream()
                .map(pool -> CompletableFuture.supplyAsync(() -> memo.get("key", Table.class, make), pool))
                .toList();

        assertThat(asked.get(0))
                .succeedsWithin(Duration.ofSeconds(15))
                .isSameAs(asked.get(1).join());
        pools.forEach(ForkJoinPool::shutdown);
    }

    @Test
    void nestedLoopsAndValuesRunEachTaskOnce() {
        AtomicInteger runs = new AtomicInteger();
        ForkJoinPool pool = new ForkJoinPool(4);
        Supplier<Integer> inner = () -> Parallel.map(1000, index -> {
                    runs.incrementAndGet();
                    return index;
                })
                .stream()
                .mapToInt(index -> index)
                .sum();

        List<Integer> sums = pool.submit(() ->
                        Parallel.map(300, index -> memo.get("key" + index / 10, Integer.class, inner)))
                .join();

        pool.shutdown();
        assertThat(sums).hasSize(300).containsOnly(499_500);
        assertThat(runs).hasValue(30 * 1000);
    }

    @Test
    void theEarliestFailureIsThrownAndNotKept() {
        Supplier<Table> failing = () -> Parallel.map(500, index -> {
                    BadInputException.require(index < 123, "task " + index);
                    return new Table(1);
                })
                .get(0);

        assertThatThrownBy(() -> memo.get("key", Table.class, failing)).hasMessage("task 123");
        assertThat(use("key", 2).bytes()).isEqualTo(2);
    }
}
