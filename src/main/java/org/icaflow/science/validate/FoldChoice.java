package org.icaflow.science.validate;

import java.util.List;
import java.util.Locale;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Shorthand;
import org.jspecify.annotations.Nullable;

/** A number of folds, the members of each by name, or (with neither) one fold for each subject. */
public record FoldChoice(@Nullable Integer count, List<List<String>> members) implements Abbreviated {
    public static final FoldChoice DEFAULT = new FoldChoice(3, List.of());

    @Shorthand
    public static FoldChoice of(String word) {
        if (word.toLowerCase(Locale.ROOT).equals("all")) {
            return new FoldChoice(null, List.of());
        }
        BadInputException.require(
                word.matches("\\d{1,6}") && Integer.parseInt(word) >= 2,
                "folds must be a number from 2 up, all, or lists of names such as [[s1, s2], [s3, s4]]");
        return new FoldChoice(Integer.valueOf(word), List.of());
    }

    @Shorthand
    public static FoldChoice of(List<List<String>> members) {
        BadInputException.require(
                !members.isEmpty() && members.stream().noneMatch(List::isEmpty),
                "folds must each name someone, as in [[s1, s2], [s3, s4]]");
        return new FoldChoice(null, members);
    }

    /** How many folds that makes of so many groups. */
    public int count(int groups) {
        if (count != null) {
            return count;
        }
        return members.isEmpty() ? groups : members.size();
    }

    @Override
    public Object written() {
        if (count != null) {
            return count;
        }
        return members.isEmpty() ? "all" : members;
    }
}
