package org.icaflow.analysis.decoding.steps;

import java.util.Arrays;
import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.Step;
import org.icaflow.analysis.table.Tables;
import org.icaflow.analysis.table.ZScore;
import org.icaflow.base.StoredAs;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.NoSettings;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.jspecify.annotations.Nullable;

/** Z-scores each column on the training rows. Tangent coordinates get one scale between them, which keeps their distances. */
public final class StandardiseStage extends StageOnTable<NoSettings, StandardiseStage.Scaling> implements Narrator {
    @StoredAs("Scaling")
    public record Scaling(List<ZScore> columns) implements ColumnStep {
        @Override
        public FeatureView apply(FeatureView table) {
            return table.with(
                    table.meanings(),
                    index -> columns.get(index).of(table.columns().column(index)));
        }
    }

    public StandardiseStage() {
        super("standardise", 2, Scaling.class, Tables.needs(Step.class, Need.last(HeldOut.class)));
    }

    @Override
    public @Nullable NoSettings settings(Scope scope) {
        return scope.get(Pipeline.class).standardise() ? new NoSettings() : null;
    }

    @Override
    public Scaling compute(NoSettings settings, Inputs inputs) {
        FeatureView table = Tables.view(inputs);
        Columns columns = table.columns();
        int[] rows = Tables.trainingRows(inputs, table);
        int[] order = columns.readingOrder();
        ZScore[] scores = new ZScore[order.length];
        Parallel.forEach(order.length, turn -> scores[order[turn]] = ZScore.of(columns.column(order[turn]), rows));
        int[] tangent = Indices.where(
                scores.length, column -> table.meanings().get(column).kind() == Column.Kind.TANGENT);
        double shared = Math.sqrt(Arrays.stream(tangent)
                .mapToDouble(column -> scores[column].variance())
                .average()
                .orElse(0));
        Arrays.stream(tangent).forEach(column -> scores[column] = ZScore.about(scores[column].mean(), shared));
        return new Scaling(List.of(scores));
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        methods.say("Each feature was z-scored on the training " + Narrator.rows(units) + ".");
    }
}
