package org.icaflow.engine.walk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Unit;
import org.icaflow.engine.store.Execution;

/** Walks routes without computing anything. Every run does so first, which finds bad input and counts the units. */
public final class Planner {
    public enum Verdict {
        RUN,
        /** Its key is known only once an earlier unit has run. */
        MAY_RUN,
        REUSE
    }

    /** @param forced it runs because its stage is to be rerun */
    public record Planned(Unit<?> unit, Verdict verdict, boolean forced) {}

    private final Reuse reuse;
    private final Map<String, Ref> byKey = new HashMap<>();
    private final Set<Map.Entry<String, Map<String, String>>> calls = new HashSet<>();
    private final List<Planned> planned = new ArrayList<>();

    public Planner(Reuse reuse) {
        this.reuse = reuse;
    }

    /** @throws org.icaflow.base.BadInputException with every problem that the stages found */
    public Walk plan(Route route, Start start, Predicate<String> wanted) {
        return route.walk(start, unit -> CompletableFuture.completedFuture(resolve(unit)), wanted, null);
    }

    /** Whether another start leads to exactly the units of a walk that was planned here. It stops at the first other one. */
    public boolean repeats(Walk planned, Route route, Start other) {
        try {
            return route.walk(other, unit -> CompletableFuture.completedFuture(known(unit)), stage -> true, planned)
                    .hasRepeated();
        } catch (BadInputException refused) {
            return false;
        }
    }

    private synchronized Ref known(Unit<?> unit) {
        return Objects.requireNonNull(byKey.get(unit.key()));
    }

    /** Units with the same key count once, across all walks. */
    public synchronized List<Planned> units() {
        return List.copyOf(planned);
    }

    /** Whether any walk called the stage at this place, be it with a key that another call had first. */
    public synchronized boolean called(String stage, Map<String, String> labels) {
        return calls.contains(Map.entry(stage, labels));
    }

    private synchronized Ref resolve(Unit<?> unit) {
        calls.add(Map.entry(unit.stage().name(), unit.scope().labels()));
        return byKey.computeIfAbsent(unit.key(), key -> decide(unit));
    }

    private Ref decide(Unit<?> unit) {
        boolean keyIsKnown = !unit.has(Ref.State.PENDING);
        Optional<Execution> stored = keyIsKnown ? reuse.of(unit) : Optional.empty();
        if (stored.isPresent()) {
            planned.add(new Planned(unit, Verdict.REUSE, false));
            return Ref.unloaded(unit.stage(), Ref.State.READY, stored.get().artifact());
        }
        planned.add(new Planned(unit, keyIsKnown ? Verdict.RUN : Verdict.MAY_RUN, reuse.isForced(unit)));
        return Ref.unloaded(unit.stage(), Ref.State.PENDING, "after " + unit.key());
    }
}
