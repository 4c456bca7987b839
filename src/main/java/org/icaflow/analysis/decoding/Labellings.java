package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Permutations;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Target;

/**
 * The study's true target, and then that of each permutation. All folds and inputs share them.
 *
 * @param sources what they follow from
 */
public record Labellings(List<Target> each, List<Input> sources) {
    /** The labels that the unit has, which in the branch of a permutation are the permuted ones. */
    public static Labellings of(Inputs inputs) {
        return new Labellings(
                List.of(TrainingSet.labels(inputs).target()), sources(inputs, Labels.class, PermutedLabels.class));
    }

    public static Labellings permuted(Inputs inputs, Protocol protocol, long seed, int count) {
        List<Input> sources = new ArrayList<>(sources(inputs, RowOrigins.class, Labels.class, Folds.class));
        sources.add(new Input(Protocol.class, protocol.word() + " " + seed + " " + count, () -> protocol));
        return inputs.derived(
                Labellings.class,
                sources,
                () -> new Labellings(permutations(inputs, protocol, seed).targets(count), sources));
    }

    public static Permutations permutations(Inputs inputs, Protocol protocol, long seed) {
        return new Permutations(
                inputs.last(RowOrigins.class), inputs.last(Labels.class), protocol, inputs.last(Folds.class), seed);
    }

    private static List<Input> sources(Inputs inputs, Class<?>... types) {
        return Stream.of(types).flatMap(type -> inputs.of(type).stream()).toList();
    }
}
