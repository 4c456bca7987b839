package org.icaflow.science.validate.protocol;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Bibliography;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.FoldChoice;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/**
 * A model for each person, whose trials are cut into contiguous blocks in the order of their recordings. Where the classes
 * alternate within few recordings, each model learns from more trials than under {@link WithinProtocol}.
 */
public final class BlocksProtocol extends WithinProtocol {
    private static final String REMEDY = " Set validate.protocols: [within] or [subjects].";

    @Override
    public String word() {
        return "blocks";
    }

    /** For each subject, their first fold and then the number of their folds. */
    @Override
    public int[] namedFolds(StudyCounts study, FoldChoice choice) {
        int[] ranges = new int[2 * study.subjects().size()];
        int first = 0;
        Set<Integer> trained = trainedRecordings(study);
        for (List<StudyCounts.Count> person : people(study.tested())) {
            int subject = person.get(0).subject();
            ranges[2 * subject] = first;
            ranges[2 * subject + 1] =
                    person.stream().anyMatch(count -> trained.contains(count.recording())) ? blocks(person, choice) : 1;
            first += ranges[2 * subject + 1];
        }
        return ranges;
    }

    @Override
    public Folds folds(RowOrigins layout, Labels labels, IntPredicate isTested, int count, int[] ranges, Seed seed) {
        Design.Level level = labels.target().design(layout.timeline()).level();
        BadInputException.require(
                level == Design.Level.EVENT || level == Design.Level.BLOCK,
                "The protocol blocks needs a class or number that changes within the recordings." + REMEDY);
        return inBlocks(layout, layout.subjects(), isTested, count, ranges);
    }

    /** A recording of one class would be recognised from its own other trials. */
    @Override
    Optional<String> problem(StudyCounts study, List<StudyCounts.Count> person, String label) {
        return person.stream()
                .map(StudyCounts.Count::recording)
                .filter(recording -> person.stream()
                        .noneMatch(count -> count.recording() == recording && label.equals(count.label())))
                .findFirst()
                .map(recording -> "The protocol blocks needs every class in every recording, and "
                        + study.recordings().get(recording) + " has nothing of '" + label + "'." + REMEDY);
    }

    @Override
    public String methodsSentence(StudyCounts study, int folds, String rows, Bibliography bibliography) {
        return "A model was fitted for each subject and evaluated by cross-validation on contiguous blocks of their "
                + rows + " that shared no sample with the training " + rows + " (" + Words.count(folds, "fold")
                + " in all).";
    }
}
