package org.icaflow.engine.walk;

import java.util.Objects;
import org.apache.camel.AggregationStrategy;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Joins the branches of a split or multicast: the message goes on with all that they made, in the branches' order. */
final class Gather implements AggregationStrategy {
    static final String NAME = "gather";

    @Override
    public Exchange aggregate(@Nullable Exchange gathered, @Nullable Exchange ended, Exchange beforeSplit) {
        Exchange branch = Objects.requireNonNull(ended);
        Exchange result = Objects.requireNonNullElse(gathered, branch);
        if (result.getException() == null && branch.getException() != null) {
            result.setException(branch.getException());
        }
        if (result.getException() == null) {
            Message before = Route.messageOf(beforeSplit);
            Message soFar = gathered == null ? before : Route.messageOf(gathered);
            result.getMessage()
                    .setBody(soFar.plus(Route.messageOf(branch).made().since(before.made())));
        }
        return result;
    }

    @Override
    public Exchange aggregate(@Nullable Exchange gathered, @Nullable Exchange branch) {
        throw new IllegalStateException("'" + NAME + "' serves split and multicast only");
    }
}
