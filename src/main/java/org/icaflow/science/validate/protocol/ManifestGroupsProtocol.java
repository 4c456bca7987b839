package org.icaflow.science.validate.protocol;

import java.util.List;
import java.util.function.ToIntFunction;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.FoldChoice;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/** Folds hold whole groups that a column of the manifest names, such as sessions. */
public final class ManifestGroupsProtocol extends HeldOutGroups {
    /** @param column in the singular; the protocol's name is its plural */
    public ManifestGroupsProtocol(String column) {
        super(column);
    }

    @Override
    public int[] groups(RowOrigins layout) {
        return layout.groupsBy(unit());
    }

    @Override
    List<String> names(StudyCounts study) {
        return values(study).stream().distinct().toList();
    }

    @Override
    ToIntFunction<StudyCounts.Count> groupOf(StudyCounts study) {
        int[] groupOfRecording = Indices.numbered(values(study));
        return count -> groupOfRecording[count.recording()];
    }

    private List<String> values(StudyCounts study) {
        return study.facts().getOrDefault(unit(), List.of());
    }

    /** Such groups are few, and each is then left out in turn. */
    @Override
    public int foldCount(StudyCounts study, FoldChoice choice) {
        int groups = testedGroups(study);
        return choice.count() == null ? choice.count(groups) : Math.min(choice.count(groups), groups);
    }

    @Override
    public boolean refolds(StudyCounts study, FoldChoice choice) {
        return false;
    }

    @Override
    public List<String> problems(StudyCounts study, FoldChoice choice, int folds, boolean nested) {
        int lacking = values(study).indexOf("");
        return lacking < 0
                ? super.problems(study, choice, folds, nested)
                : List.of("The protocol " + word() + " needs every recording's " + unit() + ", and "
                        + (study.namesRecordings() ? study.recordings().get(lacking) : "a row")
                        + " has none. Fill in the " + unit() + " column.");
    }

    @Override
    String unnamed(String column) {
        return "The protocol " + word() + " needs a " + column
                + " column in the manifest or table. Add one, or set validate.protocols: [subjects].";
    }

    @Override
    String otherwise() {
        return "; or set validate.protocols: [subjects]";
    }

    /** Such groups are too few to tune on, and there may be one in training. */
    @Override
    public int[] innerGroups(RowOrigins layout) {
        return layout.subjects();
    }

    /** Labels stay within their site or session, so that the folds hold the same classes in every permutation. */
    @Override
    public Design restricted(Design design, RowOrigins layout, Folds folds) {
        return design.within(groups(layout));
    }
}
