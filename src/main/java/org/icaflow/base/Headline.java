package org.icaflow.base;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one figure that a run quotes, as run.json and the store have it. NaN stands for a number that it does not have.
 *
 * @param low with {@code high}, the 95% confidence interval
 * @param chance the value that is expected without an effect
 * @param verdict null only for a run of a release that gave none
 * @param uncalibratedBalancedError where the value is that after calibration
 * @param regression where one number is predicted for each row
 */
public record Headline(
        Metric metric,
        double value,
        double low,
        double high,
        double chance,
        double pValue,
        @Nullable Verdict verdict,
        String protocol,
        String method,
        double uncalibratedBalancedError,
        @Nullable Regression regression)
        implements Abbreviated {

    public enum Metric {
        BALANCED_ERROR,
        /** The correlation of predicted and true numbers; in decoding over time, its mean. */
        R,
        /** In decoding over time, the mean area under the ROC curve. */
        AUC;

        /** Its name in run.json and in result files. */
        public String column() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** What {@link #shown} gives. */
        public String title() {
            return switch (this) {
                case BALANCED_ERROR -> "Balanced accuracy";
                case R -> "Correlation r";
                case AUC -> "Mean AUC";
            };
        }

        /** Users read an accuracy where files hold an error, so that higher is better in every metric. */
        public double shown(double value) {
            return this == BALANCED_ERROR ? 1 - value : value;
        }

        /** Such as "78.5%" or "r 0.41". */
        public String spelled(double value) {
            return this == BALANCED_ERROR
                    ? Words.percent(shown(value))
                    : String.format(Locale.ROOT, this == R ? "r %.2f" : "AUC %.2f", value);
        }
    }

    public enum Verdict {
        EFFECT,
        NOT_SHOWN,
        CONFOUNDED,
        UNTESTED
    }

    /** @param baselineMae the mean absolute error of predicting the training rows' mean */
    @StoredAs("RegressionFigures")
    public record Regression(double r2, double mae, double baselineMae) {}

    /** Flat, with the value also under its metric's name. */
    @Override
    public Object written() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("metric", metric.column());
        fields.put("value", value);
        fields.put(metric.column(), value);
        fields.put("low", low);
        fields.put("high", high);
        fields.put("chance", chance);
        fields.put("p_value", pValue);
        fields.put("verdict", verdict);
        fields.put("protocol", protocol);
        fields.put("method", method);
        if (!Double.isNaN(uncalibratedBalancedError)) {
            fields.put("uncalibrated_balanced_error", uncalibratedBalancedError);
        }
        if (regression != null) {
            fields.put("r2", regression.r2);
            fields.put("mae", regression.mae);
            fields.put("baseline_mae", regression.baselineMae);
        }
        return fields;
    }
}
