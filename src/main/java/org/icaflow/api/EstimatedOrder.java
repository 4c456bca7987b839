package org.icaflow.api;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.order.Estimate;
import org.icaflow.science.order.ModelOrder;
import org.icaflow.science.order.OrderEstimate;
import org.icaflow.science.order.Truth;

/** How many independent components some signals hold. */
public final class EstimatedOrder {
    record Settings(Estimate estimate, IcaSettings ica, long seed) {
        static final Settings DEFAULT = new Settings(Estimate.DEFAULT, Pipeline.DEFAULT.ica(), Pipeline.DEFAULT.seed());

        Settings {
            BadInputException.require(
                    !estimate.method().needsTruth(),
                    "estimate " + Words.of(estimate.method()) + " needs an outside truth; run a pipeline for that");
        }
    }

    private final OrderEstimate estimate;

    private EstimatedOrder(OrderEstimate estimate) {
        this.estimate = estimate;
    }

    /**
     * @param signals channels by samples
     * @param settings {@code estimate} with one estimator, the section {@code ica}, and {@code seed}
     */
    public static EstimatedOrder of(double[][] signals, String settings) {
        return Arguments.checked(() -> {
            Settings given = Arguments.settings(Settings.class, settings);
            Matrix data = Arguments.finiteMatrix(signals, "signals");
            ModelOrder.check(given.estimate(), given.ica(), data.rows());
            Seed seed = new Seed(given.seed())
                    .then("estimate")
                    .then(Words.of(given.estimate().method()));
            return new EstimatedOrder(new ModelOrder(data, given.estimate(), given.ica(), seed).estimate(Truth.NONE));
        });
    }

    public int order() {
        return estimate.order();
    }

    /** Of the signals: the most components that they could hold. */
    public int rank() {
        return estimate.rank();
    }

    public List<String> warnings() {
        return estimate.warnings();
    }
}
