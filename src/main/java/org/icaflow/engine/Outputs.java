package org.icaflow.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;

/** All that a route made on the way to a {@code publish:} endpoint, with where each thing was made. */
public final class Outputs {
    /** One unit's output, which is loaded only when its value is asked for. */
    public static final class Made<T> {
        private final Class<T> type;
        private final Ref ref;
        private final Unit<?> unit;
        private final Memo memo;
        private final Part overlay;

        private Made(Class<T> type, Ref ref, Unit<?> unit, Memo memo, Part overlay) {
            this.overlay = overlay;
            this.type = type;
            this.ref = ref;
            this.unit = unit;
            this.memo = memo;
        }

        public T value() {
            return ref.input().value(type);
        }

        public Stage<?, ?> stage() {
            return unit.stage();
        }

        public Scope scope() {
            return unit.scope().enter(overlay);
        }

        public List<String> warnings() {
            return ref.warnings();
        }

        /** What its unit read. */
        public Inputs inputs() {
            return inputsOf(unit.inputs(), memo);
        }
    }

    private final Scope scope;
    private final List<Ref> refs;
    private final Memo memo;

    private final Part overlay;

    public Outputs(Scope scope, List<Ref> refs, Memo memo) {
        this(scope, refs, memo, new Part(Map.of(), List.of(), List.of()));
    }

    private Outputs(Scope scope, List<Ref> refs, Memo memo, Part overlay) {
        this.overlay = overlay;
        this.scope = scope;
        this.refs = refs;
        this.memo = memo;
    }

    /** The same outputs, with this value in place of another of its type in every scope. */
    public Outputs with(ScopeValue value) {
        return new Outputs(scope, refs, memo, Part.of(value));
    }

    public Scope scope() {
        return scope.enter(overlay);
    }

    /** In the route's order. */
    public <T> List<Made<T>> all(Class<T> type) {
        List<Made<T>> found = new ArrayList<>();
        for (Ref ref : refs) {
            if (ref.unit() != null && type.isAssignableFrom(ref.input().type())) {
                found.add(new Made<>(type, ref, ref.unit(), memo, overlay));
            }
        }
        return found;
    }

    /** All of them; there must be one. */
    public <T> List<Made<T>> required(Class<T> type) {
        List<Made<T>> found = all(type);
        BadInputException.require(
                !found.isEmpty(),
                "The route publishes a " + type.getSimpleName()
                        + ", which no stage before its publish: step gives. Compare with a shipped route.");
        return found;
    }

    public <T> Made<T> first(Class<T> type) {
        return required(type).get(0);
    }

    /** Everything, as a unit at the end of the route could read it. */
    public Inputs asInputs() {
        return inputsOf(refs, memo);
    }

    /** Likewise, but of this type only what one stage made. */
    public Inputs asInputs(Class<?> type, String stage) {
        return inputsOf(
                refs.stream()
                        .filter(ref -> ref.name().equals(stage)
                                || !type.isAssignableFrom(ref.input().type()))
                        .toList(),
                memo);
    }

    private static Inputs inputsOf(List<Ref> refs, Memo memo) {
        return new Inputs(refs.stream().map(Ref::input).toList(), memo, Scratch.NONE);
    }
}
