package org.icaflow.science.select.neighbours;

/**
 * Nearest-neighbour accuracy in a single column, where sorting puts each row beside its neighbour. Holds working
 * arrays, so each thread needs its own.
 */
public final class LineNeighbours {
    private final int[] classes;
    private final int[] groups;
    private final RowSorter sorter;

    // The rows that can be anyone's neighbour, by rising value, from place 1. Infinities close both ends.
    private final double[] values;
    private final int[] rows;
    private final int[] groupAt;
    private final int[] otherGroupBelow;
    private final int[] otherGroupAbove;
    /** For each row in sorted order, a place that has its value. */
    private final int[] placeOf;

    private int end;

    public LineNeighbours(int[] classes, int[] groups) {
        this.classes = classes;
        this.groups = groups;
        sorter = new RowSorter(classes.length);
        values = new double[classes.length + 2];
        rows = new int[values.length];
        groupAt = new int[values.length];
        otherGroupBelow = new int[values.length];
        otherGroupAbove = new int[values.length];
        placeOf = new int[classes.length];
    }

    public double accuracy(double[] column) {
        int[] order = sorter.sort(column);
        placeRows(column, order);
        linkOtherGroups();
        int hits = 0;
        for (int i = 0; i < order.length; i++) {
            int row = order[i];
            int neighbour = neighbour(placeOf[i], groups[row]);
            hits += neighbour < 0 ? 0 : isZero(classes[neighbour] ^ classes[row]);
        }
        return hits / (double) Math.max(1, order.length);
    }

    /** Of rows with equal values, only the earliest and the earliest of another group can win a tie. */
    private void placeRows(double[] column, int[] order) {
        values[0] = Double.NEGATIVE_INFINITY;
        int last = 0;
        for (int i = 0; i < order.length; i++) {
            int row = order[i];
            double value = column[row];
            if (value != values[last] || (value != values[last - 1] && groups[row] != groupAt[last])) {
                last++;
                values[last] = value;
                rows[last] = row;
                groupAt[last] = groups[row];
            }
            placeOf[i] = last;
        }
        end = last + 1;
        values[end] = Double.POSITIVE_INFINITY;
    }

    private void linkOtherGroups() {
        int below = 0;
        for (int place = 1; place < end; place++) {
            below += (place - 1 - below) & (isZero(groupAt[place - 1] ^ groupAt[place]) - 1);
            otherGroupBelow[place] = below;
        }
        int above = end;
        for (int place = end - 1; place > 0; place--) {
            above += (place + 1 - above) & (isZero(groupAt[place + 1] ^ groupAt[place]) - 1);
            otherGroupAbove[place] = above;
        }
    }

    /** The nearest row outside the group, or -1. Which side is nearer is a coin toss, so that takes no branch. */
    private int neighbour(int place, int group) {
        int below = otherGroupBelow[place];
        int above = otherGroupAbove[place];
        if (groupAt[place] == group && below > 0 && above < end) {
            double down = distance(place, below);
            double up = distance(place, above);
            if (down != up && distance(place, below - 1) > down && distance(place, above + 1) > up) {
                int downIsNearer = (int) (Double.doubleToRawLongBits(down - up) >> 63);
                return rows[above + ((below - above) & downIsNearer)];
            }
        }
        return earliestNearest(place, group);
    }

    private int earliestNearest(int place, int group) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int direction = -1; direction <= 1; direction += 2) {
            int other = place;
            while (other > 0 && other < end && distance(place, other) <= least) {
                if (groupAt[other] == group) {
                    other = direction < 0 ? otherGroupBelow[other] : otherGroupAbove[other];
                    continue;
                }
                if (best < 0 || distance(place, other) < least || rows[other] < best) {
                    best = rows[other];
                    least = distance(place, other);
                }
                other += direction;
            }
        }
        return best;
    }

    private double distance(int place, int other) {
        double gap = values[place] - values[other];
        return gap * gap;
    }

    private static int isZero(int number) {
        return Integer.numberOfLeadingZeros(number) >>> 5;
    }
}
