package org.icaflow.analysis.decoding.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.Refittable;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.matrices.CovarianceInputs;
import org.icaflow.analysis.table.matrices.MatrixTable;
import org.icaflow.base.StoredAs;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.NoSettings;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.decode.SpatialFilters;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/** Fits common spatial patterns to the training rows, in each band. */
public final class CspStage extends StageOnTable<NoSettings, CspStage.Filters> implements Narrator {
    /** @param ofBands filters by channels, for each band
     * @param refits null in stores of format 2
     */
    @StoredAs("CspFilters")
    record Filters(List<Matrix> ofBands, @Nullable Boolean refits) implements Refittable {
        static Filters fit(FeatureView table, int[] rows, int[] classes) {
            MatrixTable matrices = new MatrixTable(table, InputKind.CSP.word());
            List<int[]> rowsOfClasses = Arrays.stream(Indices.members(classes))
                    .filter(own -> own.length > 0)
                    .map(own -> Indices.pick(rows, own))
                    .toList();
            return new Filters(
                    Parallel.map(
                            matrices.bands(),
                            band -> SpatialFilters.commonSpatialPatterns(rowsOfClasses.stream()
                                    .map(own -> Covariances.mean(
                                            own.length, i -> matrices.covariance(own[i], band), i -> 1))
                                    .toList())),
                    true);
        }

        @Override
        public boolean isRefitted() {
            return refits != null;
        }

        @Override
        public Filters fittedTo(FeatureView table, int[] rows, int[] classes) {
            return fit(table, rows, classes);
        }

        @Override
        public FeatureView apply(FeatureView table) {
            MatrixTable matrices = new MatrixTable(table, InputKind.CSP.word());
            List<Column> meanings = new ArrayList<>();
            for (int band = 0; band < ofBands.size(); band++) {
                Column.Hertz hertz = matrices.band(band);
                for (int number = 1; number <= ofBands.get(band).rows(); number++) {
                    meanings.add(Column.unplaced(
                                    "csp-" + number + "-" + hertz.numbers() + "Hz",
                                    "power of spatial pattern " + number + " at " + hertz.describe())
                            .in(hertz)
                            .logged(true));
                }
            }
            return matrices.mappedByBand(meanings, (row, band) -> {
                Matrix covariance = matrices.covariance(row, band);
                return Arrays.stream(ofBands.get(band).values())
                        .mapToDouble(filter -> SpatialFilters.logPower(filter, covariance))
                        .toArray();
            });
        }
    }

    public CspStage() {
        super(InputKind.CSP.word(), 2, Filters.class, TrainingSet.needs());
    }

    @Override
    public NoSettings settings(Scope scope) {
        return new NoSettings();
    }

    @Override
    public Filters compute(NoSettings settings, Inputs inputs) {
        TrainingSet learning = TrainingSet.of(inputs);
        return Filters.fit(learning.table(), TrainingSet.requireRows(learning.rows()), learning.classes());
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        methods.say("Six common spatial patterns "
                + methods.cite(
                        "Ramoser et al., 2000",
                        "Ramoser H, Müller-Gerking J, Pfurtscheller G (2000). Optimal spatial filtering of single trial EEG during imagined hand movement. IEEE Transactions on Rehabilitation Engineering 8(4), 441-446.")
                + (units.get(0).scope().get(StudyCounts.class).classes().size() > 2 ? " for each class" : "")
                + " were fitted, on the training data, to "
                + CovarianceInputs.describe(List.of(InputKind.CSP), Narrator.pipeline(units))
                + ", and their log variances taken as features.");
    }
}
