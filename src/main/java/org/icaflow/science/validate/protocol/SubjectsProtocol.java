package org.icaflow.science.validate.protocol;

import java.util.List;
import java.util.function.ToIntFunction;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/** Folds hold whole subjects, so the error is that for a new person. */
public final class SubjectsProtocol extends HeldOutGroups {
    public SubjectsProtocol() {
        super("subject");
    }

    @Override
    public boolean splitsPeople() {
        return false;
    }

    @Override
    public int[] groups(RowOrigins layout) {
        return layout.subjects();
    }

    @Override
    List<String> names(StudyCounts study) {
        return study.namesSubjects() ? study.subjects() : List.of();
    }

    @Override
    ToIntFunction<StudyCounts.Count> groupOf(StudyCounts study) {
        return StudyCounts.Count::subject;
    }

    @Override
    String otherwise() {
        return "; for a study of one person, set validate.protocols: [recordings]";
    }

    @Override
    public String forWhom() {
        return "in new people";
    }
}
