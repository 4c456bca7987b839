package org.icaflow.engine.store;

import org.icaflow.base.Headline;
import org.icaflow.engine.store.h2.Row;
import org.jspecify.annotations.Nullable;

/** A headline as the columns of its run's row. */
final class HeadlineColumns {
    private HeadlineColumns() {}

    static @Nullable Headline in(Row run) {
        if (!run.has("method")) {
            return null;
        }
        boolean named = run.has("metric");
        return new Headline(
                named ? run.constant("metric", Headline.Metric.class) : Headline.Metric.BALANCED_ERROR,
                run.real(named ? "metric_value" : "balanced_error"),
                run.real("low"),
                run.real("high"),
                run.real("chance"),
                run.real("p_value"),
                run.has("verdict") ? run.constant("verdict", Headline.Verdict.class) : null,
                run.text("protocol"),
                run.text("method"),
                run.real("uncalibrated_balanced_error"),
                run.has("mae")
                        ? new Headline.Regression(run.real("r2"), run.real("mae"), run.real("baseline_mae"))
                        : null);
    }

    static Row added(Headline headline, Row run) {
        Headline.Regression fit = headline.regression();
        double uncalibrated = headline.uncalibratedBalancedError();
        Row row = run.with("metric", headline.metric().column())
                .with("metric_value", headline.value())
                .with("balanced_error", headline.metric() == Headline.Metric.BALANCED_ERROR ? headline.value() : null)
                .with("low", headline.low())
                .with("high", headline.high())
                .with("chance", headline.chance())
                .with("p_value", headline.pValue())
                .with("verdict", headline.verdict())
                .with("uncalibrated_balanced_error", Double.isNaN(uncalibrated) ? null : uncalibrated)
                .with("protocol", headline.protocol())
                .with("method", headline.method());
        return fit == null
                ? row
                : row.with("r2", fit.r2()).with("mae", fit.mae()).with("baseline_mae", fit.baselineMae());
    }
}
