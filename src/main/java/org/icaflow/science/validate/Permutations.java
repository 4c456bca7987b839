package org.icaflow.science.validate;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;

/** The labels of a study under each permutation that its design and its protocol allow. */
public final class Permutations {
    /** With fewer labellings no p could reach 0.05, since a labelling may tie with its mirror image. */
    private static final int ENOUGH = 40;

    private static final int PLENTY = 2000;

    private final Labels labels;
    private final Design design;
    private final int[] firstRows;
    private final Seed seed;

    public Permutations(RowOrigins layout, Labels labels, Protocol protocol, Folds folds, long seed) {
        Design free = labels.target().design(layout.timeline()).within(folds.sides());
        this.labels = labels;
        // Regressing a category out makes its members mirror each other, so their labels must stay among them.
        // That matters more than keeping the labels inside the folds.
        int[] matchOf = folds.matchOf();
        this.design = Stream.of(folds, folds.with(folds.roles(), true))
                .flatMap(tried -> Stream.ofNullable(matchOf)
                        .map(matches -> protocol.restricted(free.within(matches), layout, tried)))
                .filter(matched -> matched.count() >= ENOUGH)
                .max(Comparator.comparingDouble(matched -> Math.min(matched.count(), PLENTY)))
                .orElseGet(() -> protocol.restricted(free, layout, folds));
        this.firstRows = Indices.firsts(design.unitOf());
        this.seed = new Seed(seed);
    }

    public Design design() {
        return design;
    }

    /** @param number from 1, or 0 for the true labels; the same number gives the same labels wherever it is asked for */
    public Labels labels(int number) {
        return number == 0
                ? labels
                : labels.at(Indices.pick(Indices.pick(firstRows, design.relabelling(seed, number)), design.unitOf()));
    }

    /** The true target, and then that of each permutation. */
    public List<Target> targets(int count) {
        return Parallel.map(1 + count, number -> labels(number).target());
    }

    /** Chance in drawing few permutations cannot take it below one over the number of labellings. NaN without any. */
    public double pValue(double error, double[] permutedErrors) {
        return Math.max(1 / design.count(), Design.pValue(-error, Vectors.scaled(permutedErrors, -1)));
    }
}
