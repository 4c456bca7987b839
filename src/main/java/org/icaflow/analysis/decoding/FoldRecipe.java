package org.icaflow.analysis.decoding;

import org.icaflow.engine.Scope;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;

/**
 * All that makes one protocol's folds from labels.
 *
 * @param named each group's fold, where the pipeline or the protocol fixes it
 * @param refolds each permutation makes them again
 */
public record FoldRecipe(Protocol protocol, int folds, int[] named, boolean nested, boolean refolds) {
    public static FoldRecipe of(Scope scope) {
        Validation validation = Validation.of(scope);
        Protocol protocol = scope.get(Protocol.class);
        return new FoldRecipe(
                protocol,
                validation.foldCount(protocol),
                validation.namedFolds(protocol),
                validation.isNested(protocol),
                new PermutationPlan(validation).refolds(protocol));
    }

    public Folds make(RowOrigins layout, Labels labels, long seed) {
        Seed stream = new Seed(seed).then("folds");
        Folds made =
                protocol.folds(layout, labels, folds, named, stream).with(null, refolds || labels.numbers() != null);
        return nested ? made.nested(protocol.groups(layout), labels, stream.then("inner")) : made;
    }
}
