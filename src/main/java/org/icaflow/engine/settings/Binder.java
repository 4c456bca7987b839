package org.icaflow.engine.settings;

import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.BadInputException;
import org.icaflow.base.RecordType;
import org.icaflow.base.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads nodes into settings records, as {@link org.icaflow.base.Doc} describes, and reports all faults at once. */
public final class Binder {
    private final List<String> problems = new ArrayList<>();

    private Binder() {}

    public static <T> T bind(Class<T> type, Node node) {
        return bind(type, node, "");
    }

    /** @param key the dotted key at which the node stands, for messages */
    public static <T> T bind(Class<T> type, Node node, String key) {
        Binder binder = new Binder();
        Object value = binder.value(type, node.isNull() ? Node.Mapping.EMPTY : node, null, key);
        BadInputException.throwIfAny(binder.problems);
        return type.cast(Objects.requireNonNull(value));
    }

    /** Gives null where it has noted a problem. */
    private @Nullable Object value(Type type, Node node, @Nullable Object fallback, String key) {
        Class<?> raw = RecordType.rawType(type);
        if (raw == Node.class) {
            return node;
        } else if (node.isNull()) {
            return refuse(node, key + " has an empty value; fill it in or remove it");
        } else if (raw == List.class) {
            return list(RecordType.itemType(type), node, key);
        } else if (raw == Map.class) {
            return map(RecordType.itemType(type), node, key);
        } else if (raw.isRecord() && raw != FilePattern.class) {
            return node instanceof Node.Mapping mapping && !Abbreviated.class.isAssignableFrom(raw)
                    ? record(raw, mapping, fallback == null ? Declarations.defaultOf(raw) : fallback, key)
                    : abbreviated(raw, node, key);
        } else if (node instanceof Node.Scalar scalar) {
            try {
                return Scalars.read(raw, scalar);
            } catch (BadInputException e) {
                return refuse(node, key + " " + e.getMessage());
            }
        }
        return refuse(node, key + " takes one value, not " + node.inline());
    }

    private @Nullable Object list(Type itemType, Node node, String key) {
        List<Node> nodes = node instanceof Node.Sequence sequence ? sequence.items() : List.of(node);
        List<Object> items = new ArrayList<>();
        for (Node item : nodes) {
            Optional.ofNullable(value(itemType, item, null, key)).ifPresent(items::add);
        }
        return items.size() == nodes.size() ? List.copyOf(items) : null;
    }

    private @Nullable Object map(Type itemType, Node node, String key) {
        if (!(node instanceof Node.Mapping mapping)) {
            return refuse(node, key + " takes pairs, such as {a: b}, not " + node.inline());
        }
        Map<String, Object> entries = new LinkedHashMap<>();
        mapping.entries()
                .forEach((name, item) -> Optional.ofNullable(value(itemType, item, null, child(key, name)))
                        .ifPresent(value -> entries.put(name, value)));
        return entries.size() == mapping.entries().size() ? Collections.unmodifiableMap(entries) : null;
    }

    private @Nullable Object abbreviated(Class<?> type, Node node, String key) {
        Optional<Method> factory = Declarations.shorthand(type, node instanceof Node.Sequence);
        if (factory.isEmpty() || node instanceof Node.Mapping) {
            String expected = Abbreviated.class.isAssignableFrom(type)
                    ? "cannot be "
                    : "takes the keys " + String.join(", ", keys(RecordType.of(type))) + ", not ";
            return refuse(
                    node,
                    (key.isEmpty() ? "the file" : key) + " " + expected + node.inline()
                            + (Declarations.shorthand(type, true).isPresent()
                                    ? ". Write a list in brackets, as [a, b]"
                                    : factory.isPresent() ? ". Write one word or number" : ""));
        }
        Object argument = node instanceof Node.Sequence items && allowsNullItems(factory.get())
                ? itemsOrNulls(RecordType.itemType(factory.get().getGenericParameterTypes()[0]), items, key)
                : value(factory.get().getGenericParameterTypes()[0], node, null, key);
        if (argument == null) {
            return null;
        }
        try {
            return Declarations.call(factory.get(), argument);
        } catch (BadInputException refusal) {
            String message = String.join(" ", refusal.problems());
            String ownName = key.substring(key.lastIndexOf('.') + 1) + " ";
            return refuse(
                    node,
                    message.startsWith(ownName)
                            ? key + " " + message.substring(ownName.length())
                            : key + ": " + message);
        }
    }

    private static boolean allowsNullItems(Method factory) {
        return factory.getAnnotatedParameterTypes()[0] instanceof AnnotatedParameterizedType list
                && list.getAnnotatedActualTypeArguments()[0].isAnnotationPresent(Nullable.class);
    }

    private @Nullable Object itemsOrNulls(Type itemType, Node.Sequence sequence, String key) {
        int problemsBefore = problems.size();
        List<@Nullable Object> items = new ArrayList<>();
        sequence.items().forEach(item -> items.add(item.isNull() ? null : value(itemType, item, null, key)));
        return problems.size() == problemsBefore ? items : null;
    }

    private @Nullable Object record(Class<?> type, Node.Mapping mapping, @Nullable Object defaults, String key) {
        RecordType record = RecordType.of(type);
        Map<String, Node> given = knownEntries(record, mapping, key);
        int problemsBefore = problems.size();
        List<@Nullable Object> values = new ArrayList<>();
        for (RecordType.Component component : record.components()) {
            Object fallback = defaults == null ? null : component.valueIn(defaults);
            Node node = given.get(component.key());
            if (node == null || node.isNull()) {
                boolean unset = (node != null || fallback == null) && component.isNullable();
                if (!unset && fallback == null) {
                    refuse(mapping, child(key, component.key()) + " is missing; add it");
                }
                values.add(unset ? null : fallback);
            } else {
                values.add(value(component.type(), node, fallback, child(key, component.key())));
            }
        }
        if (problems.size() > problemsBefore) {
            return null;
        }
        try {
            return record.construct(values.toArray());
        } catch (BadInputException e) {
            e.problems().forEach(problem -> blame(problem, record, given, mapping, key));
            return null;
        }
    }

    /** A constructor's message starts with the key at fault, if one is. */
    private void blame(String problem, RecordType record, Map<String, Node> given, Node section, String key) {
        String firstWord = problem.split("[ :.]", 2)[0];
        boolean namesKey = keys(record).contains(firstWord);
        refuse(
                given.getOrDefault(firstWord, section),
                namesKey || key.isEmpty() ? child(key, problem) : key + ": " + problem);
    }

    private Map<String, Node> knownEntries(RecordType record, Node.Mapping mapping, String key) {
        List<String> keys = keys(record);
        Map<String, Node> known = new LinkedHashMap<>();
        mapping.entries().forEach((typed, node) -> {
            String name = Declarations.normalised(typed);
            if (!keys.contains(name)) {
                refuse(node, "unknown key '" + child(key, typed) + "' (" + Spelling.advice(name, keys) + ")");
            } else if (known.putIfAbsent(name, node) != null) {
                refuse(node, "'" + child(key, name) + "' is given twice; keep one");
            }
        });
        return known;
    }

    private static List<String> keys(RecordType record) {
        return record.components().stream().map(RecordType.Component::key).toList();
    }

    private static String child(String key, String name) {
        return key.isEmpty() ? name : key + "." + name;
    }

    private @Nullable Object refuse(Node node, String problem) {
        problems.add(node.origin().problem(problem));
        return null;
    }
}
