package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;

/**
 * What a test of the features counts as its observations. Each is the mean of some rows of one class. Labels are
 * exchangeable among the observations of one stratum, such as a person's.
 *
 * @param observationOf by row, or {@link #LEFT_OUT}
 * @param classOf by observation
 * @param stratumOf by observation
 */
public record Observations(Unit unit, int classes, int[] observationOf, int[] classOf, int[] stratumOf) {
    public static final int LEFT_OUT = -1;

    /** Up to so many people are tested within themselves: their number allows no test across people. */
    private static final int FEW_PEOPLE = 3;

    /** From so many on, recordings are the units in place of their events, which needs no assumption about order. */
    private static final int MANY_RECORDINGS = 10;

    public enum Unit {
        PERSON,
        RECORDING,
        EVENT,
        BLOCK
    }

    public static Observations of(RowOrigins layout, Labels labels) {
        Observations people = ofPeople(layout, labels);
        if (Arrays.stream(layout.subjects()).distinct().count() > FEW_PEOPLE) {
            return people;
        }
        Observations within = withinPeople(layout, labels);
        return within.count() > people.count() && within.isTestable() ? within : people;
    }

    /** A study that mixes people of one class and of several is tested on the kind that it has more of. */
    private static Observations ofPeople(RowOrigins layout, Labels labels) {
        int[] subjects = layout.subjects();
        int[] held = classesHeld(subjects, labels);
        int classes = labels.classes().size();
        long single = Arrays.stream(held).filter(count -> count == 1).count();
        long several = Arrays.stream(held).filter(count -> count > 1).count();
        long complete = Arrays.stream(held).filter(count -> count == classes).count();
        int least = 2 * complete > several ? classes : 2;
        Observations within = gather(Unit.PERSON, labels, subjects, subjects, row -> held[subjects[row]] >= least);
        Observations between =
                gather(Unit.PERSON, labels, subjects, new int[subjects.length], row -> held[subjects[row]] == 1);
        if (within.isTestable() != between.isTestable()) {
            return within.isTestable() ? within : between;
        }
        return several >= single ? within : between;
    }

    private static Observations withinPeople(RowOrigins layout, Labels labels) {
        int[] recordings = layout.recordings();
        int[] held = classesHeld(recordings, labels);
        int classes = labels.classes().size();
        if (2
                        * Arrays.stream(recordings)
                                .filter(recording -> held[recording] > 1)
                                .count()
                < layout.rows()) {
            int[] ofPerson = classesHeld(layout.subjects(), labels);
            return gather(
                    Unit.RECORDING, labels, recordings, layout.subjects(), row -> ofPerson[layout.subjects()[row]] > 1);
        }
        if (Arrays.stream(held).filter(count -> count == classes).count() >= MANY_RECORDINGS) {
            return gather(Unit.RECORDING, labels, recordings, recordings, row -> held[recordings[row]] == classes);
        }
        TimeOrder order = new TimeOrder(layout, labels);
        IntPredicate mixed = row -> held[recordings[row]] > 1;
        return order.isBlocked()
                ? gather(Unit.BLOCK, labels, order.runs(), recordings, mixed)
                : gather(Unit.EVENT, labels, layout.trials(), recordings, mixed);
    }

    private static int[] classesHeld(int[] groupOf, Labels labels) {
        return Arrays.stream(Indices.members(groupOf))
                .mapToInt(rows -> (int) Arrays.stream(Indices.pick(labels.classOf(), rows))
                        .distinct()
                        .count())
                .toArray();
    }

    /** One observation for each class of each holder. */
    private static Observations gather(Unit unit, Labels labels, int[] holderOf, int[] stratumOf, IntPredicate used) {
        int[] rows = Indices.where(holderOf.length, used);
        int[] numbers = Indices.numbered(Arrays.stream(rows)
                .mapToObj(row -> List.of(holderOf[row], labels.classOf()[row]))
                .toList());
        int[] observationOf = new int[holderOf.length];
        Arrays.fill(observationOf, LEFT_OUT);
        int[] someRow = new int[Indices.groupCount(numbers)];
        for (int i = 0; i < rows.length; i++) {
            observationOf[rows[i]] = numbers[i];
            someRow[numbers[i]] = rows[i];
        }
        return new Observations(
                unit,
                labels.classes().size(),
                observationOf,
                Indices.pick(labels.classOf(), someRow),
                Indices.renumbered(Indices.pick(stratumOf, someRow)));
    }

    public int count() {
        return classOf.length;
    }

    public int strata() {
        return Indices.groupCount(stratumOf);
    }

    /** The observations of each class. */
    public int[] sizes() {
        int[] sizes = new int[classes];
        Arrays.stream(classOf).forEach(label -> sizes[label]++);
        return sizes;
    }

    /** Whether every stratum has each class exactly once. */
    public boolean isPaired() {
        return strata() > 1
                && count() == strata() * classes
                && IntStream.range(0, count())
                                .map(one -> stratumOf[one] * classes + classOf[one])
                                .distinct()
                                .count()
                        == count();
    }

    public boolean isTestable() {
        return classes > 1 && Arrays.stream(sizes()).allMatch(size -> size > 1) && residualFreedom() > 0;
    }

    /** The degrees of freedom that the strata and the classes leave. */
    public int residualFreedom() {
        return count() - strata() - classes + 1;
    }

    /** Those of one class against the rest, if their variances are equal. */
    public int contrastFreedom() {
        return isPaired() ? strata() - 1 : count() - strata() - 1;
    }

    /** The classes that are tested against the rest: of two, the last. */
    public int[] contrasts() {
        return IntStream.range(classes == 2 ? 1 : 0, classes).toArray();
    }

    /** The number by whose root an effect size is multiplied to give t. */
    public double effectiveSize(int label) {
        double own = sizes()[label];
        return isPaired() ? own : own * (count() - own) / count();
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

    /** Without each stratum's mean. Values that differ only by rounding, or are not all finite, become zeros. */
    public double[] centred(double[] values) {
        int strata = strata();
        double[] sums = new double[strata];
        int[] sizes = new int[strata];
        double largest = 0;
        for (int one = 0; one < values.length; one++) {
            sums[stratumOf[one]] += values[one];
            sizes[stratumOf[one]]++;
            largest = Math.max(largest, Math.abs(values[one]));
        }
        double[] centred = new double[values.length];
        double spread = 0;
        for (int one = 0; one < values.length; one++) {
            centred[one] = values[one] - sums[stratumOf[one]] / sizes[stratumOf[one]];
            spread = Math.max(spread, Math.abs(centred[one]));
        }
        return spread > 1e-11 * largest ? centred : new double[values.length];
    }
}
