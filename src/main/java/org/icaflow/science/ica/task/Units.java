package org.icaflow.science.ica.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The things whose labels can be exchanged when the classes do not differ.
 *
 * @param strata labels move only within each
 */
record Units(ClassContrast.Level level, List<List<Unit>> strata) {
    /** With this many standard deviations fewer changes of class than chance would give, events come in blocks. */
    private static final double BLOCKED = 2.5;

    /** @param values NaN where the unit has no sample for a measure */
    record Unit(Epoch place, double[] values) {}

    /** Trials where a recording holds several classes, else recordings where a subject does, else subjects. */
    static Units of(List<Unit> trials) {
        List<List<Unit>> byRecording = grouped(trials, Epoch::recording);
        List<List<Unit>> mixed = byRecording.stream().filter(Units::isMixed).toList();
        if (!mixed.isEmpty()) {
            return areBlocked(mixed)
                    ? new Units(
                            ClassContrast.Level.BLOCK,
                            mixed.stream().map(Units::blocks).toList())
                    : new Units(ClassContrast.Level.TRIAL, mixed);
        }
        List<List<Unit>> bySubject =
                grouped(byRecording.stream().map(Units::mean).toList(), Epoch::subject);
        mixed = bySubject.stream().filter(Units::isMixed).toList();
        return mixed.isEmpty()
                ? new Units(
                        ClassContrast.Level.SUBJECT,
                        List.of(bySubject.stream().map(Units::mean).toList()))
                : new Units(ClassContrast.Level.RECORDING, mixed);
    }

    private static List<List<Unit>> grouped(List<Unit> units, Function<Epoch, Integer> key) {
        return List.copyOf(units.stream()
                .sorted(Comparator.comparingInt(unit -> unit.place.event()))
                .collect(Collectors.groupingBy(unit -> key.apply(unit.place), TreeMap::new, Collectors.toList()))
                .values());
    }

    private static boolean isMixed(List<Unit> units) {
        return grouped(units, Epoch::label).size() > 1;
    }

    /** The runs test of Wald and Wolfowitz for any number of classes, summed over the recordings. */
    private static boolean areBlocked(List<List<Unit>> recordings) {
        double lacking = 0;
        double variance = 0;
        for (List<Unit> trials : recordings) {
            double n = trials.size();
            double squares = 0;
            double cubes = 0;
            for (List<Unit> same : grouped(trials, Epoch::label)) {
                double size = same.size();
                squares += size * size;
                cubes += size * size * size;
            }
            lacking += n + 1 - squares / n - runs(trials).size();
            variance += (squares * (squares + n * (n + 1)) - 2 * n * cubes - n * n * n) / (n * n * (n - 1));
        }
        return lacking > BLOCKED * Math.sqrt(variance) + 1e-9;
    }

    private static List<List<Unit>> runs(List<Unit> trials) {
        List<List<Unit>> runs = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= trials.size(); to++) {
            if (to == trials.size()
                    || trials.get(to).place.label() != trials.get(from).place.label()) {
                runs.add(trials.subList(from, to));
                from = to;
            }
        }
        return runs;
    }

    private static List<Unit> blocks(List<Unit> trials) {
        return runs(trials).stream().map(Units::mean).toList();
    }

    static Unit mean(List<Unit> units) {
        double[] sums = new double[units.get(0).values.length];
        int[] counts = new int[sums.length];
        for (Unit unit : units) {
            for (int i = 0; i < sums.length; i++) {
                if (!Double.isNaN(unit.values[i])) {
                    sums[i] += unit.values[i];
                    counts[i]++;
                }
            }
        }
        Arrays.setAll(sums, i -> sums[i] / counts[i]);
        return new Unit(units.get(0).place, sums);
    }
}
