package org.icaflow.data.study;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;

/** Whose the recordings are, in a study without a subject column. */
public enum Subjects {
    /** Each file is another person's. */
    DISTINCT,
    /** All are one person's. */
    SAME;

    /**
     * The subject of each file.
     *
     * @param listed those of a subject column, which must agree
     */
    List<String> of(List<String> files, @Nullable List<String> listed) {
        if (listed == null) {
            return this == DISTINCT ? files : Collections.nCopies(files.size(), "subject");
        }
        int people = Set.copyOf(listed).size();
        BadInputException.require(
                people == (this == DISTINCT ? Set.copyOf(files).size() : 1),
                "data.subjects is " + Words.of(this) + ", but the study lists " + Words.count(people, "subject")
                        + " for " + Words.count(Set.copyOf(files).size(), "recording")
                        + ". Remove data.subjects, or correct the subjects.");
        return listed;
    }
}
