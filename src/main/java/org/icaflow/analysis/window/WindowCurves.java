package org.icaflow.analysis.window;

import java.util.List;
import java.util.OptionalInt;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.analysis.recording.groups.WindowPlan;
import org.icaflow.analysis.window.LikelihoodStage.Likelihoods;
import org.icaflow.analysis.window.WindowLengthStage.Performances;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.simulate.MixtureSettings;
import org.icaflow.science.window.WindowLength;
import org.icaflow.science.window.WindowLength.Performance;

/**
 * All that was measured for one number of channels of one group of recordings.
 *
 * @param target the likelihood that makes a window reliable
 */
record WindowCurves(
        String name, WindowPlan plan, double rate, double target, Likelihoods likelihoods, List<Separated> separated) {

    record Separated(IcaSettings ica, List<Performance> byLength) {}

    static List<WindowCurves> of(Outputs outputs) {
        outputs.first(Likelihoods.class);
        List<Outputs.Made<Performances>> performances = outputs.all(Performances.class);
        return outputs.all(Likelihoods.class).stream()
                .map(made -> of(made, performances))
                .toList();
    }

    private static WindowCurves of(Outputs.Made<Likelihoods> made, List<Outputs.Made<Performances>> performances) {
        Scope scope = made.scope();
        Group group = scope.get(Group.class);
        WindowPlan plan = scope.get(WindowPlan.class);
        List<Separated> separated = performances.stream()
                .filter(other -> other.scope().get(Group.class).name().equals(group.name()))
                .filter(other -> other.scope().get(WindowPlan.class).equals(plan))
                .map(other -> new Separated(
                        other.scope().get(IcaSettings.class), other.value().byLength()))
                .toList();
        MixtureSettings mixture = plan.mixture();
        double rate = mixture == null ? group.rate(scope) : mixture.rate();
        double target = scope.get(Pipeline.class).windowLength().likelihood();
        return new WindowCurves(group.name(), plan, rate, target, made.value(), separated);
    }

    boolean isRecorded() {
        return plan.mixture() == null;
    }

    /** The samples that independent Gaussian data of this rank would need. */
    int byRule() {
        return FixedOrderIca.samplesNeeded(likelihoods.rank(), target);
    }

    /** The samples that these data need; NaN if no window was long enough. */
    double measured() {
        OptionalInt shortest = WindowLength.shortestReliable(plan.samples(), likelihoods.values(), target);
        return shortest.isPresent() ? shortest.getAsInt() : Double.NaN;
    }

    double[] lengths() {
        return plan.samples().stream().mapToDouble(Integer::doubleValue).toArray();
    }
}
