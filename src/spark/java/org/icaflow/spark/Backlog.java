package org.icaflow.spark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.icaflow.engine.Computed;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.Unit;

/** The units that wait for the cluster. Quick ones leave together, by how long their stage has taken so far. */
final class Backlog {
    private static final int MOST_UNITS = 200;

    /** The weight of a stage's latest unit in its expected time. */
    private static final double LATEST = 0.2;

    record Entry(Unit<?> unit, Scratch scratch, CompletableFuture<Computed> result) {}

    private final Deque<Entry> waiting = new ArrayDeque<>();
    private final Map<String, Double> secondsByStage = new HashMap<>();
    private int batchesOut;

    synchronized void add(Entry entry) {
        waiting.addLast(entry);
    }

    /** The next batch, or an empty one if nothing waits or every core has one at hand and one to follow. */
    synchronized List<Entry> take(int cores) {
        if (waiting.isEmpty() || batchesOut >= 2 * cores) {
            return List.of();
        }
        int share = Math.min(MOST_UNITS, (waiting.size() + cores - 1) / cores);
        List<Entry> batch = new ArrayList<>(List.of(waiting.removeFirst()));
        double seconds = expected(batch.get(0));
        while (batch.size() < share && seconds + expected(waiting.getFirst()) <= Batch.SECONDS) {
            seconds += expected(waiting.getFirst());
            batch.add(waiting.removeFirst());
        }
        batchesOut++;
        return batch;
    }

    /** Ends a batch; those of its units that have no result yet go first in line. */
    synchronized void giveBack(List<Entry> batch) {
        batchesOut--;
        for (int i = batch.size() - 1; i >= 0; i--) {
            if (!batch.get(i).result().isDone()) {
                waiting.addFirst(batch.get(i));
            }
        }
    }

    synchronized void took(Unit<?> unit, double seconds) {
        secondsByStage.merge(unit.stage().name(), seconds, (before, now) -> before + LATEST * (now - before));
    }

    synchronized boolean hasBatchesOut() {
        return batchesOut > 0;
    }

    private double expected(Entry entry) {
        return secondsByStage.getOrDefault(entry.unit().stage().name(), Double.POSITIVE_INFINITY);
    }
}
