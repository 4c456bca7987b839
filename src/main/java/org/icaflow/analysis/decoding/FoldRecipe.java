package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.analysis.table.Transfer;
import org.icaflow.engine.Scope;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Side;
import org.jspecify.annotations.Nullable;

/**
 * All that makes one protocol's folds from labels.
 *
 * @param named each group's fold, where the pipeline or the protocol fixes it
 * @param refolds each permutation makes them again
 * @param classes the only ones that a contrast trains and tests on
 * @param draw the number of a repeat or, with a share, of a choice of people
 * @param share of the people, that a point of the learning curve learns from
 * @param matches as {@link Covariates#matches} gives them
 * @param byRow whether those are of a feature table's rows
 */
public record FoldRecipe(
        Protocol protocol,
        int folds,
        int[] named,
        boolean nested,
        boolean refolds,
        @Nullable Transfer transfer,
        @Nullable List<String> classes,
        @Nullable Integer draw,
        @Nullable Double share,
        int[] matches,
        boolean byRow) {
    public static FoldRecipe of(Scope scope) {
        Validation validation = Validation.of(scope);
        Protocol protocol = scope.get(Protocol.class);
        Question question = validation.question();
        Covariates covariates = Covariates.asked(scope);
        return new FoldRecipe(
                protocol,
                validation.foldCount(protocol),
                validation.namedFolds(protocol),
                validation.isNested(protocol),
                new PermutationPlan(validation).refolds(protocol),
                scope.find(Transfer.class).orElse(null),
                question.kind() == Question.Kind.CONTRAST ? question.members() : null,
                question.draw() > 0 ? question.draw() : null,
                question.share() < 1 ? question.share() : null,
                covariates.matches(),
                covariates.byRow());
    }

    public Folds make(RowOrigins layout, Labels labels, long seed) {
        Seed first = new Seed(seed).then("folds");
        Seed drawn = draw == null ? first : first.then("draw").then(draw);
        Seed stream = share == null ? drawn : first;
        List<Side> sides = IntStream.range(0, layout.rows())
                .mapToObj(row -> sideOf(layout, labels, row))
                .toList();
        int[] matchOf = matches.length == 0 ? null : byRow ? matches : Indices.pick(matches, layout.recordings());
        Folds.Roles roles = Folds.Roles.of(sides);
        Folds made = matchOf != null && roles == null && keepsTogether(matchOf, layout)
                ? Folds.stratified(matchOf, labels, folds, stream)
                : protocol.folds(layout, labels, row -> sides.get(row).isTested(), folds, named, stream);
        made = made.with(roles, refolds || labels.numbers() != null).matching(matchOf);
        made = share == null ? made : made.thinned(layout.subjects(), labels, share, drawn);
        return nested ? made.nested(protocol.groups(layout), labels, stream.then("inner")) : made;
    }

    /** Matched pairs are held out whole. Apart, each would be tested as the mirror image of the other, and count twice. */
    private boolean keepsTogether(int[] matchOf, RowOrigins layout) {
        int sets = Indices.groupCount(matchOf);
        return protocol == Protocols.SUBJECTS
                && named.length == 0
                && sets >= folds
                && 3 * sets >= Indices.groupCount(layout.subjects())
                && Arrays.stream(Design.labelsHeld(layout.subjects(), matchOf)).allMatch(held -> held <= 1);
    }

    private Side sideOf(RowOrigins layout, Labels labels, int row) {
        if (classes != null && !classes.contains(labels.classes().get(labels.classOf()[row]))) {
            return Side.NEITHER;
        }
        return transfer == null ? Side.BOTH : transfer.sideOf(layout, row);
    }
}
