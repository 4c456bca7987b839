package org.icaflow.science.classify;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.icaflow.base.BadInputException;
import org.icaflow.science.classify.ridge.Ridge;
import org.icaflow.science.classify.ridge.RidgeModel;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.select.Training;
import org.jspecify.annotations.Nullable;

/** A classifier that has been fitted, whether ours or Weka's. The same settings, rows and seed give the same one. */
public final class TrainedClassifier {
    private final UnaryOperator<double[]> scoresOfRow;
    private final Training training;
    private final double shrinkage;
    private final List<String> warnings;

    /** Null for any other classifier. */
    private final @Nullable RidgeModel ridge;

    private TrainedClassifier(
            UnaryOperator<double[]> scoresOfRow,
            Training training,
            double shrinkage,
            List<String> warnings,
            @Nullable RidgeModel ridge) {
        this.scoresOfRow = scoresOfRow;
        this.training = training;
        this.shrinkage = shrinkage;
        this.warnings = warnings;
        this.ridge = ridge;
    }

    /** The training's groups are the subjects, which the inner folds of automatic shrinkage keep whole. */
    public static TrainedClassifier fit(ClassifierSettings settings, Training training, Seed seed) {
        requireRows(settings, training);
        if (settings.isRidge()) {
            return of(ridge(settings, training), training);
        }
        Examples examples = Examples.of(training);
        String weka = settings.weka();
        if (weka != null) {
            WekaModel model = WekaModel.train(weka, settings.options(), examples, seed);
            return new TrainedClassifier(model::probabilities, training, 0, List.of(), null);
        }
        BayesClassifier bayes = new BayesClassifier(settings.classifier(), settings.priors(), settings.shrink());
        bayes.train(examples, seed);
        return new TrainedClassifier(bayes::probabilities, training, bayes.shrinkage(), bayes.warnings(), null);
    }

    /** All of a ridge classifier that sees no label. */
    public static Ridge ridge(ClassifierSettings settings, Training training) {
        requireRows(settings, training);
        return new Ridge(
                byRow(training.columns()),
                training.weights(),
                training.groupOfEachRow(),
                training.classCount(),
                training.sharesScale());
    }

    public static TrainedClassifier of(Ridge ridge, Training training) {
        RidgeModel model = ridge.fit(training.classes());
        return new TrainedClassifier(model::scores, training, 0, List.of(), model);
    }

    private static void requireRows(ClassifierSettings settings, Training training) {
        BadInputException.require(
                training.rows() > 0,
                settings.name() + " has no rows to train on. Add data, or raise outliers.sigmas if they were dropped.");
    }

    /** Rows by classes; the highest is the prediction. For any classifier but ridge, they are its own estimates of probabilities. */
    public Matrix scores(Columns rows) {
        if (rows.count() != training.columns().count()) {
            throw new IllegalArgumentException(
                    "trained on " + training.columns().count() + " columns, but given " + rows.count());
        }
        double[][] values = byRow(rows).values();
        Arrays.setAll(values, row -> scoresOfRow.apply(values[row]));
        return new Matrix(values.length, training.classCount(), values);
    }

    /** Rows by classes, each summing to 1. Only those of ridge are calibrated. */
    public Matrix probabilities(Columns rows) {
        Matrix scores = scores(rows);
        return ridge == null
                ? scores
                : Calibration.of(ridge.leftOut(), training).probabilities(scores);
    }

    /** How it does for training groups that it was not fitted on: in closed form for ridge, and else in inner folds. */
    public LeftOut leftOut(ClassifierSettings settings, Seed seed) {
        return ridge != null
                ? new LeftOut(ridge.worth().correlation(), ridge.leftOut(), UnaryOperator.identity())
                : LeftOut.inInnerFolds(settings, training, seed);
    }

    /** Each row's likeliest class, the earlier on a tie. */
    public int[] predict(Columns rows) {
        return Arrays.stream(scores(rows).values())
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
