package org.icaflow.app.run;

import java.util.List;
import java.util.Optional;
import org.icaflow.engine.walk.Planner;

/**
 * What a run would do.
 *
 * @param stages in the route's order; some may have no unit
 * @param warnings about the data, such as repairs
 */
public record Plan(List<String> stages, Planner planner, List<String> warnings, IdleSettings idle) {
    public List<Planner.Planned> unitsOf(String stage) {
        return planner.units().stream()
                .filter(planned -> planned.unit().stage().name().equals(stage))
                .toList();
    }

    /** About the units that are not stored and will take long. */
    public List<String> forecasts() {
        return planner.units().stream()
                .filter(planned -> planned.verdict() != Planner.Verdict.REUSE)
                .map(planned -> planned.unit().stage().forecast(planned.unit().scope()))
                .flatMap(Optional::stream)
                .distinct()
                .sorted()
                .toList();
    }
}
