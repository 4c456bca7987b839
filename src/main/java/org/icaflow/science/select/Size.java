package org.icaflow.science.select;

import org.icaflow.base.Abbreviated;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.base.Shorthand;
import org.icaflow.base.StoredAs;
import org.jspecify.annotations.Nullable;

/** How many columns a search keeps: a number, or as many as score best. */
@StoredAs("Size")
public record Size(
        @Doc("The number of features; none stands for best.") @Nullable
        Integer count) implements Abbreviated {
    public static final Size BEST = new Size(null);
    public static final Size DEFAULT = new Size(5);

    public Size {
        BadInputException.require(count == null || count >= 1, "size must be at least 1, or best");
    }

    @Shorthand
    public static Size of(String word) {
        try {
            return word.equals("best") ? BEST : new Size(Integer.valueOf(word));
        } catch (NumberFormatException e) {
            throw new BadInputException("size must be a whole number or best, not '" + word + "'", e);
        }
    }

    public boolean isBest() {
        return count == null;
    }

    @Override
    public Object written() {
        return count == null ? "best" : count;
    }
}
