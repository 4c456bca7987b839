package org.icaflow.classify;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.icaflow.base.BadInputException;
import org.icaflow.numeric.Columns;
import org.icaflow.numeric.Matrix;
import org.icaflow.numeric.Seed;
import org.icaflow.numeric.Vectors;
import org.icaflow.select.Training;

/** A classifier that has been fitted, whether ours or Weka's. The same settings, rows and seed give the same one. */
public final class TrainedClassifier {
    private final UnaryOperator<double[]> probabilitiesOfRow;
    private final int columnCount;
    private final int classCount;
    private final double shrinkage;
    private final List<String> warnings;

    private TrainedClassifier(
            UnaryOperator<double[]> probabilitiesOfRow, Examples examples, double shrinkage, List<String> warnings) {
        this.probabilitiesOfRow = probabilitiesOfRow;
        columnCount = examples.values().columns();
        classCount = examples.classCount();
        this.shrinkage = shrinkage;
        this.warnings = warnings;
    }

    /** The training's groups are the subjects, which the inner folds of automatic shrinkage keep whole. */
    public static TrainedClassifier fit(ClassifierSettings settings, Training training, Seed seed) {
        BadInputException.require(
                training.rows() > 0,
                settings.name() + " has no rows to train on. Add data, or raise outliers.sigmas if they were dropped.");
        Examples examples = Examples.of(training);
        String weka = settings.weka();
        if (weka != null) {
            WekaModel model = WekaModel.train(weka, settings.options(), examples, seed);
            return new TrainedClassifier(model::probabilities, examples, 0, List.of());
        }
        BayesClassifier bayes = new BayesClassifier(settings.classifier(), settings.priors(), settings.shrink());
        bayes.train(examples, seed);
        return new TrainedClassifier(bayes::probabilities, examples, bayes.shrinkage(), bayes.warnings());
    }

    /** Rows by classes. */
    public Matrix probabilities(Columns rows) {
        if (rows.count() != columnCount) {
            throw new IllegalArgumentException("trained on " + columnCount + " columns, but given " + rows.count());
        }
        double[][] values = byRow(rows).values();
        Arrays.setAll(values, row -> probabilitiesOfRow.apply(values[row]));
        return new Matrix(values.length, classCount, values);
    }

    /** Each row's likeliest class, the earlier on a tie. */
    public int[] predict(Columns rows) {
        return Arrays.stream(probabilities(rows).values())
                .mapToInt(Vectors::indexOfLargest)
                .toArray();
    }

    /** The shrinkage as asked, as chosen, or as much as mended a singular covariance; 0 where there is none. */
    public double shrinkage() {
        return shrinkage;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Rows by columns. A few columns are read at a time, so that the table is in memory once. */
    static Matrix byRow(Columns columns) {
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
