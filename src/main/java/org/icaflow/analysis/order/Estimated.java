package org.icaflow.analysis.order;

import org.icaflow.analysis.ica.IcaMethods;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Electrode;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.order.Estimate;
import org.icaflow.science.order.OrderEstimate;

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
                IcaMethods.name(estimate, pipeline),
                estimate,
                estimate.applyTo(pipeline.ica()).resolved(),
                made.value());
    }

    /** Names what was estimated. */
    String data() {
        return electrode.isEmpty() ? group.name() : group.name() + ", " + electrode;
    }
}
