package org.icaflow.stages.ica;

import java.util.List;
import java.util.Map;
import org.icaflow.engine.Fanout;
import org.icaflow.stages.Toolbox;

/** ICA of signals: decomposition, cleaning, model order and window length. */
public final class IcaTools {
    public static final Toolbox ALL = new Toolbox(
            List.of(
                    new IcaStage(),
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
