package org.icaflow.science.select;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.icaflow.base.BadInputException;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.select.neighbours.LineNeighbours;
import org.icaflow.science.select.scatter.Scatter;

/** Scores each column alone, and keeps the best for a search to choose from. */
public final class Preselection {
    private static final double LEFT_OUT = Double.NEGATIVE_INFINITY;
    private static final int COLUMNS_PER_TASK = 64;

    private Preselection() {}

    /** Subjects are numbered from 0, by row; they matter only under a limit on the subject share. */
    public static Ranking rank(Training training, Criterion criterion, PreselectSettings settings, int[] subjects) {
        int count = training.columns().count();
        double[] scores = new double[count];
        Double maxShare = settings.maxSubjectShare();
        int[][] rowsByClass = training.rowsByClass();
        int[] order = training.columns().readingOrder();
        Parallel.forEach((count + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK, task -> {
            ToDoubleFunction<double[]> scorer = scorer(training, rowsByClass, criterion);
            int end = Math.min(count, (task + 1) * COLUMNS_PER_TASK);
            for (int turn = task * COLUMNS_PER_TASK; turn < end; turn++) {
                int index = order[turn];
                double[] column = training.columns().column(index);
                boolean barred = maxShare != null && SubjectShare.of(column, training.classes(), subjects) > maxShare;
                scores[index] = barred ? LEFT_OUT : scorer.applyAsDouble(column);
            }
        });
        int barred =
                (int) Arrays.stream(scores).filter(score -> score == LEFT_OUT).count();
        BadInputException.require(
                barred == 0 || barred < count,
                "preselect.max-subject-share: " + maxShare + " bars all " + count + " features, for each differs more"
                        + " than that between subjects. Raise it, or leave it out.");
        return best(scores, Math.min(settings.keep(), count - barred));
    }

    private static ToDoubleFunction<double[]> scorer(Training training, int[][] rowsByClass, Criterion criterion) {
        return switch (criterion) {
            case INTER_INTRA -> column -> Scatter.scoreAlone(column, rowsByClass);
            case NEAREST_NEIGHBOUR -> new LineNeighbours(training.classes(), training.groupOfEachRow())::accuracy;
        };
    }

    private static Ranking best(double[] scores, int keep) {
        double[] remaining = scores.clone();
        int[] columns = new int[keep];
        double[] kept = new double[keep];
        for (int place = 0; place < keep; place++) {
            columns[place] = Ties.firstBest(remaining);
            kept[place] = scores[columns[place]];
            remaining[columns[place]] = LEFT_OUT;
        }
        return new Ranking(columns, kept);
    }
}
