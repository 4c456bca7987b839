package org.icaflow.science.validate;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Regular made-up layouts. */
final class Studies {
    private Studies() {}

    /** The arguments are so many each: recordings a subject, trials a recording, rows a trial. */
    static RowOrigins layout(int subjects, int recordings, int trials, int rows) {
        int all = subjects * recordings * trials * rows;
        return new RowOrigins(
                IntStream.range(0, all)
                        .map(row -> row / (recordings * trials * rows))
                        .toArray(),
                IntStream.range(0, all).map(row -> row / (trials * rows)).toArray(),
                IntStream.range(0, all).map(row -> row / rows).toArray(),
                new double[all]);
    }

    static Labels labels(int[] holderOfRow, IntUnaryOperator classOfHolder) {
        return new Labels(
                List.of("a", "b"), IntStream.of(holderOfRow).map(classOfHolder).toArray());
    }
}
