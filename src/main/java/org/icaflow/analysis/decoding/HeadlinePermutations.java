package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Permutation;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Votes;

/** The headline's balanced error under each permutation, from the scores that its inputs gave. */
public final class HeadlinePermutations {
    private HeadlinePermutations() {}

    public static double[] errors(
            List<PermutedScores> parts,
            Permutation permutation,
            RowOrigins layout,
            Protocol protocol,
            int count,
            long seed) {
        return Parallel.map(count, index -> {
                    int number = index + 1;
                    Labels labels = permutation.labels(seed, number);
                    int classes = labels.classes().size();
                    double[][] sums = new double[layout.rows()][classes];
                    boolean[] tested = new boolean[layout.rows()];
                    for (PermutedScores part : parts) {
                        if (part.has(number)) {
                            part.addTo(sums, number, classes);
                            Arrays.stream(part.rows()).forEach(row -> tested[row] = true);
                        }
                    }
                    int[] rows = Indices.where(tested.length, row -> tested[row]);
                    BadInputException.require(
                            rows.length > 0,
                            "The route does not permute the headline method. Name in validate.headline one that it compares, or set validate.permute: all.");
                    return Votes.of(
                                    layout,
                                    classes,
                                    rows,
                                    Arrays.stream(rows)
                                            .map(row -> Vectors.indexOfLargest(sums[row]))
                                            .toArray())
                            .balancedError(layout, labels, protocol);
                })
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
