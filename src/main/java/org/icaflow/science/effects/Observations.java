package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.statistics.Timeline;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/**
 * What a test of the features counts as its observations. Each is the mean of some rows of one label: of a person's,
 * where there are enough people for a result about people in general, and else of one of the study's own units.
 *
 * @param classes 1 for a numeric target
 * @param observationOf by row, or {@link #LEFT_OUT}
 * @param design whose units are the observations
 * @param target by observation; null for classes
 */
public record Observations(int classes, int[] observationOf, Design design, double @Nullable [] target) {
    public static final int LEFT_OUT = -1;

    /** With the true labels that makes 1024, which are all that ten people with two classes have. */
    private static final int RELABELLINGS = 1023;

    /** Up to so many people are tested within themselves: their number allows no test across people. */
    private static final int FEW_PEOPLE = 3;

    /** From so many on, recordings are the units in place of their events, which needs no assumption about order. */
    private static final int MANY_RECORDINGS = 10;

    public static Timeline timeline(RowOrigins layout) {
        return new Timeline(layout.subjects(), layout.recordings(), layout.trials(), layout.starts());
    }

    /** Whether a study of this size may be tested across its single events. */
    public static boolean areEvents(long people, long recordings) {
        return people <= FEW_PEOPLE && recordings < MANY_RECORDINGS;
    }

    public static Observations of(RowOrigins layout, Labels labels) {
        double[] numbers = labels.numbers();
        return numbers == null
                ? ofClasses(timeline(layout), labels.classOf(), labels.classes().size())
                : ofNumbers(timeline(layout), numbers);
    }

    static Observations ofClasses(Timeline rows, int[] classOf, int classes) {
        Observations people = ofPeople(rows.subjects(), classOf, classes);
        if (distinct(rows.subjects()) > FEW_PEOPLE) {
            return people;
        }
        Observations within = withinPeople(rows, Design.ofClasses(rows, classOf), classOf, classes);
        return within.count() > people.count() && within.isTestable() ? within : people;
    }

    /** A number that changes from event to event is compared between the lower and upper half of each recording's. */
    static Observations ofNumbers(Timeline rows, double[] numbers) {
        Design study = Design.ofNumbers(rows, numbers);
        int[] none = new int[numbers.length];
        int[] subjects = rows.subjects();
        boolean byEvent = study.level() == Design.Level.EVENT || study.level() == Design.Level.BLOCK;
        Observations units;
        if (study.level() == Design.Level.PERSON) {
            units = gather(study.level(), none, 1, subjects, none, row -> true);
        } else if (byEvent && !areEvents(distinct(subjects), distinct(rows.recordings()))) {
            int[] halves = halves(numbers, rows.recordings());
            units = distinct(subjects) > FEW_PEOPLE
                    ? ofPeople(subjects, halves, 2)
                    : withinPeople(rows, study, halves, 2);
        } else {
            units = gather(study.level(), none, 1, study.unitOf(), byEvent ? rows.recordings() : subjects, row -> true);
        }
        double[] target = units.means(numbers);
        Design own = units.design;
        int[] labelOf = Indices.numbered(Arrays.stream(target).boxed().toList());
        boolean rotates = study.rotates() && own.level() == Design.Level.EVENT;
        return new Observations(
                1,
                units.observationOf,
                new Design(own.level(), own.unitOf(), own.stratumOf(), labelOf, rotates),
                target);
    }

    /** 1 for the values above their group's median, or at it where none is above. */
    public static int[] halves(double[] values, int[] groupOf) {
        int[] halves = new int[values.length];
        for (int[] own : Indices.members(groupOf)) {
            double median = Descriptive.median(Indices.pick(values, own));
            boolean exceeded = Arrays.stream(own).anyMatch(i -> values[i] > median);
            Arrays.stream(own)
                    .forEach(i -> halves[i] = values[i] > median || (!exceeded && values[i] == median) ? 1 : 0);
        }
        return halves;
    }

    /** A study that mixes people of one class and of several is tested on the kind that it has more of. */
    private static Observations ofPeople(int[] subjects, int[] classOf, int classes) {
        int[] held = Design.labelsHeld(subjects, classOf);
        long single = Arrays.stream(held).filter(count -> count == 1).count();
        long several = Arrays.stream(held).filter(count -> count > 1).count();
        long complete = Arrays.stream(held).filter(count -> count == classes).count();
        int least = 2 * complete > several ? classes : 2;
        Design.Level level = Design.Level.PERSON;
        Observations within = gather(level, classOf, classes, subjects, subjects, row -> held[subjects[row]] >= least);
        Observations between =
                gather(level, classOf, classes, subjects, new int[subjects.length], row -> held[subjects[row]] == 1);
        if (within.isTestable() != between.isTestable()) {
            return within.isTestable() ? within : between;
        }
        return several >= single ? within : between;
    }

    private static Observations withinPeople(Timeline rows, Design study, int[] classOf, int classes) {
        int[] recordings = rows.recordings();
        int[] subjects = rows.subjects();
        int[] held = Design.labelsHeld(recordings, classOf);
        Design.Level level = Design.Level.RECORDING;
        if (study.level() == Design.Level.PERSON || study.level() == level) {
            int[] ofPerson = Design.labelsHeld(subjects, classOf);
            return gather(level, classOf, classes, recordings, subjects, row -> ofPerson[subjects[row]] > 1);
        } else if (distinct(recordings) < MANY_RECORDINGS) {
            return gather(
                    study.level(), classOf, classes, study.unitOf(), recordings, row -> held[recordings[row]] > 1);
        }
        int least = Arrays.stream(held).filter(count -> count == classes).count() >= MANY_RECORDINGS ? classes : 2;
        return gather(level, classOf, classes, recordings, recordings, row -> held[recordings[row]] >= least);
    }

    /** One observation for each class of each holder. */
    private static Observations gather(
            Design.Level level, int[] classOf, int classes, int[] holderOf, int[] stratumOf, IntPredicate used) {
        int[] rows = Indices.where(holderOf.length, used);
        int[] numbers = Indices.numbered(Arrays.stream(rows)
                .mapToObj(row -> List.of(holderOf[row], classOf[row]))
                .toList());
        int[] observationOf = new int[holderOf.length];
        Arrays.fill(observationOf, LEFT_OUT);
        IntStream.range(0, rows.length).forEach(i -> observationOf[rows[i]] = numbers[i]);
        int[] someRow = Indices.pick(rows, Indices.firsts(numbers));
        return new Observations(
                classes,
                observationOf,
                Design.ofUnits(
                        level, Indices.renumbered(Indices.pick(stratumOf, someRow)), Indices.pick(classOf, someRow)),
                null);
    }

    private static long distinct(int[] values) {
        return Arrays.stream(values).distinct().count();
    }

    public List<int[]> relabellings(Seed seed) {
        return design.relabellings(seed, RELABELLINGS);
    }

    public int count() {
        return design.units();
    }

    public int strata() {
        return Indices.groupCount(design.stratumOf());
    }

    /** By observation, its class; or whether its number lies in the upper half, which serves to describe and draw. */
    public int[] groupOf() {
        return target == null ? design.labelOf() : halves(target, design.stratumOf());
    }

    /** The observations of each such group. */
    public int[][] groups() {
        int[] groupOf = groupOf();
        return IntStream.range(0, Math.max(2, classes))
                .mapToObj(group -> Indices.where(count(), one -> groupOf[one] == group))
                .toArray(int[][]::new);
    }

    /** Whether every stratum has each class exactly once. */
    public boolean isPaired() {
        return target == null
                && strata() > 1
                && count() == strata() * classes
                && Arrays.stream(Design.labelsHeld(design.stratumOf(), design.labelOf()))
                        .allMatch(held -> held == classes);
    }

    public boolean isTestable() {
        return residualFreedom() > 0
                && (target != null
                        ? design.count() > 1
                        : classes > 1 && Arrays.stream(groups()).allMatch(own -> own.length > 1));
    }

    /** The degrees of freedom that the strata and the labels leave. */
    public int residualFreedom() {
        return count() - strata() - Math.max(1, classes - 1);
    }

    /** Those of one class against the rest, if their variances are equal. */
    public int contrastFreedom() {
        return isPaired() ? strata() - 1 : count() - strata() - 1;
    }

    /** The classes that are tested against the rest: of two, the last. A number has the one contrast 0. */
    public int[] contrasts() {
        return IntStream.range(classes == 2 ? 1 : 0, classes).toArray();
    }

    /** By observation, the target or the indicator of this class. */
    double[] regressor(int label) {
        return target != null
                ? target
                : Arrays.stream(design.labelOf())
                        .mapToDouble(own -> own == label ? 1 : 0)
                        .toArray();
    }

    /** Each observation's mean of a value that every row has. Rows with NaN do not count. */
    public double[] means(double[] byRow) {
        double[] sums = new double[count()];
        int[] rows = new int[count()];
        for (int row = 0; row < byRow.length; row++) {
            if (observationOf[row] != LEFT_OUT && !Double.isNaN(byRow[row])) {
                sums[observationOf[row]] += byRow[row];
                rows[observationOf[row]]++;
            }
        }
        Arrays.setAll(sums, one -> sums[one] / rows[one]);
        return sums;
    }

    public double[][] means(double[][] termsByRow) {
        return Arrays.stream(termsByRow).map(this::means).toArray(double[][]::new);
    }

    /** Features by observations, without each stratum's mean. */
    double[][] centred(double[]... features) {
        return centred(features, design.stratumOf());
    }

    /** Without each group's mean. A feature that varies only by rounding, or is not all finite, becomes zeros. */
    static double[][] centred(double[][] features, int[] groupOf) {
        int[][] groups = Indices.members(groupOf);
        double[][] all = new double[features.length][];
        for (int feature = 0; feature < all.length; feature++) {
            double[] values = features[feature];
            double[] centred = new double[values.length];
            for (int[] group : groups) {
                double sum = 0;
                for (int one : group) {
                    sum += values[one];
                }
                for (int one : group) {
                    centred[one] = values[one] - sum / group.length;
                }
            }
            all[feature] = Vectors.dot(centred, centred) > 1e-22 * Vectors.dot(values, values)
                    ? centred
                    : new double[values.length];
        }
        return all;
    }
}
