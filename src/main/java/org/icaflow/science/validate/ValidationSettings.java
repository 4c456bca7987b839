package org.icaflow.science.validate;

import static org.icaflow.base.BadInputException.require;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.Doc;
import org.jspecify.annotations.Nullable;

/** How the accuracy is estimated and tested. */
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
                "The method that gives the headline. Name it before you see any result, since the best of several is optimistic.")
        HeadlineChoice headline,

        @Doc(
                "true chooses among all the methods by nested cross-validation, and makes that estimate the headline. Set it when you cannot name one method beforehand; it takes about three times as long.")
        boolean nested,

        @Doc(
                "Under the protocol within, a person's model starts from a model of the other people. false uses each person's data alone. It needs ridge with the spectral penalty.")
        boolean borrow,

        @Doc(
                "With test, one direction of transfer: the rows to learn from, by any column of the manifest or the events, such as {difficulty: easy}.")
        @Nullable
        Map<String, List<String>> train,

        @Doc("The rows that a transfer is tested on, such as {difficulty: hard} or {site: [b, c]}.") @Nullable
        Map<String, List<String>> test,

        @Doc(
                "How many random assignments of the folds are tried, such as 5. The headline is the first; the finding adds their mean and range.")
        int repeats,

        @Doc(
                "true repeats the headline with a quarter, half and three quarters of the people to learn from, to show whether more would help.")
        boolean learningCurve) {
    public static final ValidationSettings DEFAULT = new ValidationSettings(
            null, FoldChoice.DEFAULT, 0, Permute.ALL, null, HeadlineChoice.DEFAULT, false, true, null, null, 1, false);

    public enum Permute {
        ALL,
        HEADLINE
    }

    public ValidationSettings {
        require(permutations >= 0 && permutations <= 50_000, "permutations must be from 0 to 50000");
        require(repeats >= 1 && repeats <= 100, "repeats must be from 1 to 100");
        require(
                (train == null) == (test == null),
                "train and test go together, as in train: {difficulty: easy} and test: {difficulty: hard}");
        require(
                Stream.of(train, test)
                        .filter(Objects::nonNull)
                        .allMatch(side ->
                                !side.isEmpty() && side.values().stream().noneMatch(List::isEmpty)),
                "train and test must each give a column and its value, as in {difficulty: easy}");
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

    public boolean transfers() {
        return train != null;
    }

    /** Those of the study's columns that these settings name. */
    public Set<String> columns() {
        return Stream.concat(
                        Stream.ofNullable(covariates),
                        Stream.of(train, test).filter(Objects::nonNull).map(Map::keySet))
                .flatMap(Collection::stream)
                .collect(Collectors.toSet());
    }

    /** Such as "from difficulty easy to difficulty hard"; empty without a transfer. */
    public String direction() {
        return train == null || test == null ? "" : "from " + describe(train) + " to " + describe(test);
    }

    private static String describe(Map<String, List<String>> side) {
        return side.entrySet().stream()
                .map(column -> column.getKey() + " " + String.join(" or ", column.getValue()))
                .collect(Collectors.joining(" with "));
    }
}
