package org.icaflow.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.Checkpoints;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.engine.artifact.Encoder;
import org.jspecify.annotations.Nullable;

/** What a unit reads, and where it puts its warnings and its progress. */
public final class Inputs {
    private final List<Input> inputs;
    private final Memo memo;
    private final Scratch scratch;
    private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());

    public Inputs(List<Input> inputs, Memo memo, Scratch scratch) {
        this.inputs = inputs;
        this.memo = memo;
        this.scratch = scratch;
    }

    /** In the route's order, and not loaded yet. */
    public List<Input> of(Class<?> type) {
        return inputs.stream()
                .filter(input -> type.isAssignableFrom(input.type()))
                .toList();
    }

    /** As a unit would have them that did not read some of these. */
    public Inputs only(Predicate<Input> kept) {
        return new Inputs(inputs.stream().filter(kept).toList(), memo, scratch);
    }

    /** As a unit would have them that read one more. */
    public Inputs plus(Record value) {
        Input added = new Input(value.getClass(), value.toString(), () -> value);
        return new Inputs(Stream.concat(inputs.stream(), Stream.of(added)).toList(), memo, scratch);
    }

    public <T> List<T> all(Class<T> type) {
        return of(type).stream().map(input -> input.value(type)).toList();
    }

    public <T> T last(Class<T> type) {
        List<Input> found = of(type);
        if (found.isEmpty()) {
            throw new IllegalStateException("the stage reads a " + type.getSimpleName() + " but does not need one");
        }
        return found.get(found.size() - 1).value(type);
    }

    /** Something that follows from these inputs alone, shared among units while memory allows. */
    public <T> T derived(Class<T> type, List<Input> from, Supplier<T> derive) {
        String key = from.stream().map(Input::hash).collect(Collectors.joining(",", type.getName(), ""));
        return memo.get(key, type, derive);
    }

    /** Kept with the unit. Leave out the recording or fold: the run adds where the unit stands. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    List<String> warnings() {
        return warnings.stream().distinct().toList();
    }

    /** For a unit that may take more than a few seconds. A unit has one type of state. */
    public <S> Checkpoints<S> checkpoints(Class<S> stateType) {
        return new Checkpoints<>() {
            @Override
            public @Nullable S last() {
                Optional<S> state = scratch.last().map(bytes -> Decoder.decode(bytes, stateType));
                return state.orElse(null);
            }

            @Override
            public void reached(Supplier<S> state, Supplier<String> progress) {
                if (scratch.isDue()) {
                    scratch.save(Encoder.encode(state.get()), progress.get());
                }
            }
        };
    }
}
