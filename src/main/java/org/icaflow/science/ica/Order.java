package org.icaflow.science.ica;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.base.Shorthand;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;

/** How many components to fit: a number, what an estimator finds, or (with neither) as many as the data's rank. */
@StoredAs("Order")
public record Order(
        @Doc("A fixed number of components.") @Nullable Integer number,

        @Doc("The estimator that chooses the number.") @Nullable
        OrderMethod estimator)
        implements Abbreviated {
    public static final Order DEFAULT = new Order(null, null);
    private static final String RANK = "rank";

    public Order {
        BadInputException.require(number == null || number >= 1, "order must be at least 1");
        BadInputException.require(number == null || estimator == null, "order is a number or an estimator, not both");
        if (estimator != null && estimator.needsTruth()) {
            throw new BadInputException("order cannot be " + Words.of(estimator)
                    + ", which needs an outside truth. List it under estimate, or use " + choices());
        }
    }

    public static Order of(int number) {
        return new Order(number, null);
    }

    @Shorthand
    public static Order parse(String word) {
        if (word.equals(RANK)) {
            return DEFAULT;
        }
        if (word.matches("-?[0-9]{1,9}")) {
            return of(Integer.parseInt(word));
        }
        return Arrays.stream(OrderMethod.values())
                .filter(method -> Words.of(method).equals(word))
                .map(method -> new Order(null, method))
                .findFirst()
                .orElseThrow(() -> new BadInputException("order cannot be '" + word + "'. Use " + choices()));
    }

    @Override
    public Object written() {
        if (number != null) {
            return number;
        }
        return estimator == null ? RANK : Words.of(estimator);
    }

    private static String choices() {
        List<String> estimators = Arrays.stream(OrderMethod.values())
                .filter(method -> !method.needsTruth())
                .map(Words::of)
                .toList();
        return "a whole number, " + RANK + ", or one of " + String.join(", ", estimators);
    }
}
