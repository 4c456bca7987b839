package org.icaflow.engine.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A YAML or JSON value. */
public sealed interface Node {
    Origin origin();

    /** The value on one line, as it would be typed in YAML. */
    String inline();

    /** How JSON spells a scalar. */
    enum Kind {
        TEXT,
        LITERAL,
        NULL
    }

    record Scalar(String text, Kind kind, Origin origin) implements Node {
        public static final Node NULL = new Scalar("null", Kind.NULL, Origin.NONE);

        @Override
        public String inline() {
            return text;
        }
    }

    record Sequence(List<Node> items, Origin origin) implements Node {
        @Override
        public String inline() {
            return items.stream().map(Node::inline).collect(Collectors.joining(", ", "[", "]"));
        }
    }

    /** Entries keep their order. */
    record Mapping(Map<String, Node> entries, Origin origin) implements Node {
        public static final Mapping EMPTY = new Mapping(Map.of(), Origin.NONE);

        @Override
        public String inline() {
            return entries.entrySet().stream()
                    .filter(entry -> !entry.getValue().isNull())
                    .map(entry -> entry.getKey() + ": " + entry.getValue().inline())
                    .collect(Collectors.joining(", ", "{", "}"));
        }

        /** A key and its value on each. */
        public List<String> lines() {
            return entries.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + entry.getValue().inline())
                    .toList();
        }

        public Node get(String key) {
            return entries.getOrDefault(key, Scalar.NULL);
        }

        public Mapping with(String key, Node value) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            changed.put(key, value);
            return new Mapping(changed, origin);
        }

        public Mapping without(String key) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            changed.remove(key);
            return new Mapping(changed, origin);
        }
    }

    default boolean isNull() {
        return this instanceof Scalar scalar && scalar.kind() == Kind.NULL;
    }

    static Node text(String text) {
        return new Scalar(text, Kind.TEXT, Origin.NONE);
    }
}
