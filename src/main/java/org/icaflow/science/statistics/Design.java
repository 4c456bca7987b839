package org.icaflow.science.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;

/**
 * Who and what is exchangeable if the labels mean nothing. A label moves among whatever it was given to: a person who
 * has one exchanges it with other such people; a recording that has one, with the person's other such recordings; and
 * within a recording, events exchange theirs, or blocks of events where they come in blocks.
 *
 * <p>A relabelling gives each unit the number of the unit whose label it takes, so it moves classes and numbers alike.
 *
 * @param level of the units that hold the most rows
 * @param unitOf by row
 * @param stratumOf by unit; labels move only within a stratum
 * @param labelOf by unit, a number that units with equal labels share
 * @param rotates whether a stratum's labels keep their order and only shift round, since they drift with time
 */
public record Design(Level level, int[] unitOf, int[] stratumOf, int[] labelOf, boolean rotates) {
    public static final double ALPHA = 0.05;

    /** By how much the variance of a cross-validated mean can exceed that of independent people, whose data train each other's models. */
    public static final double SHARED_TRAINING_VARIANCE = 2;

    public enum Level {
        PERSON,
        RECORDING,
        BLOCK,
        EVENT
    }

    private record Place(Level level, int number) {}

    public static Design ofClasses(Timeline timeline, int[] classOf) {
        return of(timeline, classOf, false);
    }

    public static Design ofNumbers(Timeline timeline, double[] target) {
        int[] labelOf = Indices.numbered(Arrays.stream(target).boxed().toList());
        return of(timeline, labelOf, !timeline.isBlocked(labelOf) && timeline.drifts(target));
    }

    /** Each row is a unit. */
    public static Design ofUnits(Level level, int[] stratumOf, int[] labelOf) {
        return new Design(level, IntStream.range(0, labelOf.length).toArray(), stratumOf, labelOf, false);
    }

    private static Design of(Timeline timeline, int[] labelOf, boolean rotates) {
        int[] subjects = timeline.subjects();
        int[] recordings = timeline.recordings();
        int[] ofPerson = labelsHeld(subjects, labelOf);
        int[] ofRecording = labelsHeld(recordings, labelOf);
        Level inner = timeline.isBlocked(labelOf) ? Level.BLOCK : Level.EVENT;
        int[] events = inner == Level.BLOCK ? timeline.runs(labelOf) : timeline.trials();
        List<Place> units = new ArrayList<>();
        List<Place> strata = new ArrayList<>();
        Map<Level, Integer> rows = new EnumMap<>(Level.class);
        // Numbered in order of time, which a rotation keeps.
        int[] order = timeline.rowsInOrder();
        for (int row : order) {
            Place unit = ofPerson[subjects[row]] == 1
                    ? new Place(Level.PERSON, subjects[row])
                    : ofRecording[recordings[row]] == 1
                            ? new Place(Level.RECORDING, recordings[row])
                            : new Place(inner, events[row]);
            units.add(unit);
            strata.add(new Place(
                    unit.level,
                    unit.level == Level.PERSON ? 0 : unit.level == Level.RECORDING ? subjects[row] : recordings[row]));
            rows.merge(unit.level, 1, Integer::sum);
        }
        int[] numbers = Indices.numbered(units);
        int[] unitOf = new int[order.length];
        IntStream.range(0, order.length).forEach(i -> unitOf[order[i]] = numbers[i]);
        Level commonest =
                Collections.max(rows.entrySet(), Map.Entry.comparingByValue()).getKey();
        return new Design(
                commonest,
                unitOf,
                Indices.pick(Indices.numbered(strata), Indices.firsts(numbers)),
                Indices.pick(labelOf, Indices.firsts(unitOf)),
                rotates && commonest == Level.EVENT);
    }

    /** How many different labels each group of rows has. */
    public static int[] labelsHeld(int[] groupOf, int[] labelOf) {
        return Arrays.stream(Indices.members(groupOf))
                .mapToInt(rows -> (int)
                        Arrays.stream(Indices.pick(labelOf, rows)).distinct().count())
                .toArray();
    }

    /** Labels move only among units that lie in the same groups, such as sites, sessions or matched pairs. */
    public Design within(int[] groupOfRow) {
        int[][] rowsOf = Indices.members(unitOf);
        int[] strata = Indices.numbered(IntStream.range(0, units())
                .mapToObj(unit -> IntStream.concat(
                                IntStream.of(stratumOf[unit]),
                                Arrays.stream(Indices.pick(groupOfRow, rowsOf[unit]))
                                        .distinct()
                                        .sorted())
                        .boxed()
                        .toList())
                .toList());
        return new Design(level, unitOf, strata, labelOf, rotates);
    }

    public int units() {
        return labelOf.length;
    }

    /** How many different labellings there are, with the true one. No p can stay below one over that. */
    public double count() {
        double count = 1;
        int[] seen = new int[Indices.groupCount(labelOf)];
        for (int[] stratum : Indices.members(stratumOf)) {
            Arrays.fill(seen, 0);
            for (int i = 0; i < stratum.length; i++) {
                count = rotates ? count * (i + 1) / Math.max(1, i) : count * (i + 1) / ++seen[labelOf[stratum[i]]];
            }
        }
        return Math.rint(count);
    }

    /** A random one. The same seed and number give the same wherever it is asked for. */
    public int[] relabelling(Seed seed, int number) {
        return drawn(Indices.members(stratumOf), seed, number);
    }

    /** Whether so many relabellings are all that there are beside the true labelling. */
    public boolean isExhaustedBy(int relabellings) {
        return !rotates && count() <= relabellings + 1;
    }

    /** Every labelling but the true one where there are no more than so many, and else those numbered from 1. */
    public List<int[]> relabellings(Seed seed, int most) {
        int[][] strata = Indices.members(stratumOf);
        if (!isExhaustedBy(most)) {
            return IntStream.rangeClosed(1, most)
                    .mapToObj(number -> drawn(strata, seed, number))
                    .toList();
        }
        List<int[]> all = new ArrayList<>();
        int[] donors = IntStream.range(0, units()).toArray();
        for (int left = (int) count() - 1; left > 0; left--) {
            advance(donors, strata);
            all.add(donors.clone());
        }
        return all;
    }

    /** Each row's class under a relabelling. */
    public int[] permuted(int[] byRow, int[] relabelling) {
        return Indices.pick(byRow, donorRows(relabelling));
    }

    public double[] permuted(double[] byRow, int[] relabelling) {
        return Indices.pick(byRow, donorRows(relabelling));
    }

    /** For each row, a row whose true label it takes. */
    public int[] donorRows(int[] relabelling) {
        return Indices.pick(Indices.pick(Indices.firsts(unitOf), relabelling), unitOf);
    }

    /**
     * (1 + relabellings whose statistic is at least as large) / (1 + relabellings); NaN without any. Negate an error.
     */
    public static double pValue(double statistic, double[] permuted) {
        double least = leastTie(statistic);
        int asLarge = 0;
        for (double other : permuted) {
            asLarge += other >= least ? 1 : 0;
        }
        return Double.isNaN(statistic) || permuted.length == 0 ? Double.NaN : (1.0 + asLarge) / (1 + permuted.length);
    }

    /** Equal statistics differ by rounding when their sums run in another order. */
    public static double leastTie(double statistic) {
        return statistic - 1e-9 * Math.abs(statistic) - 1e-12;
    }

    private int[] drawn(int[][] strata, Seed seed, int number) {
        Random random = seed.then("permute").then(number).random();
        int[] donors = IntStream.range(0, units()).toArray();
        for (int[] stratum : strata) {
            if (rotates) {
                int shift = random.nextInt(stratum.length);
                for (int i = 0; i < stratum.length; i++) {
                    donors[stratum[i]] = stratum[(i + shift) % stratum.length];
                }
            } else {
                for (int i = stratum.length - 1; i > 0; i--) {
                    swap(donors, stratum[i], stratum[random.nextInt(i + 1)]);
                }
            }
        }
        return donors;
    }

    /** Counts like an odometer whose wheels are the strata, so that it comes round through every labelling once. */
    private void advance(int[] donors, int[][] strata) {
        for (int[] stratum : strata) {
            int pivot = stratum.length - 2;
            while (pivot >= 0 && labelOf[donors[stratum[pivot]]] >= labelOf[donors[stratum[pivot + 1]]]) {
                pivot--;
            }
            if (pivot >= 0) {
                int larger = stratum.length - 1;
                while (labelOf[donors[stratum[larger]]] <= labelOf[donors[stratum[pivot]]]) {
                    larger--;
                }
                swap(donors, stratum[pivot], stratum[larger]);
            }
            for (int left = pivot + 1, right = stratum.length - 1; left < right; left++, right--) {
                swap(donors, stratum[left], stratum[right]);
            }
            if (pivot >= 0) {
                return;
            }
        }
    }

    private static void swap(int[] values, int one, int other) {
        int held = values[one];
        values[one] = values[other];
        values[other] = held;
    }
}
