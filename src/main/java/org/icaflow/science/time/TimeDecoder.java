package org.icaflow.science.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;

/** Decodes one split at each time. The same trials are learned from, and tested, at every time. */
public final class TimeDecoder {
    /** The generalisation takes every so many times that no more than these are left. */
    private static final int MOST_GENERALISED = 128;

    private final TrialSamples epochs;
    private final Split split;
    private final Function<List<Target>, TimeModel> learning;
    private final List<Tested> people = new ArrayList<>();

    /** @param units what has one value of the target, each as its places among the split's test trials */
    private record Tested(int owner, int[][] units) {}

    /**
     * @param ownerOf by row, whose score it counts for
     * @param unitOf by row; the scores of a unit's rows are averaged
     */
    public TimeDecoder(
            TrialSamples epochs,
            Split split,
            int[] ownerOf,
            int[] unitOf,
            ClassifierSettings classifier,
            Seed seed,
            Consumer<String> warnings) {
        this.epochs = epochs;
        this.split = split;
        learning = classifier.isClosedForm()
                ? new SharedCovariance(epochs, split)::learning
                : targets -> new EachTime(epochs, split, classifier, targets, seed, warnings);
        for (int[] places : Indices.members(Indices.renumbered(Indices.pick(ownerOf, split.test())))) {
            int[] rows = Indices.pick(split.test(), places);
            people.add(new Tested(
                    ownerOf[rows[0]],
                    Arrays.stream(Indices.members(Indices.renumbered(Indices.pick(unitOf, rows))))
                            .map(own -> Indices.pick(places, own))
                            .toArray(int[][]::new)));
        }
    }

    /** The places of the times between which the generalisation is tested. */
    public static int[] generalisedTimes(int times) {
        int step = (times + MOST_GENERALISED - 1) / MOST_GENERALISED;
        return Indices.where(times, time -> time % step == 0);
    }

    /** For the true target, with the patterns. */
    public List<FoldCourses.Scored> test(Target target, boolean generalises) {
        List<Tested> scored =
                people.stream().filter(person -> isScorable(target, person)).toList();
        TimeModel model = learning.apply(List.of(target));
        float[][][] scores = alongTime(model, TimeModel.contrasts(target));
        List<Matrix> matrices =
                generalise(model, target, scored, generalises ? generalisedTimes(epochs.times()) : new int[0]);
        return Parallel.map(
                scored.size(),
                i -> new FoldCourses.Scored(
                        scored.get(i).owner,
                        0,
                        Matrix.of(agreement(scores, target, scored.get(i))),
                        matrices.get(i),
                        patterns(scores, scored.get(i))));
    }

    /** @param first the number of the first of these permutations */
    public List<FoldCourses.Scored> testPermuted(List<Target> permuted, int first) {
        int contrasts = TimeModel.contrasts(permuted.get(0));
        float[][][] scores = alongTime(learning.apply(permuted), permuted.size() * contrasts);
        Matrix none = Matrix.zeros(0, 0);
        return people.stream()
                .map(person -> new FoldCourses.Scored(
                        person.owner,
                        first,
                        Matrix.of(Parallel.map(
                                        permuted.size(),
                                        i -> agreement(
                                                Arrays.copyOfRange(scores, i * contrasts, (i + 1) * contrasts),
                                                permuted.get(i),
                                                person))
                                .toArray(double[][]::new)),
                        none,
                        none))
                .toList();
    }

    private boolean isScorable(Target target, Tested person) {
        return varies(target, split.training()) && varies(target, firstRows(person));
    }

    private static boolean varies(Target target, int[] rows) {
        return Arrays.stream(rows).anyMatch(row -> !target.isSame(row, rows[0]));
    }

    private int[] firstRows(Tested person) {
        return Arrays.stream(person.units)
                .mapToInt(places -> split.test()[places[0]])
                .toArray();
    }

    /** Each time's model at its own time: scores by trials by times. */
    private float[][][] alongTime(TimeModel model, int count) {
        float[][][] scores = new float[count][split.test().length][epochs.times()];
        Parallel.forEach(epochs.times(), time -> {
            Matrix found = model.testingAt(time).apply(new int[] {time});
            for (int score = 0; score < count; score++) {
                for (int trial = 0; trial < found.columns(); trial++) {
                    scores[score][trial][time] = (float) found.get(score, trial);
                }
            }
        });
        return scores;
    }

    /** A few training times at once, whose scores stay in the cache while they are compared. */
    private List<Matrix> generalise(TimeModel model, Target target, List<Tested> scored, int[] times) {
        int contrasts = TimeModel.contrasts(target);
        List<Matrix> matrices = scored.stream()
                .map(person -> Matrix.zeros(times.length, times.length))
                .toList();
        Function<int[], Matrix> scoring = model.testingAt(times);
        for (int first = 0; first < times.length; first += Panels.WIDTH) {
            int count = Math.min(Panels.WIDTH, times.length - first);
            Matrix found = scoring.apply(Arrays.copyOfRange(times, first, first + count));
            float[][][] scores = new float[contrasts][split.test().length][count * times.length];
            for (int row = 0; row < found.rows(); row++) {
                spread(found.row(row), times.length, scores[row % contrasts], row / contrasts * times.length);
            }
            for (int person = 0; person < scored.size(); person++) {
                double[] agreement = agreement(scores, target, scored.get(person));
                for (int i = 0; i < count; i++) {
                    System.arraycopy(
                            agreement, i * times.length, matrices.get(person).row(first + i), 0, times.length);
                }
            }
        }
        return matrices;
    }

    private static void spread(double[] scores, int times, float[][] byTrial, int firstPoint) {
        for (int trial = 0; trial < byTrial.length; trial++) {
            for (int time = 0; time < times; time++) {
                byTrial[trial][firstPoint + time] = (float) scores[trial * times + time];
            }
        }
    }

    private double[] agreement(float[][][] scores, Target target, Tested person) {
        int[] rows = firstRows(person);
        if (!isScorable(target, person)) {
            return Vectors.filled(scores[0][0].length, Double.NaN);
        }
        double[] agreement = Agreement.of(
                Arrays.stream(scores)
                        .map(byTrial -> Arrays.stream(person.units)
                                .map(places -> mean(byTrial, places))
                                .toArray(float[][]::new))
                        .toArray(float[][][]::new),
                target.at(rows));
        // The store keeps such numbers in half the room.
        Arrays.setAll(agreement, point -> (float) agreement[point]);
        return agreement;
    }

    private static float[] mean(float[][] byTrial, int[] places) {
        if (places.length == 1) {
            return byTrial[places[0]];
        }
        float[] mean = new float[byTrial[0].length];
        for (int place : places) {
            for (int point = 0; point < mean.length; point++) {
                mean[point] += byTrial[place][point] / places.length;
            }
        }
        return mean;
    }

    /** The covariance of each channel with the held-out score at unit variance (Haufe et al., 2014). */
    private Matrix patterns(float[][][] scores, Tested person) {
        int[] places = Arrays.stream(person.units).flatMapToInt(Arrays::stream).toArray();
        Matrix patterns = Matrix.zeros(scores.length * epochs.times(), epochs.channels());
        for (int row = 0; row < patterns.rows(); row++) {
            int time = row % epochs.times();
            float[][] own = scores[row / epochs.times()];
            double[] score = Vectors.unit(Descriptive.centred(
                    Arrays.stream(places).mapToDouble(place -> own[place][time]).toArray()));
            Matrix samples = epochs.at(Indices.pick(split.test(), places), time);
            for (int i = 0; i < places.length; i++) {
                Vectors.addScaled(patterns.row(row), score[i] / Math.sqrt(places.length - 1), samples.row(i));
            }
        }
        return patterns;
    }
}
