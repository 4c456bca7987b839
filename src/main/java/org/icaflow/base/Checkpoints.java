package org.icaflow.base;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a long computation go on from where it was stopped. Its result must not depend on which states were saved.
 *
 * @param <S> a record that holds all that is needed to go on
 */
public interface Checkpoints<S> {
    /** The state that an earlier attempt saved last, if any. */
    @Nullable
    S last();

    /** Offers a state and a few words on the progress. Cheap to call often: both are asked for only now and then. */
    void reached(Supplier<S> state, Supplier<String> progress);

    static <S> Checkpoints<S> none() {
        return new Checkpoints<>() {
            @Override
            public @Nullable S last() {
                return null;
            }

            @Override
            public void reached(Supplier<S> state, Supplier<String> progress) {}
        };
    }
}
