package org.icaflow.analysis.decoding.steps;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.Step;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.analysis.table.Tables;
import org.icaflow.analysis.table.matrices.CovarianceInputs;
import org.icaflow.analysis.table.matrices.CovarianceTable;
import org.icaflow.analysis.table.matrices.Tangents;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.decode.CovarianceSettings;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.InputKind;
import org.jspecify.annotations.Nullable;

/** Finds the point at which covariance matrices are mapped to vectors: the training rows' mean, or one that no fold changes. */
public final class TangentStage extends StageOnTable<TangentStage.Settings, Tangents> implements Narrator {
    /** @param fixed null where the point is the mean of the training rows */
    record Settings(@Nullable Tangents fixed) {}

    public TangentStage() {
        super(Tangents.STAGE, 2, Tangents.class);
    }

    @Override
    public Settings settings(Scope scope) {
        if (scope.get(Pipeline.class).covariance().reference() == CovarianceSettings.Reference.IDENTITY) {
            return new Settings(Tangents.AT_IDENTITY);
        }
        SubjectScaling calibration = Validation.of(scope).calibration();
        return new Settings(
                calibration == null
                        ? null
                        : new Tangents(
                                List.of(),
                                Boolean.TRUE.equals(calibration.perRecording()) ? Tangents.Point.RECORDING : null));
    }

    @Override
    public List<Need> needs(Settings settings) {
        return settings.fixed() != null ? List.of() : List.of(Tables.needs(Step.class, Need.last(HeldOut.class)));
    }

    @Override
    public Tangents compute(Settings settings, Inputs inputs) {
        if (settings.fixed() != null) {
            return settings.fixed();
        }
        // The logarithms see no label and no fold, so all folds share them.
        List<Input> steps = new ArrayList<>(Tables.steps(inputs));
        steps.add(new Input(Tangents.class, "at the identity", () -> Tangents.AT_IDENTITY));
        FeatureView logarithms = Tables.after(inputs, steps, Tables.modelRows(inputs));
        int[] rows = TrainingSet.requireRows(Tables.trainingRows(inputs, logarithms));
        return new Tangents(CovarianceTable.spacesAtMean(logarithms, rows, Vectors.filled(rows.length, 1)), null);
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        List<InputKind> inputs = units.stream()
                .map(unit -> unit.scope().get(InputKind.class))
                .distinct()
                .toList();
        Tangents tangents = (Tangents) units.get(0).value();
        String whose = tangents.isOfOneFold()
                ? "the training segments"
                : tangents.at() == null ? "each subject's own segments" : "each recording's own segments";
        methods.say(Prose.capitalised(CovarianceInputs.describe(inputs, Narrator.pipeline(units)))
                + " was projected to the Riemannian tangent space "
                + methods.cite(
                        "Barachant et al., 2012",
                        "Barachant A, Bonnet S, Congedo M, Jutten C (2012). Multiclass brain-computer interface classification by Riemannian geometry. IEEE Transactions on Biomedical Engineering 59(4), 920-928.")
                + (tangents.equals(Tangents.AT_IDENTITY)
                        ? " at the identity."
                        : " at the log-Euclidean mean of " + whose + "."));
    }
}
