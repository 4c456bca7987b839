package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.Bootstrap;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.Diagnostic;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Target;
import org.icaflow.science.validate.Votes;
import org.jspecify.annotations.Nullable;

/** Joins the folds' predictions, method by method. */
public final class ScoreStage extends Stage<ScoreStage.Settings, Scores> {
    record Settings(Protocol protocol) {}

    private record Scorer(
            List<Predictions> all,
            RowOrigins layout,
            Labels labels,
            Protocol protocol,
            Folds folds,
            boolean hasTrueLabels) {
        Scores.Scored of(Predicate<Predictions> included) {
            Votes votes = all.stream()
                    .filter(included)
                    .map(Predictions::votes)
                    .reduce(Votes::plus)
                    .orElseThrow();
            List<Decisions> decisions = all.stream()
                    .filter(included)
                    .flatMap(some -> some.decisions().stream())
                    .toList();
            if (labels.target() instanceof Target.Numbers target) {
                return regressed(target, votes, Decisions.joined(decisions));
            }
            return new Scores.Scored(
                    votes,
                    votes.balancedError(layout, labels, protocol.owners(layout)),
                    decisions.isEmpty() ? null : byScores(Decisions.joined(decisions), null));
        }

        private Scores.Scored regressed(Target.Numbers target, Votes votes, Decisions decisions) {
            Target.Pooling pooling = Target.Pooling.of(protocol, layout, folds, target.design(layout.timeline()));
            double[][] scores = decisions.scores().transpose().values();
            Scores.ByScores byScores = hasTrueLabels
                    ? byScores(
                            decisions,
                            new Scores.Regressed(
                                    new Bootstrap(layout, labels, protocol, folds::isTested, new Seed(0))
                                            .ofCorrelation(target, decisions.rows(), scores, pooling),
                                    target.figures(decisions.rows(), scores, pooling)))
                    : null;
            return new Scores.Scored(votes, target.error(decisions.rows(), scores, pooling), byScores);
        }

        private Scores.ByScores byScores(Decisions decisions, Scores.@Nullable Regressed regressed) {
            if (regressed != null) {
                return new Scores.ByScores(Double.NaN, new Confusion(new int[0][]), null, regressed, null);
            }
            boolean diagnosis = Arrays.stream(Design.labelsHeld(layout.subjects(), labels.classOf()))
                    .allMatch(held -> held <= 1);
            Decisions cases = diagnosis ? decisions.byGroup(layout.subjects()) : decisions;
            int[] owners = protocol.owners(layout);
            int[] groups = protocol.resampling(layout).groupOf();
            return new Scores.ByScores(
                    decisions.auc(owners, labels),
                    decisions.byVote(layout.trials(), labels),
                    diagnosis ? cases.confusion(labels) : null,
                    null,
                    IntStream.range(0, labels.classes().size())
                            .mapToObj(label -> Diagnostic.of(cases, labels, label, owners, groups))
                            .toList());
        }

        /** The earlier method wins a tie. */
        Method bestWithin(int fold, List<Method> methods) {
            return methods.stream()
                    .min(Comparator.comparingDouble(
                            method -> of(some -> some.fit().isInner()
                                            && some.fit().fold() == fold
                                            && some.method().equals(method))
                                    .error()))
                    .orElseThrow();
        }
    }

    public ScoreStage() {
        super(
                "score",
                4,
                Scores.class,
                Need.every(Predictions.class),
                Need.last(RowOrigins.class),
                Need.last(Labels.class),
                Need.last(Folds.class),
                Need.any(PermutedLabels.class));
    }

    /** Where only the headline is permuted, the stage statistics puts its scores together. */
    @Override
    public @Nullable Settings settings(Scope scope) {
        return PermutationPlan.number(scope) > 0 && PermutationPlan.of(scope).isForHeadlineAlone()
                ? null
                : new Settings(scope.get(Protocol.class));
    }

    @Override
    public Scores compute(Settings settings, Inputs inputs) {
        List<Predictions> all = inputs.all(Predictions.class);
        Scorer scorer = new Scorer(
                all,
                inputs.last(RowOrigins.class),
                TrainingSet.labels(inputs),
                settings.protocol(),
                TrainingSet.folds(inputs),
                inputs.of(PermutedLabels.class).isEmpty());
        List<Method> methods = all.stream().map(Predictions::method).distinct().toList();
        List<Scores.Scored> scored = methods.stream()
                .map(method ->
                        scorer.of(some -> !some.fit().isInner() && some.method().equals(method)))
                .toList();
        List<Method> choices = all.stream()
                .filter(some -> some.fit().isInner())
                .map(some -> some.fit().fold())
                .distinct()
                .map(fold -> scorer.bestWithin(fold, methods))
                .toList();
        Scores.Scored nested = choices.isEmpty()
                ? null
                : scorer.of(some -> !some.fit().isInner()
                        && some.method().equals(choices.get(some.fit().fold())));
        return new Scores(methods, scored, nested, choices);
    }
}
