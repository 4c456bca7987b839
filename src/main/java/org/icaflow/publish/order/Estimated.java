package org.icaflow.publish.order;

import org.icaflow.engine.Outputs;
import org.icaflow.ica.IcaSettings;
import org.icaflow.order.Estimate;
import org.icaflow.order.OrderEstimate;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.recordings.groups.Electrode;
import org.icaflow.recordings.groups.Group;
import org.icaflow.report.methods.IcaWords;
import org.icaflow.study.Study;

/**
 * One estimator's answer for one group of recordings.
 *
 * @param electrode whose trials were the mixtures; empty where the channels were
 * @param name tells the estimator from the pipeline's others
 */
record Estimated(Group group, String electrode, String name, Estimate estimate, IcaSettings ica, OrderEstimate found) {
    static Estimated of(Outputs.Made<OrderEstimate> made) {
        Pipeline pipeline = made.scope().get(Pipeline.class);
        Estimate estimate = made.scope().get(Estimate.class);
        return new Estimated(
                made.scope().get(Group.class),
                made.scope()
                        .find(Electrode.class)
                        .map(at -> made.scope().get(Study.class).channels().get(at.index()))
                        .orElse(""),
                IcaWords.name(estimate, pipeline),
                estimate,
                estimate.applyTo(pipeline.ica()).resolved(),
                made.value());
    }

    /** Names what was estimated. */
    String data() {
        return electrode.isEmpty() ? group.name() : group.name() + ", " + electrode;
    }
}
