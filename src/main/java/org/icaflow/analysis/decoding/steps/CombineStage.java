package org.icaflow.analysis.decoding.steps;

import java.util.List;
import java.util.Objects;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.InputScores;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.PermutationPlan;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/** Adds up the scores that one selection and classifier gave on the other inputs, each weighted by how well it did for left-out training groups. */
public final class CombineStage extends Stage<CombineStage.Settings, Predictions> implements Narrator {
    record Settings(Selection select, String classifier, Fit fit, boolean byRow) {}

    public CombineStage() {
        super(
                "combine",
                3,
                Predictions.class,
                Need.every(Predictions.class).from("classify"),
                Need.last(RowOrigins.class),
                Need.last(Labels.class));
    }

    /** In the final fit there is nothing to test; predict weighs the inputs as it trains on them. */
    @Override
    public @Nullable Settings settings(Scope scope) {
        Fit fit = scope.get(Fit.class);
        return scope.find(Fit.Final.class).isPresent()
                ? null
                : new Settings(
                        scope.get(Selection.class),
                        scope.get(ClassifierSettings.class).name(),
                        fit,
                        !fit.isInner() && PermutationPlan.number(scope) == 0);
    }

    @Override
    public Predictions compute(Settings settings, Inputs inputs) {
        Method method = new Method(InputKind.COMBINED, settings.select(), settings.classifier());
        List<InputScores> evidence = inputs.all(Predictions.class).stream()
                .filter(some -> some.fit().equals(settings.fit())
                        && some.method().on(InputKind.COMBINED).equals(method))
                .map(Predictions::evidence)
                .filter(Objects::nonNull)
                .toList();
        BadInputException.require(
                !evidence.isEmpty(),
                "In the route, stage:combine must follow the branches of the inputs that it weighs. Compare with a shipped route.");
        Labels labels = inputs.last(Labels.class);
        Decisions combined = InputScores.combined(evidence, labels.target());
        return Predictions.of(
                method,
                settings.fit(),
                inputs.last(RowOrigins.class),
                labels,
                combined.rows(),
                combined.scores(),
                settings.byRow());
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        List<String> titles = InputKind.COMBINED.parts(Narrator.pipeline(units).inputs()).stream()
                .map(InputKind::title)
                .toList();
        methods.say("The scores for " + Prose.list(titles)
                + " were scaled to unit size and summed, each weighted by the "
                + (Validation.headlineClassifier(Narrator.pipeline(units))
                                        .penalty()
                                        .power()
                                == 2
                        ? "square"
                        : "fourth power")
                + " of its correlation with the labels in left-out training data.");
    }
}
