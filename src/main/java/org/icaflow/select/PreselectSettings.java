package org.icaflow.select;

import static org.icaflow.base.BadInputException.require;

import org.icaflow.base.Doc;
import org.jspecify.annotations.Nullable;

/** Which columns a search gets to choose from. */
public record PreselectSettings(
        @Doc("How many columns are kept, each scored alone by the selection's criterion.")
        int keep,

        @Doc("Bars columns with more than this part of their within-class variation between subjects, such as 0.5.")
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
