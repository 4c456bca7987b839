package org.icaflow.analysis.window;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.analysis.recording.groups.WindowPlan;
import org.icaflow.base.StoredAs;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.window.WindowLength;
import org.icaflow.science.window.Windows;

/** How near a window's covariance comes to the truth, for each length. */
public final class LikelihoodStage extends Stage<LikelihoodStage.Settings, LikelihoodStage.Likelihoods> {
    record Settings(WindowPlan windowLength, int draws) {}

    @StoredAs("Likelihoods")
    public record Likelihoods(int rank, double[] values) {}

    public LikelihoodStage() {
        super("likelihood", 4, Likelihoods.class);
    }

    @Override
    public Settings settings(Scope scope) {
        return new Settings(
                scope.get(WindowPlan.class),
                scope.get(Pipeline.class).windowLength().draws());
    }

    @Override
    public List<Need> needs(Settings settings) {
        return settings.windowLength.needs();
    }

    @Override
    public Likelihoods compute(Settings settings, Inputs inputs) {
        WindowPlan plan = settings.windowLength;
        Windows windows = plan.open(inputs);
        if (plan.mixture() == null) {
            Signals.of(inputs).warn(inputs);
        }
        if (windows.rank() < plan.channels()) {
            inputs.warn("the " + plan.channels() + " channels have rank " + windows.rank()
                    + ", and the figures are for that many dimensions");
        }
        return new Likelihoods(windows.rank(), WindowLength.likelihoods(windows, plan.samples(), settings.draws));
    }
}
