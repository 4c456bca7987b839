package org.icaflow.engine.settings;

import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.Choices;
import org.icaflow.base.RecordType;
import org.jspecify.annotations.Nullable;

/** Describes what {@link Binder} accepts as a JSON Schema (draft 7), for editors to complete and check against. */
public final class JsonSchema {
    private JsonSchema() {}

    /** An object with the keys of all these records. */
    public static Node of(String title, List<Class<?>> records) {
        Node.Mapping properties = Node.Mapping.EMPTY;
        for (Class<?> record : records) {
            properties = withProperties(properties, record, Declarations.defaultOf(record));
        }
        return object(properties)
                .with("title", Node.text(title))
                .with("$schema", Node.text("http://json-schema.org/draft-07/schema#"));
    }

    private static Node.Mapping withProperties(Node.Mapping others, Class<?> record, @Nullable Object defaults) {
        Node.Mapping properties = others;
        for (Key key : Key.of(record, defaults)) {
            Node.Mapping property = anyOf(List.of(schema(key.type(), key.byDefault()), typed("null")))
                    .with("description", Node.text(key.description()));
            properties = properties.with(
                    key.name(), key.hasPlainDefault() ? property.with("default", Nodes.of(key.byDefault())) : property);
        }
        return properties;
    }

    private static Node.Mapping schema(Type type, @Nullable Object defaults) {
        Class<?> raw = RecordType.rawType(type);
        if (raw == Node.class) {
            return Node.Mapping.EMPTY;
        } else if (raw == List.class) {
            Node.Mapping item = schema(RecordType.itemType(type), null);
            return anyOf(List.of(typed("array").with("items", item), item));
        } else if (raw == Map.class) {
            return typed("object").with("additionalProperties", schema(RecordType.itemType(type), null));
        } else if (Choices.isSet(raw)) {
            return choices(Declarations.choices(raw));
        } else if (raw.isRecord() && raw != FilePattern.class) {
            return record(raw, defaults == null ? Declarations.defaultOf(raw) : defaults);
        }
        return switch (raw.getSimpleName()) {
            case "int", "Integer", "long", "Long" -> typed("integer");
            case "double", "Double" -> typed("number");
            case "boolean", "Boolean" -> typed("boolean");
            default -> typed("string", "number");
        };
    }

    private static Node.Mapping record(Class<?> type, @Nullable Object defaults) {
        List<Node.Mapping> forms = new ArrayList<>();
        if (!Abbreviated.class.isAssignableFrom(type)) {
            forms.add(object(withProperties(Node.Mapping.EMPTY, type, defaults)));
        }
        Declarations.shorthand(type, false).ifPresent(factory -> forms.add(word(type)));
        Declarations.shorthand(type, true).map(Method::getGenericParameterTypes).ifPresent(parameters -> {
            Node.Mapping item = schema(RecordType.itemType(parameters[0]), null);
            forms.add(typed("array").with("items", anyOf(List.of(item, typed("null")))));
        });
        return anyOf(forms);
    }

    /** The word that stands for a whole map is the value of its first key, as in {@code classify: [linear]}. */
    private static Node.Mapping word(Class<?> type) {
        Type first = RecordType.of(type).components().get(0).type();
        return Abbreviated.class.isAssignableFrom(type) ? typed("string", "number") : schema(first, null);
    }

    private static Node.Mapping object(Node.Mapping properties) {
        return typed("object").with("additionalProperties", Nodes.of(false)).with("properties", properties);
    }

    private static Node.Mapping choices(List<String> words) {
        return Node.Mapping.EMPTY.with("enum", Nodes.of(words));
    }

    private static Node.Mapping typed(String... types) {
        return Node.Mapping.EMPTY.with("type", Nodes.of(types.length == 1 ? types[0] : types));
    }

    private static Node.Mapping anyOf(List<Node.Mapping> forms) {
        List<Node> flat = new ArrayList<>();
        for (Node.Mapping form : forms) {
            flat.addAll(form.get("anyOf") instanceof Node.Sequence inner ? inner.items() : List.of(form));
        }
        return Node.Mapping.EMPTY.with("anyOf", Nodes.of(flat));
    }
}
