package org.icaflow.science.validate.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.Bibliography;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.FoldChoice;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Resampling;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Side;
import org.icaflow.science.validate.StudyCounts;
import org.icaflow.science.validate.StudyCounts.Count;

/**
 * A model for each person, tested on each of their recordings in turn. A person with one recording is tested on
 * contiguous blocks of its events.
 */
public sealed class WithinProtocol implements Protocol permits BlocksProtocol {
    private static final int BLOCKS = 5;
    private static final int FEWEST_NUMBERS = 4;

    private static final int FEWEST_PEOPLE_TO_RESAMPLE = 3;

    @Override
    public String word() {
        return "within";
    }

    @Override
    public int[] owners(RowOrigins layout) {
        return layout.subjects();
    }

    @Override
    public int[] modelOwners(StudyCounts study) {
        return study.trained().counts().stream()
                .mapToInt(Count::subject)
                .distinct()
                .toArray();
    }

    /** Centred on its own rows, a recording of one class would lose what sets it apart. */
    @Override
    public boolean allowsCalibration(StudyCounts study) {
        return study.calibratesByRecording();
    }

    @Override
    public int[] groups(RowOrigins layout) {
        return layout.recordings();
    }

    @Override
    public int foldCount(StudyCounts study, FoldChoice choice) {
        int[] ranges = namedFolds(study, choice);
        return IntStream.range(0, ranges.length / 2)
                .map(recording -> ranges[2 * recording] + ranges[2 * recording + 1])
                .max()
                .orElse(0);
    }

    /** For each recording, its first fold and then the number of its folds, which is 0 if it has nothing to test. */
    @Override
    public int[] namedFolds(StudyCounts study, FoldChoice choice) {
        int[] ranges = new int[2 * study.recordings().size()];
        int first = 0;
        Set<Integer> trained = trainedRecordings(study);
        for (List<Count> person : people(study.tested())) {
            int[] own = recordings(person.stream());
            if (own.length == 1 && trained.contains(own[0])) {
                ranges[2 * own[0]] = first;
                ranges[2 * own[0] + 1] = blocks(person, choice);
                first += ranges[2 * own[0] + 1];
                continue;
            }
            List<int[]> strata = strata(person, own);
            // Recordings that nothing learns from can all be tested on one model.
            int folds = Arrays.stream(own).noneMatch(trained::contains)
                    ? 1
                    : strata.stream().mapToInt(stratum -> stratum.length).min().orElseThrow();
            for (int[] stratum : strata) {
                for (int turn = 0; turn < stratum.length; turn++) {
                    ranges[2 * stratum[turn]] = first + turn % folds;
                    ranges[2 * stratum[turn] + 1] = 1;
                }
            }
            first += folds;
        }
        return ranges;
    }

    /**
     * Recordings of one class each are held out with one of every other class. Alone, a recording would leave its class
     * the scarcer one in training, and would be taken for another more often than by chance.
     */
    private static List<int[]> strata(List<Count> person, int[] recordings) {
        List<int[]> byClass = person.stream()
                .map(Count::label)
                .distinct()
                .map(label -> recordings(person.stream().filter(count -> Objects.equals(count.label(), label))))
                .toList();
        return byClass.stream().mapToInt(own -> own.length).sum() == recordings.length ? byClass : List.of(recordings);
    }

    @Override
    public Design restricted(Design design, RowOrigins layout, Folds folds) {
        if (design.level() != Design.Level.RECORDING) {
            return design;
        }
        int[] foldOf = folds.foldOf();
        int[] recordingsOfFold = new int[folds.count()];
        Arrays.stream(Indices.firsts(Indices.renumbered(layout.recordings())))
                .filter(row -> foldOf[row] != Folds.NEVER)
                .forEach(row -> recordingsOfFold[foldOf[row]]++);
        return design.within(Arrays.stream(foldOf)
                .map(fold -> fold == Folds.NEVER || recordingsOfFold[fold] > 1 ? fold : folds.count())
                .toArray());
    }

    static int blocks(List<Count> person, FoldChoice choice) {
        return Math.min(
                Objects.requireNonNullElse(choice.count(), BLOCKS),
                person.stream().mapToInt(Count::rows).sum());
    }

    static Collection<List<Count>> people(StudyCounts study) {
        return study.counts().stream()
                .collect(Collectors.groupingBy(Count::subject, TreeMap::new, Collectors.toList()))
                .values();
    }

    static Set<Integer> trainedRecordings(StudyCounts study) {
        return study.trained().counts().stream().map(Count::recording).collect(Collectors.toSet());
    }

    private static int[] recordings(Stream<Count> counts) {
        return counts.mapToInt(Count::recording).distinct().toArray();
    }

    @Override
    public Folds folds(RowOrigins layout, Labels labels, IntPredicate isTested, int count, int[] ranges, Seed seed) {
        return inBlocks(layout, layout.recordings(), isTested, count, ranges);
    }

    /** Cuts the trials of each recording, or other holder, into its range of folds. A recording with nothing to test is in none. */
    static Folds inBlocks(RowOrigins layout, int[] holderOf, IntPredicate isTested, int count, int[] ranges) {
        Set<Integer> tested = IntStream.range(0, layout.rows())
                .filter(isTested)
                .mapToObj(row -> layout.recordings()[row])
                .collect(Collectors.toSet());
        int[] foldOf = new int[layout.rows()];
        Arrays.fill(foldOf, Folds.NEVER);
        int[][] rowsOf = Indices.members(holderOf);
        for (int holder = 0; holder < rowsOf.length; holder++) {
            int blocks = ranges[2 * holder + 1];
            int[] rows = Arrays.stream(rowsOf[holder])
                    .filter(row -> tested.contains(layout.recordings()[row]))
                    .toArray();
            int[] trialOf = Indices.renumbered(Indices.pick(layout.trials(), rows));
            int trials = Indices.groupCount(trialOf);
            for (int i = 0; i < rows.length; i++) {
                foldOf[rows[i]] = ranges[2 * holder] + (int) ((long) trialOf[i] * blocks / trials);
            }
        }
        return new Folds(count, foldOf, new int[0][], layout.subjects(), null, null, null);
    }

    @Override
    public List<String> problems(StudyCounts study, FoldChoice choice, int folds, boolean nested) {
        if (!study.namesSubjects() || !study.namesRecordings()) {
            return List.of(
                    "The protocol " + word()
                            + " needs a subject and a file column in the table. Add them, or set validate.protocols: [subjects].");
        } else if (nested) {
            return List.of("validate.nested does not go with the protocol " + word()
                    + ". Turn it off; the input combined chooses among inputs without it.");
        }
        if (study.isRegression()) {
            return people(study.tested()).stream()
                    .flatMap(person -> sameness(study, person).stream())
                    .limit(1)
                    .toList();
        }
        return people(study).stream()
                .filter(person -> person.stream().anyMatch(count -> count.side().isTested()))
                .flatMap(person -> study.classes().stream()
                        .flatMap(label -> lack(study, person, label).or(() -> problem(study, person, label)).stream())
                        .limit(1))
                .toList();
    }

    private Optional<String> sameness(StudyCounts study, List<Count> person) {
        StudyCounts own = study.only(count -> count.subject() == person.get(0).subject());
        int values = Math.min(own.trained().values(), own.tested().values());
        return values >= FEWEST_NUMBERS
                ? Optional.empty()
                : Optional.of("The protocol " + word() + " fits a model for each person, and " + name(study, person)
                        + " has only " + Words.count(values, "value") + " of data.target"
                        + (study.isTransfer() ? " on a side of the transfer" : "") + ", where it needs "
                        + FEWEST_NUMBERS + "." + remedy(study, person));
    }

    private Optional<String> lack(StudyCounts study, List<Count> person, String label) {
        List<Side> sides = person.stream()
                .filter(count -> label.equals(count.label()))
                .map(Count::side)
                .toList();
        boolean isLearned = sides.stream().anyMatch(Side::isTrained);
        return isLearned && sides.stream().anyMatch(Side::isTested)
                ? Optional.empty()
                : Optional.of("The protocol " + word() + " fits a model for each person, and " + name(study, person)
                        + " has nothing of the class '" + label + "'"
                        + (!study.isTransfer() ? "." : isLearned ? " in validate.test." : " in validate.train.")
                        + remedy(study, person));
    }

    Optional<String> problem(StudyCounts study, List<Count> person, String label) {
        int[] own =
                recordings(person.stream().filter(count -> count.side().isTrained() && label.equals(count.label())));
        int[] tested = recordings(person.stream().filter(count -> count.side().isTested()));
        return own.length == 1 && tested.length > 1 && Arrays.stream(tested).anyMatch(recording -> recording == own[0])
                ? Optional.of("The protocol within tests on whole recordings, and " + name(study, person)
                        + " has the class '" + label + "' in only one, so it cannot be both learned and tested."
                        + remedy(study, person))
                : Optional.empty();
    }

    private static String name(StudyCounts study, List<Count> person) {
        return study.subjects().get(person.get(0).subject());
    }

    private static String remedy(StudyCounts study, List<Count> person) {
        return " Set validate.protocols: [subjects], or name " + name(study, person) + " in data.exclude.";
    }

    @Override
    public Resampling resampling(RowOrigins layout) {
        int[][] rowsOf = Indices.members(Indices.renumbered(layout.subjects()));
        // Two recordings of one class are each tested on the other, and so err alike however much people differ.
        boolean classesByRecording = Indices.groupCount(layout.trials())
                == Arrays.stream(layout.recordings()).distinct().count();
        if (rowsOf.length >= (classesByRecording ? FEWEST_PEOPLE_TO_RESAMPLE : Resampling.PEOPLE_TO_RESAMPLE)) {
            return Resampling.ofSubjects(layout);
        }
        boolean ofRecordings = Arrays.stream(rowsOf)
                .allMatch(rows -> Arrays.stream(Indices.pick(layout.recordings(), rows))
                                .distinct()
                                .count()
                        > 1);
        return ofRecordings
                ? new Resampling(layout.recordings(), "recordings")
                : new Resampling(layout.trials(), "events");
    }

    @Override
    public String unit() {
        return "recording";
    }

    @Override
    public String title() {
        return "held-out data within each person";
    }

    @Override
    public String forWhom() {
        return "in new data of the same people";
    }

    @Override
    public String methodsSentence(StudyCounts study, int folds, String rows, Bibliography bibliography) {
        List<Integer> recordings = people(study).stream()
                .map(person -> recordings(person.stream()).length)
                .toList();
        List<String> ways = new ArrayList<>();
        if (recordings.stream().anyMatch(count -> count > 1)) {
            ways.add("by leave-one-recording-out cross-validation"
                    + (study.someRecordingHasOneClass()
                            ? " (one recording of each class at a time, where a recording held a single class)"
                            : ""));
        }
        if (recordings.contains(1)) {
            ways.add("on contiguous blocks of a single recording that shared no sample with the training " + rows);
        }
        return "A model was fitted for each subject and evaluated " + String.join(", or else ", ways) + " ("
                + Words.count(folds, "fold") + " in all)"
                + (recordings.size() > 1 ? "; the results were averaged over the subjects." : ".");
    }
}
