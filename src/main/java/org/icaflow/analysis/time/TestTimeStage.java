package org.icaflow.analysis.time;

import java.util.List;
import org.icaflow.analysis.recording.RecordingPart;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.time.Agreement;
import org.icaflow.science.time.FoldCourses;
import org.icaflow.science.time.TimeCourses;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;

/** Joins the folds into each person's time course, and tests the study's for clusters. */
public final class TestTimeStage extends Stage<TestTimeStage.Settings, TimeCourses> {

    record Settings(Protocol protocol, boolean independent, int flips, int event, long seed) {}

    public TestTimeStage() {
        super(
                "test-time",
                2,
                TimeCourses.class,
                Need.every(FoldCourses.class),
                Need.last(RowOrigins.class),
                Need.last(Labels.class),
                Need.last(Folds.class));
    }

    @Override
    public Settings settings(Scope scope) {
        TimePlan plan = scope.get(TimePlan.class);
        scope.get(Study.class).members().forEach(member -> RecordingPart.shape(scope.enter(Part.of(member))));
        double[] times = plan.times();
        BadInputException.require(
                times.length > 1,
                "An epoch has a single sample, so there is no time course. Widen segment.window, or raise segment.seconds.");
        for (double time : plan.pipeline().time().patterns()) {
            BadInputException.require(
                    time >= 2 * times[0] - times[1] && time <= times[times.length - 1] + 2 * (times[1] - times[0]),
                    "time.patterns has " + Numerals.plain(time) + ", but the epochs run from "
                            + Numerals.fixed(times[0], 2) + " to " + Numerals.fixed(times[times.length - 1], 2)
                            + " s. Give times in seconds within them.");
        }
        return new Settings(
                plan.protocol(),
                plan.personalModels() > 0,
                plan.flips(),
                plan.event(),
                plan.pipeline().seed());
    }

    @Override
    public TimeCourses compute(Settings settings, Inputs inputs) {
        List<FoldCourses> folds = inputs.all(FoldCourses.class);
        BadInputException.require(
                folds.stream().flatMap(fold -> fold.scored().stream()).anyMatch(scored -> scored.firstTarget() == 0),
                "No fold tests trials of one person that differ in their class or number, so nothing can be scored. Lower validate.folds, or choose another protocol in validate.protocols.");
        return TimeCourses.of(
                folds,
                new TimeCourses.Test(
                        Agreement.chance(inputs.last(Labels.class).target()),
                        settings.independent,
                        settings.flips,
                        DecodeTimeStage.design(inputs, settings.protocol, settings.seed)
                                .count(),
                        settings.event,
                        new Seed(settings.seed).then(name())));
    }
}
