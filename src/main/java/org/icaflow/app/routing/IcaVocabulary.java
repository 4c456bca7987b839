package org.icaflow.app.routing;

import java.util.List;
import java.util.Map;
import org.icaflow.analysis.ica.IcaLabelsStage;
import org.icaflow.analysis.ica.IcaSegmentsStage;
import org.icaflow.analysis.ica.IcaStabilityStage;
import org.icaflow.analysis.ica.IcaStage;
import org.icaflow.analysis.ica.IcaTaskStage;
import org.icaflow.analysis.ica.SourcesStage;
import org.icaflow.analysis.ica.clean.CleanFitStage;
import org.icaflow.analysis.ica.clean.CleanPickStage;
import org.icaflow.analysis.ica.clean.CleanStage;
import org.icaflow.analysis.ica.results.IcaPublisher;
import org.icaflow.analysis.order.EstimateStage;
import org.icaflow.analysis.order.OrderPublisher;
import org.icaflow.analysis.order.RestartsStage;
import org.icaflow.analysis.recording.FamilyStage;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.analysis.recording.groups.WindowPlan;
import org.icaflow.analysis.window.LikelihoodStage;
import org.icaflow.analysis.window.WindowLengthStage;
import org.icaflow.analysis.window.WindowPublisher;
import org.icaflow.engine.Fanout;

/** ICA of signals: decomposition, the input sources, cleaning, model order and window length. */
public final class IcaVocabulary {
    public static final RouteVocabulary ALL = new RouteVocabulary(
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

    private IcaVocabulary() {}
}
