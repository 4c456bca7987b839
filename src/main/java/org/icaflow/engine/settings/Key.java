package org.icaflow.engine.settings;

import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.Choices;
import org.icaflow.base.Doc;
import org.icaflow.base.RecordType;
import org.jspecify.annotations.Nullable;

/** One key of a settings record, as the schema and the manual describe it. */
public record Key(
        String name,
        Type type,
        String description,
        @Nullable Object byDefault) {
    /** @param defaults the enclosing section's default for the record; null for the record's own */
    public static List<Key> of(Class<?> record, @Nullable Object defaults) {
        Object source = defaults == null ? Declarations.defaultOf(record) : defaults;
        return RecordType.of(record).components().stream()
                .map(component -> new Key(
                        component.key(),
                        component.type(),
                        Objects.requireNonNull(component.declaration().getAnnotation(Doc.class), component.key())
                                .value(),
                        source == null ? null : component.valueIn(source)))
                .toList();
    }

    /** The record whose keys stand under this one, or under each of its items. */
    public Optional<Class<?>> section() {
        Class<?> item = itemClass();
        boolean hasKeys = item.isRecord() && item != FilePattern.class && !Abbreviated.class.isAssignableFrom(item);
        return hasKeys ? Optional.of(item) : Optional.empty();
    }

    public List<String> choices() {
        return Choices.isSet(itemClass()) ? Declarations.choices(itemClass()) : List.of();
    }

    /** A section's defaults are told key by key, and a path's would be one machine's. */
    public boolean hasPlainDefault() {
        return byDefault != null && section().isEmpty() && !(byDefault instanceof Path);
    }

    private Class<?> itemClass() {
        Class<?> raw = RecordType.rawType(type);
        return raw == List.class ? RecordType.rawType(RecordType.itemType(type)) : raw;
    }
}
