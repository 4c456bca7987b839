package org.icaflow.stages.classification;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.numeric.Parallel;
import org.icaflow.numeric.Seed;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.validate.Bootstrap;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Labels;
import org.icaflow.validate.Layout;
import org.icaflow.validate.Permutation;
import org.icaflow.validate.Protocol;
import org.icaflow.validate.Votes;

/** Gives one protocol's errors their intervals and p-values. The first scores are those of the true labels. */
public final class StatisticsStage extends Stage<StatisticsStage.Settings, Statistics> {
    record Settings(Protocol protocol, long seed) {}

    private record Judge(List<Scores> deals, Layout layout, Labels labels, Bootstrap bootstrap) {
        Performance performance(Function<Scores, Scores.Scored> method) {
            Scores.Scored real = method.apply(deals.get(0));
            double[] dealt = deals.stream()
                    .skip(1)
                    .map(method)
                    .mapToDouble(Scores.Scored::balancedError)
                    .toArray();
            Votes votes = real.votes();
            return new Performance(
                    bootstrap.balancedError(votes),
                    Permutation.pValue(real.balancedError(), dealt),
                    dealt,
                    votes.bySegment(layout, labels),
                    votes.byVote(layout, labels),
                    List.of(votes.byGroup(layout, labels, layout.subjects())));
        }
    }

    public StatisticsStage() {
        super(
                "statistics",
                1,
                Statistics.class,
                Need.every(Scores.class),
                Need.last(Layout.class),
                Need.last(Labels.class));
    }

    @Override
    public Settings settings(Scope scope) {
        return new Settings(scope.get(Protocol.class), scope.get(Pipeline.class).seed());
    }

    @Override
    public Statistics compute(Settings settings, Inputs inputs) {
        Layout layout = inputs.last(Layout.class);
        Labels labels = inputs.last(Labels.class);
        Bootstrap bootstrap =
                new Bootstrap(layout, labels, settings.protocol(), new Seed(settings.seed()).then(name()));
        Judge judge = new Judge(inputs.all(Scores.class), layout, labels, bootstrap);
        Scores real = judge.deals().get(0);
        return new Statistics(
                settings.protocol(),
                real.methods(),
                Parallel.map(
                        real.methods().size(),
                        index -> judge.performance(scores -> scores.scored().get(index))),
                real.nested() == null ? null : judge.performance(scores -> Objects.requireNonNull(scores.nested())),
                real.nestedChoices(),
                differences(real, bootstrap));
    }

    private static List<Statistics.Difference> differences(Scores scores, Bootstrap bootstrap) {
        List<Method> methods = scores.methods();
        Function<Method, Votes> votes =
                method -> scores.scored().get(methods.indexOf(method)).votes();
        return methods.stream()
                .filter(method ->
                        method.inputs() == InputKind.COMPONENTS && methods.contains(method.on(InputKind.SIGNAL)))
                .map(method -> new Statistics.Difference(
                        method, bootstrap.difference(votes.apply(method), votes.apply(method.on(InputKind.SIGNAL)))))
                .toList();
    }
}
