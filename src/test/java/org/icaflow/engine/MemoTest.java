package org.icaflow.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.base.Bulky;
import org.junit.jupiter.api.Test;

class MemoTest {
    private record Table(long bytes) implements Bulky {}

    private final Memo memo = new Memo(100);
    private final List<String> made = new ArrayList<>();

    private Table use(String key, long bytes) {
        return memo.get(key, Table.class, () -> {
            made.add(key);
            return new Table(bytes);
        });
    }

    @Test
    void itLetsGoOfTheValuesUsedLongestAgoUnlessTheyAreHeld() {
        Table held = use("held", 25);
        List.of("a", "b", "c", "d", "a", "e").forEach(key -> use(key, 25));
        System.gc();
        made.clear();

        List.of("a", "c", "d", "e", "b").forEach(key -> use(key, 25));

        assertThat(use("held", 25)).isSameAs(held);
        assertThat(made).containsExactly("b");
    }

    @Test
    void itsRoomGrowsWithTheLargestValue() {
        List.of("a", "b", "c").forEach(key -> use(key, 1000));
        System.gc();
        List.of("a", "b", "c").forEach(key -> use(key, 1000));

        assertThat(made).containsExactly("a", "b", "c");
    }
}
