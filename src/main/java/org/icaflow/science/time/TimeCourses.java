package org.icaflow.science.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Clusters.Cluster;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.time.FoldCourses.Scored;
import org.icaflow.science.validate.Interval;

/**
 * Decoding over time in a whole study. A person's figure is the mean over their folds, and the study's the mean over people.
 *
 * @param owners the people who have a course, or {@link FoldCourses#EVERYONE} alone
 * @param courses owners by times
 * @param margins half of the 95% confidence interval of the mean at each time; NaN with a single fold
 * @param overall the mean from the event on
 * @param clusters over times, the heaviest first
 * @param generalisationClusters over the matrix, row after row; only sign flips test it
 * @param leastP the least p that the test could give; NaN without a test
 */
@StoredAs("TimeCourses")
public record TimeCourses(
        int[] owners,
        Matrix courses,
        double[] margins,
        Interval overall,
        Matrix generalisation,
        Matrix patterns,
        List<Cluster> clusters,
        List<Cluster> generalisationClusters,
        double leastP) {

    /** The interval is across folds where there are fewer people than this. */
    public static final int FEWEST_FOR_INTERVAL = 3;

    /**
     * @param independent whether each person has a model of their own
     * @param flips how often signs are flipped across people; 0 for a test by permutations alone, or for none
     * @param labellings how many different ones the permutations are drawn from
     * @param event the place of the first time at or after the event
     */
    public record Test(double chance, boolean independent, int flips, double labellings, int event, Seed seed) {}

    /** At least one fold must have scored someone. */
    public static TimeCourses of(List<FoldCourses> folds, Test test) {
        List<Scored> all =
                folds.stream().flatMap(fold -> fold.scored().stream()).toList();
        List<Scored> real =
                all.stream().filter(scored -> scored.firstTarget() == 0).toList();
        List<Matrix> byPerson = byPerson(real, Scored::courses);
        Matrix courses = stacked(byPerson);
        List<Matrix> matrices = byPerson(real, Scored::generalisation);
        boolean acrossPeople = courses.rows() >= FEWEST_FOR_INTERVAL;
        Matrix replicates = acrossPeople
                ? courses
                : stacked(real.stream().map(Scored::courses).toList());
        // Scores that share training data have up to twice the variance of independent ones: see Bootstrap.
        double inflation = acrossPeople && test.independent ? 1 : 2;
        double[] margins = Arrays.stream(replicates.transpose().values())
                .mapToDouble(values -> margin(values, inflation))
                .toArray();
        ToDoubleFunction<double[]> fromEvent =
                course -> Descriptive.mean(Arrays.copyOfRange(course, test.event, course.length));
        double[] course = Descriptive.mean(courses);
        double value = fromEvent.applyAsDouble(course);
        double margin =
                margin(Arrays.stream(replicates.values()).mapToDouble(fromEvent).toArray(), inflation);
        int[] owners = real.stream().mapToInt(Scored::owner).distinct().sorted().toArray();
        List<Matrix> labellings = IntStream.range(0, owners.length)
                .mapToObj(i -> stacked(List.of(byPerson.get(i), permuted(all, owners[i], test.chance))))
                .toList();
        TimeClusters found = TimeClusters.of(labellings, matrices, test);
        return new TimeCourses(
                owners,
                courses,
                margins,
                new Interval(value, Math.max(2 * test.chance - 1, value - margin), Math.min(1, value + margin)),
                mean(matrices),
                mean(byPerson(real, Scored::patterns)),
                found.overTime(),
                found.overMatrix(),
                found.leastP());
    }

    /** One person's course under each permutation: the mean over the folds that it leaves something to tell apart in. */
    private static Matrix permuted(List<Scored> all, int owner, double chance) {
        Map<Integer, List<Matrix>> batches = all.stream()
                .filter(scored -> scored.firstTarget() > 0 && scored.owner() == owner)
                .collect(Collectors.groupingBy(
                        Scored::firstTarget, TreeMap::new, Collectors.mapping(Scored::courses, Collectors.toList())));
        List<double[]> courses = new ArrayList<>();
        for (List<Matrix> folds : batches.values()) {
            for (int i = 0; i < folds.get(0).rows(); i++) {
                int target = i;
                double[][] known = folds.stream()
                        .map(fold -> fold.row(target))
                        .filter(course -> !Double.isNaN(course[0]))
                        .toArray(double[][]::new);
                courses.add(
                        known.length == 0
                                ? Vectors.filled(folds.get(0).columns(), chance)
                                : Descriptive.mean(Matrix.of(known)));
            }
        }
        return Matrix.of(courses.toArray(double[][]::new));
    }

    public double[] mean() {
        return Descriptive.mean(courses);
    }

    /** That of the heaviest cluster; 1 without a cluster, and NaN without a test. */
    public double pValue() {
        return Double.isNaN(leastP)
                ? leastP
                : clusters.isEmpty() ? 1 : clusters.get(0).p();
    }

    private static List<Matrix> byPerson(List<Scored> scored, Function<Scored, Matrix> part) {
        return scored.stream()
                .collect(Collectors.groupingBy(
                        Scored::owner, TreeMap::new, Collectors.mapping(part, Collectors.toList())))
                .values()
                .stream()
                .map(TimeCourses::mean)
                .toList();
    }

    static Matrix mean(List<Matrix> matrices) {
        return matrices.stream()
                .reduce((sum, next) -> sum.plus(1, next))
                .orElseThrow()
                .scaled(1.0 / matrices.size());
    }

    private static Matrix stacked(List<Matrix> matrices) {
        return Matrix.of(matrices.stream()
                .flatMap(matrix -> Arrays.stream(matrix.values()))
                .toArray(double[][]::new));
    }

    private static double margin(double[] values, double inflation) {
        return values.length < 2
                ? Double.NaN
                : new TDistribution(null, values.length - 1).inverseCumulativeProbability(1 - Design.ALPHA / 2)
                        * Math.sqrt(inflation * Descriptive.sampleVariance(values) / values.length);
    }
}
