package org.icaflow.science.validate;

import java.util.List;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Shorthand;
import org.jspecify.annotations.Nullable;

/**
 * A number of folds, the members of each by name, or (with neither) one fold for each subject.
 *
 * @param adapts a study that is too small for that number gets a fold for each subject
 */
public record FoldChoice(@Nullable Integer count, List<List<String>> members, boolean adapts) implements Abbreviated {
    public static final FoldChoice DEFAULT = new FoldChoice(3, List.of(), false);

    @Shorthand
    public static FoldChoice of(String word) {
        if (word.equalsIgnoreCase("all") || word.equalsIgnoreCase("auto")) {
            return word.equalsIgnoreCase("all")
                    ? new FoldChoice(null, List.of(), false)
                    : new FoldChoice(5, List.of(), true);
        }
        BadInputException.require(
                word.matches("\\d{1,6}") && Integer.parseInt(word) >= 2,
                "folds must be a number from 2 up, auto, all, or lists of names such as [[s1, s2], [s3, s4]]");
        return new FoldChoice(Integer.valueOf(word), List.of(), false);
    }

    @Shorthand
    public static FoldChoice of(List<List<String>> members) {
        BadInputException.require(
                !members.isEmpty() && members.stream().noneMatch(List::isEmpty),
                "folds must each name someone, as in [[s1, s2], [s3, s4]]");
        return new FoldChoice(null, members, false);
    }

    /** How many folds that makes of so many groups. */
    public int count(int groups) {
        if (count != null) {
            return adapts ? Math.min(count, groups) : count;
        }
        return members.isEmpty() ? groups : members.size();
    }

    @Override
    public Object written() {
        if (count != null) {
            return adapts ? "auto" : count;
        }
        return members.isEmpty() ? "all" : members;
    }
}
