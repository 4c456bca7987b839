package org.icaflow.science.validate;

import static org.icaflow.base.BadInputException.require;

import java.util.Comparator;
import java.util.List;
import org.icaflow.base.Doc;
import org.jspecify.annotations.Nullable;

/** How the error is measured. */
public record ValidationSettings(
        @Doc(
                "What cross-validation holds out: subjects to learn the accuracy in a new person, within for a model of each person (or blocks, which holds out contiguous trials in place of recordings), or sessions, sites or recordings. paper mixes everyone's segments, which is data leakage. Default: paper and subjects, or recordings for one person.")
        @Nullable
        List<Protocol> protocols,

        @Doc(
                "The k of k-fold cross-validation, such as 5; all for leave-one-subject-out (or whatever the protocol holds out); auto for 5, or all in a study that is too small for those; or each fold's subjects, as in [[s1, s2], [s3, s4]].")
        FoldChoice folds,

        @Doc("How often the labels are permuted for the permutation test, such as 1000; 0 for no test.")
        int permutations,

        @Doc(
                "Which methods the permutation test is for. headline is far quicker, above all with the classifier ridge on all features.")
        Permute permute,

        @Doc("Columns of the manifest, such as [age, sex], that are regressed out of every feature within each fold.")
        @Nullable
        List<String> covariates,

        @Doc(
                "The method whose held-out error is the headline. Name it before you see any result, since the best of several errors is optimistic.")
        HeadlineChoice headline,

        @Doc(
                "true chooses among all the methods by nested cross-validation, and makes that estimate the headline. Set it when you cannot name one method beforehand; it takes about three times as long.")
        boolean nested,

        @Doc(
                "Under the protocol within, a person's model starts from a model of the other people. false uses each person's data alone. It needs ridge with the spectral penalty.")
        boolean borrow) {
    public static final ValidationSettings DEFAULT =
            new ValidationSettings(null, FoldChoice.DEFAULT, 0, Permute.ALL, null, HeadlineChoice.DEFAULT, false, true);

    public enum Permute {
        ALL,
        HEADLINE
    }

    public ValidationSettings {
        require(permutations >= 0 && permutations <= 50_000, "permutations must be from 0 to 50000");
        if (protocols != null) {
            require(!protocols.isEmpty(), "protocols must list a protocol, such as subjects");
            require(
                    !nested || protocols.stream().anyMatch(Protocol::isHeldOut),
                    "nested needs the protocol subjects or recordings; add one to protocols");
            protocols = protocols.stream()
                    .distinct()
                    .sorted(Comparator.comparingInt(Protocol.all()::indexOf))
                    .toList();
        }
    }
}
