package org.icaflow.engine.store;

import org.icaflow.engine.store.h2.Row;
import org.jspecify.annotations.Nullable;

/** The error that a run quotes, with its 95% confidence interval. */
public record Headline(
        double balancedError, double low, double high, double chance, double pValue, String protocol, String method) {
    static @Nullable Headline of(Row run) {
        return run.has("method")
                ? new Headline(
                        run.real("balanced_error"),
                        run.real("low"),
                        run.real("high"),
                        run.real("chance"),
                        run.real("p_value"),
                        run.text("protocol"),
                        run.text("method"))
                : null;
    }

    Row addedTo(Row run) {
        return run.with("balanced_error", balancedError)
                .with("low", low)
                .with("high", high)
                .with("chance", chance)
                .with("p_value", pValue)
                .with("protocol", protocol)
                .with("method", method);
    }
}
