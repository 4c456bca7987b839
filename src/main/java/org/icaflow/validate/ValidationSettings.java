package org.icaflow.validate;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import org.icaflow.base.Doc;
import org.jspecify.annotations.Nullable;

/** How the error is measured. */
public record ValidationSettings(
        @Doc("What is kept apart. Default: paper, and subjects or else recordings if a table names them.") @Nullable
        List<Protocol> protocols,

        @Doc("How many folds; all, to leave one out; or each fold's subjects, as in [[s1, s2], [s3, s4]].")
        FoldChoice folds,

        @Doc("How often the labels are dealt anew for the permutation test; 0 for no test.")
        int permutations,

        @Doc("The method whose held-out error is the headline.")
        HeadlineChoice headline,

        @Doc("Chooses among all the methods in inner folds, and makes that estimate the headline.")
        boolean nested) {
    public static final ValidationSettings DEFAULT =
            new ValidationSettings(null, FoldChoice.DEFAULT, 0, HeadlineChoice.DEFAULT, false);

    public ValidationSettings {
        require(permutations >= 0 && permutations <= 50_000, "permutations must be from 0 to 50000");
        if (protocols != null) {
            require(!protocols.isEmpty(), "protocols must list paper, subjects or recordings");
            require(
                    !nested || protocols.stream().anyMatch(Protocol::isHeldOut),
                    "nested needs the protocol subjects or recordings; add one to protocols");
            protocols = protocols.stream().distinct().sorted().toList();
        }
    }
}
