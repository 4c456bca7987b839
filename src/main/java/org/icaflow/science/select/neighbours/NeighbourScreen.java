package org.icaflow.science.select.neighbours;

import static org.icaflow.science.select.neighbours.NeighbourKernel.BLOCK;
import static org.icaflow.science.select.neighbours.NeighbourKernel.PANEL;
import static org.icaflow.science.select.neighbours.NeighbourKernel.STRIP;

import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Simd;

/**
 * One greedy step in single precision. For each candidate column and each row it finds the least distance to the row's
 * own class and to the others, and settles the row where the two differ by more than rounding can explain. Each pair
 * of rows is visited once, and no distance outlives its tile, so memory grows with the rows and not with their square.
 */
final class NeighbourScreen {
    /** For one candidate: the rows whose neighbour surely has their class, and the rows too close to call. */
    record Verdict(int hits, int[] unsure) {}

    private static final NeighbourKernel KERNEL = Simd.fastest(NeighbourKernel.class, new NeighbourKernel());

    private static final float ROUNDING = 0x1p-24f;
    /** Negated distances gain the removed column's squared gap; the excess keeps every result below zero. */
    private static final float NEGATED = -(1 + 4 * ROUNDING);

    private final List<RowBlock> blocks;
    private final List<Minima> minima;
    private final int[] columns;
    private final int[] candidates;
    private final boolean removing;
    private final List<float[][]> panels;

    private NeighbourScreen(
            List<RowBlock> blocks, List<Minima> minima, int[] columns, int[] candidates, boolean removing) {
        this.blocks = blocks;
        this.minima = minima;
        this.columns = columns;
        this.candidates = candidates;
        this.removing = removing;
        panels = blocks.stream().map(block -> block.panels(columns)).toList();
        for (Minima ofBlock : minima) {
            Minima.reset(ofBlock.toOwnClass(), candidates.length);
            Minima.reset(ofBlock.toOtherClasses(), candidates.length);
        }
    }

    static List<Verdict> additions(List<RowBlock> blocks, List<Minima> minima, int[] chosen, int[] candidates) {
        return new NeighbourScreen(blocks, minima, chosen, candidates, false).run();
    }

    static List<Verdict> removals(List<RowBlock> blocks, List<Minima> minima, int[] columns) {
        return new NeighbourScreen(blocks, minima, columns, columns, true).run();
    }

    private List<Verdict> run() {
        Parallel.forEach(blocks.size(), this::compareWithFollowing);
        List<float[]> lengths =
                blocks.stream().map(block -> block.squaredLengths(columns)).toList();
        return Parallel.map(candidates.length, candidate -> verdict(candidate, lengths));
    }

    /** Each block meets the half of the others that follow it round a circle, so that tasks are of one size. */
    private void compareWithFollowing(int left) {
        int count = blocks.size();
        float[] tile = new float[STRIP * BLOCK];
        int[][] leftLeast = minima.get(left).ownFinds();
        int[][] rightLeast = minima.get(left).otherFinds();
        for (int ahead = 0; 2 * ahead < count || (2 * ahead == count && left < ahead); ahead++) {
            int right = (left + ahead) % count;
            Minima.reset(leftLeast, candidates.length);
            Minima.reset(rightLeast, candidates.length);
            for (int first = 0; first < blocks.get(left).rows().length; first += STRIP) {
                int from = left == right ? first - first % PANEL : 0;
                fillTile(left, first, right, from, tile);
                tryCandidates(left, first, right, from, tile, leftLeast, rightLeast);
            }
            boolean sameClass = blocks.get(left).label() == blocks.get(right).label();
            merge(leftLeast, minima.get(left), sameClass);
            merge(rightLeast, minima.get(right), sameClass);
        }
    }

    private void fillTile(int left, int first, int right, int from, float[] tile) {
        float[] own = panels.get(left)[first / PANEL];
        float[][] others = panels.get(right);
        float factor = removing ? NEGATED : 1;
        for (int panel = from / PANEL; panel < others.length; panel++) {
            KERNEL.distances(own, first % PANEL, others[panel], factor, tile, panel * PANEL);
        }
    }

    private void tryCandidates(
            int left, int first, int right, int from, float[] tile, int[][] leftLeast, int[][] rightLeast) {
        float[][] own = blocks.get(left).values();
        float[][] others = blocks.get(right).values();
        for (int i = 0; i < candidates.length; i++) {
            int column = candidates[i];
            KERNEL.lower(tile, own[column], first, others[column], from, leftLeast[i], rightLeast[i]);
        }
    }

    /** Minima are the same in any order, so it does not matter which thread comes first. */
    private void merge(int[][] found, Minima ofBlock, boolean sameClass) {
        int[][] least = sameClass ? ofBlock.toOwnClass() : ofBlock.toOtherClasses();
        synchronized (least) {
            for (int i = 0; i < candidates.length; i++) {
                KERNEL.merge(found[i], least[i]);
            }
        }
    }

    private Verdict verdict(int candidate, List<float[]> lengths) {
        IntStream.Builder unsure = IntStream.builder();
        int hits = 0;
        for (int block = 0; block < blocks.size(); block++) {
            hits += settle(block, candidate, lengths.get(block), unsure);
        }
        return new Verdict(hits, unsure.build().toArray());
    }

    /**
     * With u the rounding unit, rounding the inputs moves a distance r from a row x by at most 2u (|x| + r), and so
     * its square by 2u |x|^2 + 6u r^2. Summing k squares moves it by (k + 6) u times the sum, which in a removal still
     * holds the removed column's squared gap. Two distances are compared, and half as much again is allowed.
     */
    private int settle(int index, int candidate, float[] lengths, IntStream.Builder unsure) {
        RowBlock block = blocks.get(index);
        int[] ownClass = minima.get(index).toOwnClass()[candidate];
        int[] otherClasses = minima.get(index).toOtherClasses()[candidate];
        float[] values = block.values()[candidates[candidate]];
        float[] reaches = block.reaches()[candidates[candidate]];
        float ofSum = 3 * (columns.length + 13) * ROUNDING;
        float ofReach = removing ? ofSum : 0;
        int hits = 0;
        for (int row = 0; row < block.rows().length; row++) {
            int own = sizeBits(ownClass[row]);
            int other = sizeBits(otherClasses[row]);
            float near = Float.intBitsToFloat(Math.min(own, other));
            float far = Float.intBitsToFloat(Math.max(own, other));
            float doubt = ofReach * reaches[row] * reaches[row]
                    + 6 * ROUNDING * (lengths[row] + values[row] * values[row])
                    + (columns.length + 4) * Float.MIN_NORMAL;
            if (far * (1 - ofSum) - doubt > near) {
                hits += (own - other) >>> 31;
            } else {
                unsure.add(block.rows()[row]);
            }
        }
        return hits;
    }

    private static int sizeBits(int bits) {
        return Math.min(bits & Integer.MAX_VALUE, Float.floatToRawIntBits(Float.POSITIVE_INFINITY));
    }
}
