package org.icaflow.science.select;

import static org.icaflow.base.BadInputException.require;

import org.icaflow.base.Doc;
import org.jspecify.annotations.Nullable;

/** Which columns a search gets to choose from. */
public record PreselectSettings(
        @Doc(
                "How many features the search may choose from, each scored alone by the selection's criterion. Raise it, to 200 say, if features may help only in combination; the searches then take longer.")
        int keep,

        @Doc(
                "Bars the features that have more than this share of their within-class variation between subjects, such as 0.5. Set it when a run warns that the selected features mostly tell people apart.")
        @Nullable
        Double maxSubjectShare) {
    public static final PreselectSettings DEFAULT = new PreselectSettings(50, null);

    public PreselectSettings {
        require(keep >= 1, "keep must be at least 1");
        require(
                maxSubjectShare == null || (maxSubjectShare >= 0 && maxSubjectShare <= 1),
                "max-subject-share must lie between 0 and 1, such as 0.5");
    }
}
