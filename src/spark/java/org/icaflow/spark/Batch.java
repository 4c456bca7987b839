package org.icaflow.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

/** The orders of one Spark task. */
record Batch(List<WorkOrder> orders) implements Serializable {
    /** Long enough to dwarf what a task costs, and short enough that results are not held back. */
    static final double SECONDS = 0.5;

    /** A class, since Spark would analyse a lambda's bytecode again for each job. */
    private static final class Work implements Function<Batch, List<Reply>> {
        @Override
        public List<Reply> call(Batch batch) {
            long deadline = System.nanoTime() + (long) (2e9 * SECONDS);
            List<Reply> replies = new ArrayList<>();
            for (WorkOrder order : batch.orders()) {
                replies.add(Outpost.current().fulfil(order));
                if (System.nanoTime() - deadline > 0) {
                    break;
                }
            }
            return replies;
        }
    }

    /** Replies to the first orders: to all, unless they took far longer than expected. Spark repeats a lost task. */
    List<Reply> runOn(JavaSparkContext spark) {
        return spark.parallelize(List.of(this), 1).map(new Work()).collect().get(0);
    }
}
