package org.icaflow.science.select;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.icaflow.base.Checkpoints;

/** Checkpoints that keep every state and every word of progress. */
public record Recorder<S>(S last, List<S> states, List<String> progress) implements Checkpoints<S> {
    public static <S> Recorder<S> from(S last) {
        return new Recorder<>(last, new ArrayList<>(), new ArrayList<>());
    }

    @Override
    public void reached(Supplier<S> state, Supplier<String> words) {
        states.add(state.get());
        progress.add(words.get());
    }
}
