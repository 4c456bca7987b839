package org.icaflow.validate;

import java.util.Arrays;
import org.icaflow.numeric.Indices;

/**
 * How many rows of each trial were predicted as each class. Every error follows from this, and it is small enough to
 * keep for a thousand permutations.
 *
 * @param counts trial by trial, a count for each class
 */
public record Votes(int classes, int[] counts) {
    public static Votes of(Layout layout, int classes, int[] rows, int[] predicted) {
        int[] counts = new int[Indices.groupCount(layout.trials()) * classes];
        for (int i = 0; i < rows.length; i++) {
            counts[layout.trials()[rows[i]] * classes + predicted[i]]++;
        }
        return new Votes(classes, counts);
    }

    public Votes plus(Votes other) {
        int[] sum = new int[counts.length];
        Arrays.setAll(sum, i -> counts[i] + other.counts[i]);
        return new Votes(classes, sum);
    }

    public Confusion bySegment(Layout layout, Labels labels) {
        return byGroup(layout, labels, new int[layout.rows()])[0];
    }

    /** The segments of each group, which must hold whole trials. */
    public Confusion[] byGroup(Layout layout, Labels labels, int[] groupOf) {
        Confusion[] confusions = new Confusion[Indices.groupCount(groupOf)];
        Arrays.setAll(confusions, group -> Confusion.empty(classes));
        int[] firstRows = firstRows(layout);
        for (int trial = 0; trial < firstRows.length; trial++) {
            int[] ofTrueClass = confusions[groupOf[firstRows[trial]]].counts()[labels.classOf()[firstRows[trial]]];
            for (int predicted = 0; predicted < classes; predicted++) {
                ofTrueClass[predicted] += counts[trial * classes + predicted];
            }
        }
        return confusions;
    }

    /** Each trial counts once, for its commonest prediction; the earlier class wins a tie. */
    public Confusion byVote(Layout layout, Labels labels) {
        Confusion confusion = Confusion.empty(classes);
        int[] firstRows = firstRows(layout);
        for (int trial = 0; trial < firstRows.length; trial++) {
            int[] votes = Arrays.copyOfRange(counts, trial * classes, (trial + 1) * classes);
            if (votes[winner(votes)] > 0) {
                confusion.counts()[labels.classOf()[firstRows[trial]]][winner(votes)]++;
            }
        }
        return confusion;
    }

    public static int winner(int[] votes) {
        int winner = 0;
        for (int label = 1; label < votes.length; label++) {
            winner = votes[label] > votes[winner] ? label : winner;
        }
        return winner;
    }

    private static int[] firstRows(Layout layout) {
        return Arrays.stream(Indices.members(layout.trials()))
                .mapToInt(rows -> rows[0])
                .toArray();
    }
}
