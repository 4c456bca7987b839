package org.icaflow.stages.classification;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.stages.table.NoSettings;
import org.icaflow.validate.Labels;
import org.icaflow.validate.Layout;
import org.icaflow.validate.Votes;

/** Joins the folds' predictions, method by method. */
public final class ScoreStage extends Stage<NoSettings, Scores> {
    private record Scorer(List<Predictions> all, Layout layout, Labels labels) {
        Scores.Scored of(Predicate<Predictions> included) {
            Votes votes = all.stream()
                    .filter(included)
                    .map(Predictions::votes)
                    .reduce(Votes::plus)
                    .orElseThrow();
            return new Scores.Scored(votes, votes.bySegment(layout, labels).balancedError());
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
                1,
                Scores.class,
                Need.every(Predictions.class),
                Need.last(Layout.class),
                Need.last(Labels.class),
                Need.any(PermuteStage.Dealt.class));
    }

    @Override
    public NoSettings settings(Scope scope) {
        return new NoSettings();
    }

    @Override
    public Scores compute(NoSettings settings, Inputs inputs) {
        List<Predictions> all = inputs.all(Predictions.class);
        Scorer scorer = new Scorer(all, inputs.last(Layout.class), Learning.labels(inputs));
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
