package org.icaflow.stages.ica;

import org.icaflow.engine.Outputs;
import org.icaflow.ica.IcaSettings;
import org.icaflow.order.Estimate;
import org.icaflow.order.OrderEstimate;
import org.icaflow.pipeline.Pipeline;

/**
 * One estimator's answer for one group of recordings.
 *
 * @param name tells the estimator from the pipeline's others
 */
record Estimated(Group group, String name, Estimate estimate, IcaSettings ica, OrderEstimate found) {
    static Estimated of(Outputs.Made<OrderEstimate> made) {
        Pipeline pipeline = made.scope().get(Pipeline.class);
        Estimate estimate = made.scope().get(Estimate.class);
        return new Estimated(
                made.scope().get(Group.class),
                IcaWords.name(estimate, pipeline),
                estimate,
                estimate.applyTo(pipeline.ica()).resolved(),
                made.value());
    }
}
