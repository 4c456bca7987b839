package org.icaflow.engine;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A pure function from settings and artifacts to an artifact, called from a route as {@code stage:NAME}. One call is a
 * unit. A stage has no state, and a constructor without parameters.
 *
 * @param <S> its settings: all that it can see beside its inputs, and part of the unit's key. Name the components after
 *     the pipeline's sections, as {@code plan} quotes them. No paths, and no names of files or subjects.
 * @param <O> its output
 */
public abstract class Stage<S extends Record, O extends Record> {
    private final String name;
    private final int version;
    private final Class<O> output;
    private final List<Need> needs;

    /** @param version raised whenever the same settings and inputs would give another output */
    protected Stage(String name, int version, Class<O> output, Need... needs) {
        this.name = name;
        this.version = version;
        this.output = output;
        this.needs = List.of(needs);
    }

    public final String name() {
        return name;
    }

    public final int version() {
        return version;
    }

    public final Class<O> output() {
        return output;
    }

    /**
     * Called for every unit before any is computed, so this is the place to refuse what cannot work.
     *
     * @return null where the stage has nothing to do
     * @throws org.icaflow.base.BadInputException saying where, what and what to do
     */
    public abstract @Nullable S settings(Scope scope);

    /** Which of the artifacts made earlier in the route the unit reads. */
    public List<Need> needs(S settings) {
        return needs;
    }

    /** For a stage whose needs also depend on its place in the route. */
    public List<Need> needs(S settings, Scope scope) {
        return needs(settings);
    }

    /** A warning to give before the unit is computed, if it will take long. */
    public Optional<String> forecast(Scope scope) {
        return Optional.empty();
    }

    /** Must not write to the arrays of its inputs, which other units share. */
    public abstract O compute(S settings, Inputs inputs);
}
