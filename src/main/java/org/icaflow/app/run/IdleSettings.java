package org.icaflow.app.run;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.pipeline.Variant;

/**
 * Finds the settings that have no effect on a run, by trying others in their place. A setting is idle if the route then
 * comes to the same units, and the publishers write the same results. So no stage has to declare what it reads, and a
 * new key is covered as soon as it exists. In a sweep, an effect on one variant is enough.
 */
public final class IdleSettings {
    /** These are read before the route is walked. */
    private static final Set<String> READ_EARLIER = Set.of("name", "route", "data");

    private final BiPredicate<Integer, Pipeline> givesTheSameUnits;
    private final Set<String> effective = new HashSet<>();
    private final Set<String> idle = new LinkedHashSet<>();

    /** @param givesTheSameUnits says so of another pipeline in the place of the variant with that index */
    IdleSettings(BiPredicate<Integer, Pipeline> givesTheSameUnits) {
        this.givesTheSameUnits = givesTheSameUnits;
    }

    /** @param givesTheSameResults says so of another pipeline in the variant's place; it is slow, and seldom asked */
    void examine(int index, Variant variant, Predicate<Pipeline> givesTheSameResults) {
        for (Setting setting : Setting.changedIn(variant.pipeline())) {
            if (!READ_EARLIER.contains(setting.path().get(0))
                    && !variant.inherits(setting.key())
                    && !effective.contains(setting.key())) {
                List<Pipeline> others = setting.alternatives();
                boolean same = !others.isEmpty()
                        && others.stream().allMatch(other -> givesTheSameUnits.test(index, other))
                        && givesTheSameResults.test(setting.reverted().orElse(others.get(0)));
                (same ? idle : effective).add(setting.key());
            }
        }
    }

    List<String> warnings() {
        return idle.stream()
                .filter(key -> !effective.contains(key))
                .map(key -> key + " has no effect on this run: no step that ran depends on it. Remove it, or check that"
                        + " the route and the other settings are what you meant.")
                .toList();
    }
}
