package org.icaflow.analysis.decoding;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.Bootstrap;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Permutations;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;
import org.icaflow.science.validate.Target;
import org.icaflow.science.validate.Votes;
import org.jspecify.annotations.Nullable;

/** Gives one protocol's errors their confidence intervals and p-values. The first scores are those of the true labels. */
public final class StatisticsStage extends Stage<StatisticsStage.Settings, ProtocolStatistics> implements Narrator {
    /** @param permuted null unless the headline alone was permuted */
    record Settings(Protocol protocol, long seed, @Nullable Permuted permuted) {}

    record Permuted(Method headline, int permutations) {}

    private record Judge(
            List<Scores> labellings, RowOrigins layout, Labels labels, Bootstrap bootstrap, Permutations permutations) {
        Performance performance(Function<Scores, Scores.Scored> method) {
            return performance(
                    method.apply(labellings.get(0)),
                    labellings.stream()
                            .skip(1)
                            .map(method)
                            .mapToDouble(Scores.Scored::error)
                            .toArray());
        }

        Performance performance(Scores.Scored real, double[] permutedErrors) {
            Votes votes = real.votes();
            Scores.ByScores byScores = Objects.requireNonNull(real.byScores());
            Scores.Regressed regressed = byScores.regressed();
            return new Performance(
                    regressed == null ? bootstrap.balancedError(votes) : regressed.error(),
                    permutations.pValue(real.error(), permutedErrors),
                    permutedErrors,
                    votes.bySegment(layout, labels),
                    byScores.byVote(),
                    List.of(votes.byGroup(layout, labels, layout.subjects())),
                    byScores.auc(),
                    byScores.byPerson(),
                    regressed == null ? null : regressed.figures(),
                    byScores.diagnostics());
        }
    }

    public StatisticsStage() {
        super(
                "statistics",
                4,
                ProtocolStatistics.class,
                Need.every(Scores.class),
                Need.last(RowOrigins.class),
                Need.last(Labels.class),
                Need.last(Folds.class));
    }

    @Override
    public Settings settings(Scope scope) {
        Protocol protocol = scope.get(Protocol.class);
        PermutationPlan plan = PermutationPlan.of(scope);
        boolean alone = plan.isForHeadlineAlone() && plan.count(protocol) > 0;
        return new Settings(
                protocol,
                scope.get(Pipeline.class).seed(),
                alone ? new Permuted(plan.validation().headlineMethod(), plan.count(protocol)) : null);
    }

    @Override
    public List<Need> needs(Settings settings) {
        return settings.permuted() == null
                ? super.needs(settings)
                : Stream.concat(super.needs(settings).stream(), Stream.of(Need.every(Predictions.class)))
                        .toList();
    }

    @Override
    public ProtocolStatistics compute(Settings settings, Inputs inputs) {
        RowOrigins layout = inputs.last(RowOrigins.class);
        Labels labels = inputs.last(Labels.class);
        Bootstrap bootstrap = new Bootstrap(
                layout,
                labels,
                settings.protocol(),
                inputs.last(Folds.class)::isTested,
                new Seed(settings.seed()).then(name()));
        Permutations permutations = Labellings.permutations(inputs, settings.protocol(), settings.seed());
        Judge judge = new Judge(inputs.all(Scores.class), layout, labels, bootstrap, permutations);
        Scores real = judge.labellings().get(0);
        Permuted permuted = settings.permuted();
        int headline = permuted == null ? -1 : real.methods().indexOf(permuted.headline());
        double[] errors = permuted == null
                ? new double[0]
                : PermutedScores.errors(
                        inputs.all(Predictions.class).stream()
                                .map(Predictions::permuted)
                                .filter(Objects::nonNull)
                                .toList(),
                        Labellings.permuted(inputs, settings.protocol(), settings.seed(), permuted.permutations())
                                .each(),
                        Target.Pooling.of(settings.protocol(), layout, inputs.last(Folds.class), permutations.design()),
                        1);
        return new ProtocolStatistics(
                settings.protocol(),
                real.methods(),
                Parallel.map(
                        real.methods().size(),
                        index -> index == headline
                                ? judge.performance(real.scored().get(index), errors)
                                : judge.performance(scores -> scores.scored().get(index))),
                real.nested() == null ? null : judge.performance(scores -> Objects.requireNonNull(scores.nested())),
                real.nestedChoices(),
                labels.numbers() == null ? differences(real, bootstrap) : List.of());
    }

    /** Each input against the signal features, or without those against the first. */
    private static List<ProtocolStatistics.Difference> differences(Scores scores, Bootstrap bootstrap) {
        List<Method> methods = scores.methods();
        InputKind baseline = methods.stream()
                .map(Method::inputs)
                .filter(InputKind.SIGNAL::equals)
                .findFirst()
                .orElse(methods.get(0).inputs());
        Function<Method, Votes> votes =
                method -> scores.scored().get(methods.indexOf(method)).votes();
        return methods.stream()
                .filter(method -> method.inputs() != baseline && methods.contains(method.on(baseline)))
                .map(method -> new ProtocolStatistics.Difference(
                        method, bootstrap.difference(votes.apply(method), votes.apply(method.on(baseline))), baseline))
                .toList();
    }

    @Override
    public Methods.Topic topic() {
        return Methods.Topic.VALIDATION;
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        for (Outputs.Made<Record> unit : units) {
            if (!Question.isMain(unit.scope())) {
                continue;
            }
            Protocol protocol = unit.scope().get(Protocol.class);
            methods.say(protocol.methodsSentence(
                    Validation.of(unit.scope()).studyCounts(),
                    Validation.of(unit.scope()).foldCount(protocol),
                    Narrator.rows(units),
                    methods));
        }
        Validation validation = Validation.of(units.get(0).scope());
        if (validation.pipeline().validate().transfers()) {
            StudyCounts study = validation.studyCounts();
            int unused = study.rows() - validation.inPlay().rows();
            methods.say("Transfer was tested "
                    + validation.pipeline().validate().direction() + ": the models learned only from the former ("
                    + study.trained().rows() + " " + Narrator.rows(units)
                    + " before any rejection), and were tested only on the latter ("
                    + study.tested().rows() + ")"
                    + (unused > 0 ? "; the other " + unused + " were on neither side." : "."));
        }
    }
}
