package org.icaflow.science.validate.protocol;

import java.util.List;
import java.util.function.ToIntFunction;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/** Folds hold whole subjects, so the error is that for a new person. */
public final class SubjectsProtocol extends HeldOutGroups {
    public SubjectsProtocol() {
        super("subject");
    }

    @Override
    public boolean keepsPeopleWhole() {
        return true;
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
    public List<String> cautions(StudyCounts study, int folds, boolean observedPriors) {
        return study.everySubjectHasOneClass() && folds == study.subjects().size() && observedPriors
                ? List.of(
                        "Leaving one person out makes that person's class the rarer one in training, so with observed priors the error comes out too high. Set priors: equal, or use fewer folds.")
                : List.of();
    }

    @Override
    public int[] poolsOfPeople(RowOrigins layout, Folds folds) {
        return folds.pools(layout.subjects());
    }

    @Override
    public String forWhom() {
        return "For people the model never saw";
    }
}
