package org.icaflow.analysis.decoding.steps;

import java.util.List;
import java.util.Optional;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.RowStep;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.base.Numerals;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.outliers.OutlierSettings;
import org.icaflow.science.outliers.Outliers;
import org.jspecify.annotations.Nullable;

/** Drops the training rows that lie far from their class. */
public final class OutliersStage extends StageOnTable<OutliersStage.Settings, OutliersStage.Dropped>
        implements Narrator {
    record Settings(OutlierSettings outliers) {}

    /** @param candidates how many training rows there were */
    @StoredAs("Dropped")
    public record Dropped(int[] excluded, int candidates) implements RowStep {
        @Override
        public boolean sawLabels() {
            return true;
        }
    }

    public OutliersStage() {
        super("outliers", 2, Dropped.class, TrainingSet.needs());
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        OutlierSettings outliers = scope.get(Pipeline.class).outliers();
        return outliers.enabled() ? new Settings(outliers) : null;
    }

    @Override
    public Optional<String> forecast(Scope scope) {
        return TrainingSet.forecastOfPairs(scope, "Outlier removal", "outliers: false");
    }

    @Override
    public Dropped compute(Settings settings, Inputs inputs) {
        TrainingSet learning = TrainingSet.of(inputs);
        int[] found =
                Outliers.find(learning.training(null), settings.outliers(), inputs.checkpoints(Outliers.State.class));
        return new Dropped(
                Indices.pick(learning.table().studyRows(), Indices.pick(learning.rows(), found)),
                learning.rows().length);
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        OutlierSettings outliers = Narrator.pipeline(units).outliers();
        methods.say("Training " + Narrator.rows(units) + " were dropped as outliers when more than "
                + Numerals.significant(100 * outliers.fraction(), 4)
                + "% of their distances within their class exceeded the mean by " + Words.number(outliers.sigmas())
                + " standard deviations.");
    }
}
