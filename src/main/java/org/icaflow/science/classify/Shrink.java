package org.icaflow.science.classify;

import org.icaflow.base.Abbreviated;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.base.Shorthand;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;

/** How far a covariance is drawn towards a multiple of the identity: from 0 to 1, or chosen in inner folds. */
public record Shrink(
        @Doc("The amount; none stands for auto.") @Nullable Double amount) implements Abbreviated {
    public static final Shrink AUTO = new Shrink(null);
    public static final Shrink DEFAULT = new Shrink(0.0);

    public Shrink {
        BadInputException.require(
                amount == null || (amount >= 0 && amount <= 1), "shrink must lie between 0 and 1, or be auto");
    }

    @Shorthand
    public static Shrink of(String word) {
        try {
            return word.equals("auto") ? AUTO : new Shrink(Double.parseDouble(word) + 0.0);
        } catch (NumberFormatException e) {
            throw new BadInputException("shrink must be a number between 0 and 1, or auto, not '" + word + "'", e);
        }
    }

    @Override
    public Object written() {
        return amount == null ? "auto" : amount;
    }

    String word() {
        return amount == null ? "auto" : Words.number(amount);
    }
}
