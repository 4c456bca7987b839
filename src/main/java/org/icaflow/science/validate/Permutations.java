package org.icaflow.science.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
    /** Of so few labellings, each is taken once before any comes again. */
    private static final int FEW = 4000;

    private final Labels labels;
    private final Design design;
    private final int[] firstRows;
    private final Seed seed;

    /** Where the labellings are few, all of them: the true one, and then the others in random order. Else empty. */
    private final List<int[]> all = new ArrayList<>();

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
        if (design.isExhaustedBy(FEW)) {
            List<int[]> others = design.relabellings(this.seed, FEW);
            all.add(IntStream.range(0, design.units()).toArray());
            Arrays.stream(this.seed.then("permute").permutation(others.size()))
                    .mapToObj(others::get)
                    .forEach(all::add);
        }
    }

    public Design design() {
        return design;
    }

    /** @param number from 1, or 0 for the true labels; the same number gives the same labels wherever it is asked for */
    public Labels labels(int number) {
        if (number == 0) {
            return labels;
        }
        int[] donors = all.isEmpty() ? design.relabelling(seed, number) : all.get(number % all.size());
        return labels.at(Indices.pick(Indices.pick(firstRows, donors), design.unitOf()));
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
