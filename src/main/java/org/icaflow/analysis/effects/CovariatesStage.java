package org.icaflow.analysis.effects;

import java.util.Arrays;
import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.CovariateResiduals;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.Step;
import org.icaflow.analysis.table.Tables;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.NoSettings;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.effects.Covariate;
import org.icaflow.science.effects.Regression;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/** Regresses the covariates out of every column, by a fit on the training rows. It reads no label. */
public final class CovariatesStage extends StageOnTable<NoSettings, CovariateResiduals> implements Narrator {
    private static final Citation SNOEK = new Citation(
            "Snoek et al., 2019",
            "Snoek L, Miletić S, Scholte HS (2019). How to control for confounds in decoding analyses of neuroimaging data. NeuroImage 184, 741-760.");

    public CovariatesStage() {
        super(
                "covariates",
                3,
                CovariateResiduals.class,
                Tables.needs(Step.class, Need.last(HeldOut.class), Need.last(Covariates.class)));
    }

    @Override
    public @Nullable NoSettings settings(Scope scope) {
        return Covariates.namesIn(scope.get(Pipeline.class)).isEmpty() ? null : new NoSettings();
    }

    @Override
    public CovariateResiduals compute(NoSettings settings, Inputs inputs) {
        FeatureView table = Tables.view(inputs);
        Covariates covariates = inputs.last(Covariates.class);
        List<Covariate> codings = covariates.codings();
        double[][] terms = covariates.terms(codings, inputs.last(RowOrigins.class));
        Regression regression = new Regression(
                Arrays.stream(terms)
                        .map(term -> Indices.pick(term, table.studyRows()))
                        .toArray(double[][]::new),
                Tables.trainingRows(inputs, table));
        int[] order = table.columns().readingOrder();
        double[][] slopes = new double[order.length][];
        Parallel.forEach(
                order.length,
                turn -> slopes[order[turn]] = regression.slopes(table.columns().column(order[turn])));
        return new CovariateResiduals(codings, terms, regression.centres(), slopes);
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        List<String> names = Covariates.namesIn(Narrator.pipeline(units));
        methods.say((names.size() == 1
                        ? "The covariate " + names.get(0) + " was"
                        : "The covariates " + Prose.list(names) + " were")
                + " regressed out of every feature within each fold, by least squares on the training "
                + Narrator.rows(units) + " " + methods.cite(SNOEK) + ".");
    }
}
