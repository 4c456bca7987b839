package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;

/**
 * How many rows of each trial were predicted as each class. Every error follows from this, and it is small enough to
 * keep for a thousand permutations.
 *
 * @param counts trial by trial, a count for each class
 */
@StoredAs("Votes")
public record Votes(int classes, int[] counts) {
    public static Votes of(RowOrigins layout, int classes, int[] rows, int[] predicted) {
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

    public Confusion bySegment(RowOrigins layout, Labels labels) {
        return byGroup(layout, labels, new int[layout.rows()])[0];
    }

    /** The segments of each group, which must hold whole trials. */
    public Confusion[] byGroup(RowOrigins layout, Labels labels, int[] groupOf) {
        Confusion[] confusions = new Confusion[Indices.groupCount(groupOf)];
        Arrays.setAll(confusions, group -> Confusion.empty(classes));
        int[] firstRows = Indices.firsts(layout.trials());
        for (int trial = 0; trial < firstRows.length; trial++) {
            int[] ofTrueClass = confusions[groupOf[firstRows[trial]]].counts()[labels.classOf()[firstRows[trial]]];
            for (int predicted = 0; predicted < classes; predicted++) {
                ofTrueClass[predicted] += counts[trial * classes + predicted];
            }
        }
        return confusions;
    }

    /** The mean of the balanced errors of the owners, who are given by row. */
    public double balancedError(RowOrigins layout, Labels labels, int[] ownerOf) {
        return Confusion.meanBalancedError(List.of(byGroup(layout, labels, ownerOf)));
    }
}
