package org.icaflow.science.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.ica.PrincipalAxes;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.order.OrderEstimate.Curve;

/**
 * Column-wise ICA and ICA-by-blocks (Yi, Billor, Ekstrom and Zheng, 2024). True sources show in every random block of
 * channels, so the blocks' components agree until the order passes the number of sources.
 */
final class Splits {
    static final int FIRST_ORDER = 2;

    /** Two orders are the least that can show a drop. */
    static final int LEAST_BLOCK = FIRST_ORDER + 1;

    private Splits() {}

    private record Agreement(double value, int fits, int unconverged) {}

    static Trial trial(MixedSignals signals, Estimate estimate, IcaSettings ica, Seed seed) {
        int[] shuffled = seed.then("split").permutation(signals.channels());
        int count = estimate.blockCount();
        List<PrincipalAxes> blocks = IntStream.range(0, count)
                .mapToObj(b ->
                        Arrays.copyOfRange(shuffled, b * shuffled.length / count, (b + 1) * shuffled.length / count))
                .map(channels -> new PrincipalAxes(signals.channelsAt(channels)))
                .toList();
        int orders = estimate.largestOr(signals.channels() / count) - FIRST_ORDER + 1;
        List<Agreement> curve = Parallel.map(
                orders, i -> agreement(blocks, FIRST_ORDER + i, estimate, ica, seed.then(FIRST_ORDER + i)));
        return new Trial(
                Matrix.of(curve.stream().mapToDouble(Agreement::value).toArray()),
                curve.stream().mapToInt(Agreement::fits).sum(),
                curve.stream().mapToInt(Agreement::unconverged).sum());
    }

    private static Agreement agreement(
            List<PrincipalAxes> blocks, int order, Estimate estimate, IcaSettings ica, Seed seed) {
        if (blocks.stream().anyMatch(block -> block.rank() < order)) {
            return new Agreement(0, 0, 0);
        }
        List<Matrix> components = new ArrayList<>();
        int unconverged = 0;
        for (int b = 0; b < blocks.size(); b++) {
            Decomposition fit = blocks.get(b).whiten(order, ica.decorrelation()).decompose(ica, seed.then(b));
            components.add(Correlations.prepared(blocks.get(b).project(fit.unmixing()), estimate.usedCorrelation()));
            unconverged += fit.converged() ? 0 : 1;
        }
        double value = estimate.method() == OrderMethod.COLUMN_WISE
                ? smallestColumnMaximum(Correlations.absoluteCorrelations(components.get(0), components.get(1)))
                : weakestKept(components);
        return new Agreement(value, blocks.size(), unconverged);
    }

    /** The paper's eq. 3. */
    static double smallestColumnMaximum(Matrix correlations) {
        return Arrays.stream(correlations.transpose().values())
                .mapToDouble(column -> column[Vectors.indexOfLargest(column)])
                .min()
                .orElseThrow();
    }

    /** If all components are true, each pair of blocks has as many high correlations; this is the least of so many. */
    static double weakestKept(List<Matrix> components) {
        List<double[]> rows = new ArrayList<>();
        for (int a = 0; a < components.size(); a++) {
            for (int b = 0; b < a; b++) {
                rows.addAll(List.of(Correlations.absoluteCorrelations(components.get(a), components.get(b))
                        .values()));
            }
        }
        double[] sorted = rows.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        return sorted[sorted.length - rows.size()];
    }

    /** Each split votes for the order before its steepest drop; the commonest wins, the smaller on a tie. */
    static OrderEstimate vote(Estimate estimate, List<Trial> trials, PrincipalAxes axes, List<String> given) {
        List<Curve> curves =
                trials.stream().map(trial -> curve(trial.values().row(0))).toList();
        int largest = FIRST_ORDER + curves.get(0).values().length - 1;
        double[] votes = new double[largest];
        curves.forEach(curve -> votes[curve.choice()]++);
        int order = Vectors.indexOfLargest(votes);
        int blockSize = axes.channels() / estimate.blockCount();
        List<String> warnings = new ArrayList<>(given);
        if (order >= Math.min(largest - 1, blockSize)) {
            warnings.add("order " + order + " is the most that this search could find, so there may be more sources"
                    + (largest < blockSize ? ". Raise largest" : ": a block has only " + blockSize + " channels"));
        }
        if (2 * votes[order] < curves.size()) {
            warnings.add("fewer than half of the splits agree on the order, so the curves have no clear drop."
                    + " Look at them before relying on the number");
        }
        return OrderEstimate.of(estimate.method(), Math.min(order, axes.rank()), axes.rank(), curves, warnings);
    }

    private static Curve curve(double[] values) {
        double[] drops = Vectors.scaled(Vectors.differences(values), -1);
        return new Curve(FIRST_ORDER, values, FIRST_ORDER + Vectors.indexOfLargest(drops));
    }
}
