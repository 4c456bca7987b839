package org.icaflow.analysis.table;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.base.StoredAs;
import org.icaflow.science.effects.Covariate;
import org.icaflow.science.effects.Regression;
import org.icaflow.science.numeric.Indices;

/**
 * Takes from each column what the covariates explained of it in the training rows (Snoek et al. 2019).
 *
 * @param terms the covariates as numbers: terms by the study's rows
 * @param slopes columns by terms
 */
@StoredAs("Residuals")
public record CovariateResiduals(List<Covariate> covariates, double[][] terms, double[] centres, double[][] slopes)
        implements ColumnStep {
    @Override
    public FeatureView apply(FeatureView table) {
        return without(
                table,
                Arrays.stream(terms)
                        .map(term -> Indices.pick(term, table.studyRows()))
                        .toArray(double[][]::new));
    }

    private FeatureView without(FeatureView table, double[][] own) {
        return table.with(
                table.meanings(),
                index -> Regression.without(table.columns().column(index), own, centres, slopes[index]));
    }

    @Override
    public FeatureView applyToNew(FeatureView table) {
        throw new BadInputException(
                "The model regresses out " + String.join(" and ", names())
                        + ", so it needs that for the new recordings too. Give it in the same columns as the study did: in the table, or in a manifest that you name in place of the files.");
    }

    /** For the rows of other recordings, which a manifest or a table gives the same covariates. */
    public FeatureView applyTo(FeatureView table, Covariates given) {
        if (!names().stream().allMatch(name -> given.cells().keySet().stream().anyMatch(name::equalsIgnoreCase))) {
            return applyToNew(table);
        }

        for (Covariate covariate : covariates) {
            for (String cell : given.column(covariate.name())) {
                BadInputException.require(
                        covariate.knows(cell),
                        "The new data have '" + cell + "' for " + covariate.name() + ", but the model knows only "
                                + (covariate.isNumeric() ? "numbers" : String.join(", ", covariate.levels()))
                                + " there. Write it as the study did.");
            }
        }
        double[][] own = given.terms(covariates, table.layout());
        return given.byRow()
                ? new CovariateResiduals(covariates, own, centres, slopes).apply(table)
                : without(table, own);
    }

    private List<String> names() {
        return covariates.stream().map(Covariate::name).toList();
    }
}
