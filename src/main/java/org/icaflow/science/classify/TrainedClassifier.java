package org.icaflow.science.classify;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;

/** A Bayes rule or one of Weka's models that has been fitted. The same settings, rows and seed give the same one. */
public final class TrainedClassifier {
    private final UnaryOperator<double[]> scoresOfRow;
    private final int outputs;
    private final double shrinkage;
    private final List<String> warnings;

    private TrainedClassifier(
            UnaryOperator<double[]> scoresOfRow, int outputs, double shrinkage, List<String> warnings) {
        this.scoresOfRow = scoresOfRow;
        this.outputs = outputs;
        this.shrinkage = shrinkage;
        this.warnings = warnings;
    }

    private static TrainedClassifier fit(
            ClassifierSettings settings, Matrix rows, Target target, int[] groups, Seed seed) {
        if (settings.weka() != null) {
            return new TrainedClassifier(
                    WekaModel.train(settings, rows, target, seed)::scores, target.outputs(), 0, List.of());
        }
        BayesClassifier bayes = new BayesClassifier(settings.classifier(), settings.priors(), settings.shrink());
        bayes.train(new Examples(rows, ((Target.Classes) target).classOf(), target.outputs(), groups), seed);
        return new TrainedClassifier(bayes::probabilities, target.outputs(), bayes.shrinkage(), bayes.warnings());
    }

    /** Such a model shares nothing between splits or targets. */
    static Estimator estimator(ClassifierSettings settings, Columns table, Seed seed) {
        Matrix rows = byRow(table);
        return new Estimator() {
            @Override
            public void test(Split split, List<Target> targets, ObjIntConsumer<Tested> each) {
                for (int index = 0; index < targets.size(); index++) {
                    TrainedClassifier model = fit(
                            settings,
                            rows.rowsAt(split.training()),
                            targets.get(index).at(split.training()),
                            split.groups(),
                            seed);
                    each.accept(
                            new Tested(
                                    model.scores(rows.rowsAt(split.test()))
                                            .transpose()
                                            .values(),
                                    null,
                                    model.shrinkage,
                                    model.warnings),
                            index);
                }
            }

            @Override
            public long bytes() {
                return rows.bytes();
            }
        };
    }

    private Matrix scores(Matrix rows) {
        return new Matrix(
                rows.rows(),
                outputs,
                Arrays.stream(rows.values()).map(scoresOfRow).toArray(double[][]::new));
    }

    /** Rows by columns. A few columns are read at a time, so that the table is in memory once. */
    public static Matrix byRow(Columns columns) {
        int atOnce = 16;
        Matrix rows = Matrix.zeros(columns.rows(), columns.count());
        for (int first = 0; first < columns.count(); first += atOnce) {
            double[][] block = new double[Math.min(atOnce, columns.count() - first)][];
            for (int i = 0; i < block.length; i++) {
                block[i] = columns.column(first + i);
            }
            for (int row = 0; row < rows.rows(); row++) {
                for (int i = 0; i < block.length; i++) {
                    rows.set(row, first + i, block[i][row]);
                }
            }
        }
        return rows;
    }
}
