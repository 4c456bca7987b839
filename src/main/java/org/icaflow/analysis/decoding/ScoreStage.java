package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Votes;
import org.jspecify.annotations.Nullable;

/** Joins the folds' predictions, method by method. */
public final class ScoreStage extends Stage<ScoreStage.Settings, Scores> {
    record Settings(Protocol protocol) {}

    private record Scorer(List<Predictions> all, RowOrigins layout, Labels labels, Protocol protocol) {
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
            return new Scores.Scored(
                    votes,
                    votes.balancedError(layout, labels, protocol),
                    decisions.isEmpty() ? null : byScores(Decisions.joined(decisions)));
        }

        private Scores.ByScores byScores(Decisions decisions) {
            boolean diagnosis = Arrays.stream(Indices.members(layout.subjects()))
                    .allMatch(rows -> Arrays.stream(Indices.pick(labels.classOf(), rows))
                                    .distinct()
                                    .count()
                            <= 1);
            return new Scores.ByScores(
                    decisions.auc(protocol.fitsEachPerson() ? layout.subjects() : new int[layout.rows()], labels),
                    decisions.byVote(layout.trials(), labels),
                    diagnosis ? decisions.byVote(layout.subjects(), labels) : null);
        }

        /** The earlier method wins a tie. */
        Method bestWithin(int fold, List<Method> methods) {
            return methods.stream()
                    .min(Comparator.comparingDouble(
                            method -> of(some -> some.fit().isInner()
                                            && some.fit().fold() == fold
                                            && some.method().equals(method))
                                    .balancedError()))
                    .orElseThrow();
        }
    }

    public ScoreStage() {
        super(
                "score",
                3,
                Scores.class,
                Need.every(Predictions.class),
                Need.last(RowOrigins.class),
                Need.last(Labels.class),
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
        Scorer scorer = new Scorer(all, inputs.last(RowOrigins.class), TrainingSet.labels(inputs), settings.protocol());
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
