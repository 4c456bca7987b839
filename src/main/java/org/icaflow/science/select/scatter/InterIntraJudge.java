package org.icaflow.science.select.scatter;

import java.util.Arrays;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.select.ColumnLists;
import org.icaflow.science.select.Judge;
import org.icaflow.science.select.SearchState.Move;
import org.icaflow.science.select.Ties;

/** Greedy steps by the inter-intra criterion. */
public record InterIntraJudge(Scatter scatter) implements Judge {
    @Override
    public double score(int[] columns) {
        return scatter.score(columns);
    }

    @Override
    public Move bestAddition(int[] chosen, int[] candidates) {
        Factorisation factorisation = factorise(chosen);
        double[] scores = new double[candidates.length];
        Arrays.setAll(scores, i -> factorisation.score() + gain(factorisation.residual(new int[] {candidates[i]})));
        int best = candidates[Ties.firstBest(scores)];
        return new Move(best, score(ColumnLists.with(chosen, best)));
    }

    @Override
    public Move bestRemoval(int[] columns) {
        Factorisation factorisation = factorise(columns);
        double[] scores = new double[columns.length];
        if (factorisation.rank() == columns.length) {
            Scatter inverse = factorisation.inverse();
            Arrays.setAll(scores, i -> Math.max(0, factorisation.score() - inverse.ratio(i)));
        } else {
            Parallel.forEach(columns.length, i -> scores[i] = score(ColumnLists.without(columns, columns[i])));
        }
        int best = columns[Ties.firstBest(scores)];
        return new Move(best, score(ColumnLists.without(columns, best)));
    }

    private static double gain(Scatter residual) {
        return residual.within()[0][0] > Scatter.DEPENDENT ? residual.ratio(0) : 0;
    }

    private Factorisation factorise(int[] columns) {
        return Factorisation.of(scatter, columns, columns.length);
    }
}
