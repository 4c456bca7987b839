package org.icaflow.engine;

import java.util.List;
import org.icaflow.engine.artifact.Encoder;

/** A unit's output, encoded as it will be stored. */
public record Computed(byte[] artifact, List<String> warnings, double seconds) {
    public static <S extends Record> Computed by(Stage<S, ?> stage, S settings, Inputs inputs) {
        long started = System.nanoTime();
        byte[] artifact = Encoder.encode(stage.compute(settings, inputs));
        return new Computed(artifact, inputs.warnings(), (System.nanoTime() - started) / 1e9);
    }
}
