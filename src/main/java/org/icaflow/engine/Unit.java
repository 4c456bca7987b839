package org.icaflow.engine;

import java.util.List;
import org.icaflow.base.Sha256;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.jspecify.annotations.Nullable;

/**
 * One call of a stage.
 *
 * @param canonicalSettings JSON with sorted keys
 * @param key the SHA-256 of the stage's name and version, the settings, and the inputs' hashes
 */
public record Unit<S extends Record>(
        Stage<S, ?> stage, S settings, Scope scope, List<Ref> inputs, String canonicalSettings, String key) {

    /** @param code the hash of the jar of a stage that is not ours, whose version we cannot vouch for */
    public static <S extends Record> Unit<S> of(
            Stage<S, ?> stage, @Nullable String code, S settings, Scope scope, List<Ref> inputs) {
        Node spelled = Nodes.of(settings, path -> {
            throw new IllegalArgumentException("the settings of " + stage.name() + " hold a path");
        });
        if (code != null) {
            spelled = ((Node.Mapping) spelled).with("$code", Node.text(code));
        }
        String canonical = Json.compact(Nodes.canonical(spelled));
        StringBuilder identity = new StringBuilder(stage.name() + "\n" + stage.version() + "\n" + canonical);
        inputs.forEach(ref -> identity.append('\n').append(ref.input().hash()));
        return new Unit<>(stage, settings, scope, inputs, canonical, Sha256.of(identity.toString()));
    }

    public Computed compute(Memo memo, Scratch scratch) {
        return Computed.by(
                stage, settings, new Inputs(inputs.stream().map(Ref::input).toList(), memo, scratch));
    }

    public boolean has(Ref.State state) {
        return inputs.stream().anyMatch(input -> input.state() == state);
    }

    /** Such as "select (protocol subjects, fold 2)". */
    public String describe() {
        return Scope.describe(stage.name(), scope.labels());
    }
}
