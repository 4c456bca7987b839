package org.icaflow.app.routing;

import java.util.List;
import java.util.Map;
import org.icaflow.analysis.time.DecodeTimeStage;
import org.icaflow.analysis.time.EpochPlan;
import org.icaflow.analysis.time.TestTimeStage;
import org.icaflow.analysis.time.TimePlan;
import org.icaflow.analysis.time.TimePublisher;
import org.icaflow.engine.Fanout;

/** Decoding over time. */
public final class TimeVocabulary {
    public static final RouteVocabulary ALL = new RouteVocabulary(
            List.of(new DecodeTimeStage(), new TestTimeStage()),
            List.of(
                    new Fanout("time-epochs", EpochPlan::split),
                    new Fanout("time-protocol", TimePlan::split),
                    new Fanout("time-permutations", TimePlan::batches),
                    new Fanout("time-confounds", TimePlan::whereConfounded)),
            Map.of("time", new TimePublisher()));

    private TimeVocabulary() {}
}
