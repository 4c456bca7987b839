package org.icaflow.benchmark;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.features.ChannelFeatures;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.outliers.OutlierSettings;
import org.icaflow.science.outliers.Outliers;
import org.icaflow.science.select.Criterion;
import org.icaflow.science.select.PreselectSettings;
import org.icaflow.science.select.Preselection;
import org.icaflow.science.select.Ranking;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Searches;
import org.icaflow.science.select.Selected;
import org.icaflow.science.select.Selection;
import org.icaflow.science.select.Size;
import org.icaflow.science.select.Training;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each kernel on random data of the size that one fold of the recipe gives it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(1)
public class Kernels {
    private static final int ROWS = 2880;
    private static final int ELECTRODES = 19;
    private static final int RATE = 500;
    private static final Seed SEED = new Seed(1);

    private final Random random = SEED.random();
    private final int[] subjects = IntStream.range(0, ROWS).map(row -> row / 240).toArray();
    private final Training allColumns = table(ELECTRODES * ChannelFeatures.NAMES.size());
    private final Training candidates = table(50);
    private final Matrix mixture = mixture();
    private final ChannelFeatures features = new ChannelFeatures(RATE, RATE);
    private final double[] signal = random.doubles(1000 * RATE).toArray();

    @Benchmark
    public double featuresOfAThousandSegments() {
        double sum = 0;
        for (int from = 0; from < signal.length; from += RATE) {
            sum += features.of(signal, from)[0];
        }
        return sum;
    }

    @Benchmark
    public Decomposition efica() {
        return FixedOrderIca.fit(mixture, IcaSettings.DEFAULT, SEED);
    }

    @Benchmark
    public Decomposition fastIca() {
        return FixedOrderIca.fit(mixture, IcaSettings.DEFAULT.with(IcaSettings.Algorithm.FASTICA), SEED);
    }

    @Benchmark
    public int[] outliers() {
        return Outliers.find(allColumns, OutlierSettings.DEFAULT, Checkpoints.none());
    }

    @Benchmark
    public Ranking preselectByNeighbours() {
        return Preselection.rank(allColumns, Criterion.NEAREST_NEIGHBOUR, PreselectSettings.DEFAULT, subjects);
    }

    @Benchmark
    public Selected forwardByNeighbours() {
        return search(Search.FORWARD, Criterion.NEAREST_NEIGHBOUR, Size.BEST);
    }

    @Benchmark
    public Selected backwardByNeighbours() {
        return search(Search.BACKWARD, Criterion.NEAREST_NEIGHBOUR, Size.BEST);
    }

    @Benchmark
    public Selected branchAndBound() {
        return search(Search.BRANCH_AND_BOUND, Criterion.INTER_INTRA, new Size(8));
    }

    private Selected search(Search search, Criterion criterion, Size size) {
        return Searches.run(candidates, new Selection(search, criterion, size), Checkpoints.none());
    }

    /** Classes of three to one, a little apart in columns that share some of their noise. */
    private Training table(int count) {
        int[] classes = IntStream.range(0, ROWS).map(row -> row % 240 / 180).toArray();
        double[] shared = random.doubles(ROWS, -2, 2).toArray();
        Matrix values = Matrix.zeros(count, ROWS);
        for (double[] column : values.values()) {
            double shift = 0.3 * random.nextDouble();
            Arrays.setAll(column, row -> random.nextGaussian() + shared[row] + shift * classes[row]);
        }
        return new Training(Columns.of(values), classes, 2, subjects);
    }

    private Matrix mixture() {
        Matrix sources = Matrix.zeros(ELECTRODES, ROWS);
        Matrix mixing = Matrix.zeros(ELECTRODES, ELECTRODES);
        for (int i = 0; i < ELECTRODES; i++) {
            Arrays.setAll(sources.row(i), sample -> random.nextGaussian() * random.nextGaussian());
            Arrays.setAll(mixing.row(i), source -> random.nextGaussian());
        }
        return mixing.times(sources);
    }
}
