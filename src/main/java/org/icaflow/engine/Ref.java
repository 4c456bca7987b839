package org.icaflow.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a message carries in place of data: a given, or the output of a unit.
 *
 * @param name the given's name, or the stage's
 * @param input while the output is not {@link State#READY}, its hash only tells this unit from others
 * @param number the unit's number in the run's record
 * @param unit null for a given
 */
public record Ref(
        String name,
        State state,
        Input input,
        int number,
        @Nullable Unit<?> unit,
        @Nullable Given given,
        List<String> warnings) {
    public enum State {
        READY,
        /** In a plan: it would have to be computed first. */
        PENDING,
        /** Its unit failed, or one before it did. */
        MISSING
    }

    public static Ref of(Given given) {
        Input input = new Input(given.value().getClass(), given.hash(), given::value);
        return new Ref(given.name(), State.READY, input, 0, null, given, List.of());
    }

    public static Ref unloaded(Stage<?, ?> stage, State state, String identity) {
        Input input = new Input(stage.output(), identity, () -> {
            throw new IllegalStateException("the output of " + stage.name() + " cannot be loaded");
        });
        return new Ref(stage.name(), state, input, 0, null, null, List.of());
    }
}
