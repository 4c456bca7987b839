package org.icaflow.routing;

import java.util.List;
import java.util.Map;
import org.icaflow.engine.Fanout;
import org.icaflow.publish.ica.IcaPublisher;
import org.icaflow.publish.order.OrderPublisher;
import org.icaflow.publish.window.WindowPublisher;
import org.icaflow.recordings.groups.Group;
import org.icaflow.recordings.groups.WindowPlan;
import org.icaflow.stages.clean.CleanFitStage;
import org.icaflow.stages.clean.CleanPickStage;
import org.icaflow.stages.clean.CleanStage;
import org.icaflow.stages.ica.IcaLabelsStage;
import org.icaflow.stages.ica.IcaSegmentsStage;
import org.icaflow.stages.ica.IcaStabilityStage;
import org.icaflow.stages.ica.IcaStage;
import org.icaflow.stages.ica.IcaTaskStage;
import org.icaflow.stages.ica.SourcesStage;
import org.icaflow.stages.order.EstimateStage;
import org.icaflow.stages.order.RestartsStage;
import org.icaflow.stages.recordings.FamilyStage;
import org.icaflow.stages.window.LikelihoodStage;
import org.icaflow.stages.window.WindowLengthStage;

/** ICA of signals: decomposition, the input sources, cleaning, model order and window length. */
public final class IcaTools {
    public static final Toolbox ALL = new Toolbox(
            List.of(
                    new IcaSegmentsStage(),
                    new IcaStage(),
                    new IcaLabelsStage(),
                    new IcaStabilityStage(),
                    new IcaTaskStage(),
                    new FamilyStage("samples", SourcesStage::samples),
                    new SourcesStage(),
                    new CleanFitStage(),
                    new CleanPickStage(),
                    new CleanStage(),
                    new RestartsStage(),
                    new EstimateStage(),
                    new LikelihoodStage(),
                    new WindowLengthStage()),
            List.of(
                    new Fanout("ica-groups", Group::split),
                    new Fanout("group-recordings", Group::splitMembers),
                    new Fanout("estimates", EstimateStage::split),
                    new Fanout("restarts", RestartsStage::split),
                    new Fanout("window-sources", WindowPlan::splitSources),
                    new Fanout("window-channels", WindowPlan::split),
                    new Fanout("window-algorithms", WindowLengthStage::split)),
            Map.of(
                    "ica", new IcaPublisher(),
                    "model-order", new OrderPublisher(),
                    "window-length", new WindowPublisher()));

    private IcaTools() {}
}
