package org.icaflow.science.validate.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.icaflow.science.validate.FoldChoice;
import org.icaflow.science.validate.Resampling;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/** Folds hold whole recordings, as for a study of one person. */
public final class RecordingsProtocol extends HeldOutGroups {
    public RecordingsProtocol() {
        super("recording");
    }

    @Override
    public int[] groups(RowOrigins layout) {
        return layout.recordings();
    }

    @Override
    List<String> names(StudyCounts study) {
        return study.namesRecordings() ? study.recordings() : List.of();
    }

    @Override
    ToIntFunction<StudyCounts.Count> groupOf(StudyCounts study) {
        return StudyCounts.Count::recording;
    }

    @Override
    String column() {
        return "file";
    }

    @Override
    String otherwise() {
        return ", since one recording of a class cannot show what another would look like. To only extract features, set route: features";
    }

    @Override
    public Optional<String> flaw(StudyCounts study) {
        boolean oneOfEachClass = study.subjects().size() > 1
                && study.someRecordingHasOneClass()
                && study.everySubjectHasEveryClass()
                && study.recordings().size()
                        == study.subjects().size() * study.classes().size();
        return oneOfEachClass
                ? Optional.of(
                        "Under the protocol recordings, the model has met a tested person only in another class, since each person has one recording of each class. That allows no estimate. Add subjects to validate.protocols.")
                : super.flaw(study);
    }

    @Override
    public boolean refolds(StudyCounts study, FoldChoice choice) {
        return study.subjects().size() > 1
                ? choice.count() != null && study.classes().size() > 1 && study.someRecordingHasOneClass()
                : super.refolds(study, choice);
    }

    /** Centred together, a person's two recordings mirror each other, so the one in training gives the other away. */
    @Override
    public boolean allowsCalibration(StudyCounts study) {
        return study.subjects().size() == 1 || !study.someRecordingHasOneClass();
    }

    /** A person's recordings are each tested on the others, so their errors go together. */
    @Override
    public Resampling resampling(RowOrigins layout) {
        return Arrays.stream(layout.subjects()).distinct().count() >= Resampling.PEOPLE_TO_RESAMPLE
                ? Resampling.ofSubjects(layout)
                : Resampling.ofRecordings(layout);
    }
}
