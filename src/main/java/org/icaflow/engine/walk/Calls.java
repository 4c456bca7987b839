package org.icaflow.engine.walk;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Unit;
import org.icaflow.engine.settings.Origin;
import org.jspecify.annotations.Nullable;

/** The calls of stages in one walk. Two are the same if they have one key and lie in the same branch of every split. */
final class Calls {
    private record Call(String branch, Map<String, String> labels, String key) {
        Call(Message message, Unit<?> unit) {
            this(message.branch(), unit.scope().labels(), unit.key());
        }
    }

    /** Stands for a call, and is cheaper to compare. */
    private static final class Use {
        private boolean read;
    }

    private record Step(Use use, Map<String, String> labels, Origin place) {}

    private final Map<Call, Use> all = new HashMap<>();
    private final IdentityHashMap<Ref, Step> makers = new IdentityHashMap<>();

    /** Gives a reference of the call's own, since a resolver may give one object to all calls with the key. */
    synchronized Ref add(Message message, Unit<?> unit, Origin place, Ref output) {
        Ref own = new Ref(
                output.name(), output.state(), output.input(), output.number(), output.unit(), null, output.warnings());
        Use use = all.computeIfAbsent(new Call(message, unit), first -> new Use());
        makers.put(own, new Step(use, unit.scope().labels(), place));
        unit.inputs().stream().map(makers::get).filter(Objects::nonNull).forEach(step -> step.use().read = true);
        return own;
    }

    /** A missing output counts anywhere, since its call is not known. */
    synchronized boolean shares(Ref ref, String label, @Nullable String value) {
        Step step = makers.get(ref);
        return step == null
                ? ref.state() == Ref.State.MISSING
                : Objects.equals(step.labels().get(label), value);
    }

    synchronized boolean has(Message message, Unit<?> unit) {
        return all.containsKey(new Call(message, unit));
    }

    synchronized int count() {
        return all.size();
    }

    /** Those that no unit has read, and that can therefore only be meant for a publisher. */
    synchronized List<Ref> unread(List<Ref> refs) {
        return refs.stream()
                .filter(ref -> makers.containsKey(ref) && !makers.get(ref).use().read)
                .toList();
    }

    /** Refuses what a loop or a repeated step has made twice, such as the predictions of one fold. */
    synchronized void requireOnce(List<Ref> refs, String reader) {
        Set<Use> seen = new HashSet<>();
        for (Ref ref : refs) {
            Step step = makers.get(ref);
            if (step != null && !seen.add(step.use())) {
                throw new BadInputException(step.place()
                        .problem("stage:" + ref.name() + " is reached more than once with" + " the same inputs, so "
                                + reader + " would count its output several times. Call it once."));
            }
        }
    }
}
