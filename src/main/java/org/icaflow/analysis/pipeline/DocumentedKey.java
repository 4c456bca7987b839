package org.icaflow.analysis.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.engine.settings.Key;
import org.icaflow.engine.settings.Nodes;
import org.jspecify.annotations.Nullable;

/**
 * A key of the pipeline file, as the manual and {@code icaflow help} describe it.
 *
 * @param key the dotted path, in which {@code []} marks the items of a list
 * @param byDefault as YAML; empty where there is none, or where the meaning states it
 * @param keys those that stand under this one
 */
public record DocumentedKey(
        String key, String meaning, String byDefault, List<String> choices, List<DocumentedKey> keys) {

    /** The keys at the top of a file. */
    public static List<DocumentedKey> top() {
        List<DocumentedKey> keys = new ArrayList<>();
        PipelineFile.SECTIONS.forEach(section -> keys.addAll(under("", section, null)));
        return keys;
    }

    /** This key, and all below it. */
    public Stream<DocumentedKey> withDescendants() {
        return Stream.concat(Stream.of(this), keys.stream().flatMap(DocumentedKey::withDescendants));
    }

    private static List<DocumentedKey> under(String prefix, Class<?> record, @Nullable Object defaults) {
        return Key.of(record, defaults).stream()
                .map(key -> of(prefix + key.name(), key))
                .toList();
    }

    private static DocumentedKey of(String path, Key key) {
        boolean isList = key.type().getTypeName().startsWith(List.class.getName());
        List<DocumentedKey> keys = key.section()
                .map(section ->
                        isList ? under(path + "[].", section, null) : under(path + ".", section, key.byDefault()))
                .orElse(List.of());
        // The default name is the file's, so the record's own is only a placeholder.
        String byDefault = key.hasPlainDefault() && !path.equals("name")
                ? Nodes.of(key.byDefault()).inline()
                : "";
        return new DocumentedKey(
                path, key.description(), List.of("[]", "{}").contains(byDefault) ? "" : byDefault, key.choices(), keys);
    }
}
