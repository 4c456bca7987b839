package org.icaflow.science.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeedTest {
    @Test
    void neighbouringSeedsGiveEveryOrderEquallyOften() {
        Map<String, Long> counts = IntStream.range(0, 6000)
                .mapToObj(i -> Arrays.toString(new Seed(1).then(i).permutation(3)))
                .collect(Collectors.groupingBy(order -> order, Collectors.counting()));

        assertThat(counts).hasSize(6);
        assertThat(counts.values()).allSatisfy(count -> assertThat(count).isBetween(880L, 1120L));
    }
}
