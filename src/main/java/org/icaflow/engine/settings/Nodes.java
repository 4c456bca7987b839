package org.icaflow.engine.settings;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.Choice;
import org.icaflow.base.Choices;
import org.icaflow.base.RecordType;
import org.jspecify.annotations.Nullable;

/** Spells records as nodes: the reverse of {@link Binder}. */
public final class Nodes {
    private final boolean asFacts;
    private final Function<Path, String> spellPath;

    private Nodes(boolean asFacts, Function<Path, String> spellPath) {
        this.asFacts = asFacts;
        this.spellPath = spellPath;
    }

    /** With keys as the pipeline file has them. */
    public static Node of(@Nullable Object value) {
        return of(value, Path::toString);
    }

    public static Node of(@Nullable Object value, Function<Path, String> spellPath) {
        return new Nodes(false, spellPath).node(value);
    }

    /** With keys in snake_case, as run.json and {@code --json} have them. */
    public static Node facts(@Nullable Object value) {
        return new Nodes(true, Path::toString).node(value);
    }

    /** With sorted keys and no nulls, so that neither key order nor a new optional setting changes the text. */
    public static Node canonical(Node node) {
        if (node instanceof Node.Sequence sequence) {
            return new Node.Sequence(
                    sequence.items().stream().map(Nodes::canonical).toList(), Origin.NONE);
        }
        if (node instanceof Node.Mapping mapping) {
            Map<String, Node> sorted = new TreeMap<>();
            mapping.entries().forEach((key, value) -> {
                if (!value.isNull()) {
                    sorted.put(key, canonical(value));
                }
            });
            return new Node.Mapping(sorted, Origin.NONE);
        }
        return node;
    }

    private Node node(@Nullable Object value) {
        if (value == null) {
            return Node.Scalar.NULL;
        } else if (value instanceof Node node) {
            return node;
        } else if (value instanceof FilePattern pattern) {
            return Node.text(pattern.spelled(spellPath));
        } else if (value instanceof Abbreviated abbreviated) {
            return node(abbreviated.written());
        } else if (value instanceof Enum<?> || value instanceof Choice) {
            return Node.text(Choices.word(value));
        } else if (value instanceof Path path) {
            return Node.text(spellPath.apply(path));
        } else if (value instanceof String || value instanceof Instant) {
            return Node.text(value.toString());
        } else if (value instanceof Double number) {
            return number(number);
        } else if (value instanceof Number || value instanceof Boolean) {
            return literal(value.toString());
        }
        return container(value);
    }

    private Node container(Object value) {
        if (value instanceof Collection<?> items) {
            List<Node> nodes = new ArrayList<>();
            items.forEach(item -> nodes.add(node(item)));
            return new Node.Sequence(nodes, Origin.NONE);
        }
        if (value.getClass().isArray()) {
            return container(IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .toList());
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> entries.put(String.valueOf(key), node(item)));
        } else {
            for (RecordType.Component component :
                    RecordType.of(value.getClass()).components()) {
                String key = asFacts ? component.key().replace('-', '_') : component.key();
                entries.put(key, node(component.valueIn(value)));
            }
        }
        return new Node.Mapping(entries, Origin.NONE);
    }

    private Node number(double number) {
        if (!Double.isFinite(number)) {
            return asFacts ? Node.Scalar.NULL : Node.text(Double.toString(number));
        }
        // Jackson's shortest form is the same on every Java version, which Double.toString's is not.
        boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
        return literal(whole ? Long.toString((long) number) : NumberOutput.toString(number, true));
    }

    private static Node literal(String text) {
        return new Node.Scalar(text, Node.Kind.LITERAL, Origin.NONE);
    }
}
