package org.icaflow.analysis.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.base.BadInputException;
import org.icaflow.data.study.DataSettings;
import org.icaflow.engine.settings.Declarations;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;

/** Lays values over a pipeline document, for extends, --set and sweep. */
final class Edits {
    /** Where one word may stand for a map, the key whose value it is. An edit of another key must not lose it. */
    private static final Map<String, String> KEY_OF_A_WORD =
            Map.of("classify", "classifier", "estimate", "method", "bids", "folder");

    private Edits() {}

    /** Maps merge key by key, and anything else is replaced. */
    static Node.Mapping merge(Node.Mapping base, Node.Mapping over) {
        return merge(base, over, "");
    }

    private static Node.Mapping merge(Node.Mapping base, Node.Mapping over, String section) {
        Node.Mapping merged = base;
        for (String key : over.entries().keySet()) {
            merged = withoutRivals(merged, section, key);
        }
        for (Map.Entry<String, Node> entry : over.entries().entrySet()) {
            String key = spelling(base, entry.getKey());
            Node value = entry.getValue() instanceof Node.Mapping inner
                            && spelledOut(base.get(key), key, inner.entries().keySet()) instanceof Node.Mapping old
                    ? merge(old, inner, key)
                    : entry.getValue();
            merged = merged.with(key, value);
        }
        return new Node.Mapping(merged.entries(), over.origin());
    }

    /** Replaces what stands at a dotted key. A number in the key picks a list's item, counting from 0. */
    static Node.Mapping set(Node.Mapping document, String dottedKey, Node value) {
        List<String> path = List.of(dottedKey.split("\\.", dottedKey.startsWith("sweep.") ? 2 : -1));
        BadInputException.require(
                !path.contains(""),
                value.origin().problem("'" + dottedKey + "' is no key. Write one like segment.seconds."));
        return (Node.Mapping) set(withDefaultList(document, path), "", path, value);
    }

    /** An item of a list that the file leaves out is one of the default's. */
    private static Node.Mapping withDefaultList(Node.Mapping document, List<String> path) {
        String key = spelling(document, path.get(0));
        if (path.size() < 2
                || !path.get(1).matches("\\d+")
                || !document.get(key).isNull()) {
            return document;
        }
        Node.Mapping defaults = (Node.Mapping) Nodes.of(Pipeline.DEFAULT);
        return document.with(key, defaults.get(spelling(defaults, key)));
    }

    private static Node set(Node node, String section, List<String> path, Node value) {
        if (path.isEmpty()) {
            return value;
        }
        String name = path.get(0);
        List<String> rest = path.subList(1, path.size());
        if (node instanceof Node.Sequence sequence) {
            List<Node> items = new ArrayList<>(sequence.items());
            BadInputException.require(
                    name.matches("\\d{1,6}") && Integer.parseInt(name) < items.size(),
                    value.origin()
                            .problem(section + " is a list of " + items.size() + ". Set it whole, or pick an item from "
                                    + section + ".0 on."));
            int index = Integer.parseInt(name);
            items.set(index, set(items.get(index), section, rest, value));
            return new Node.Sequence(items, sequence.origin());
        }
        Node.Mapping mapping = spelledOut(node, section, Set.of(name)) instanceof Node.Mapping given
                ? given
                : new Node.Mapping(Map.of(), value.origin());
        String key = spelling(mapping, name);
        Node.Mapping kept = value.isNull() ? mapping : withoutRivals(mapping, section, key);
        return kept.with(key, set(mapping.get(key), key, rest, value));
    }

    /** Naming a Weka classifier replaces the rule that the word named. */
    private static Node spelledOut(Node node, String section, Set<String> edited) {
        if (edited.stream().map(Declarations::normalised).anyMatch("weka"::equals)) {
            return node;
        }
        String key = KEY_OF_A_WORD.get(Declarations.normalised(section));
        return key != null && node instanceof Node.Scalar && !node.isNull()
                ? new Node.Mapping(Map.of(key, node), node.origin())
                : node;
    }

    /** Naming another source of data replaces the one that was there. */
    private static Node.Mapping withoutRivals(Node.Mapping mapping, String section, String key) {
        String source = Declarations.normalised(key);
        if (!Declarations.normalised(section).equals("data") || !DataSettings.SOURCES.contains(source)) {
            return mapping;
        }
        Node.Mapping kept = mapping;
        for (String rival : DataSettings.SOURCES) {
            kept = rival.equals(source) ? kept : kept.without(spelling(kept, rival));
        }
        return kept;
    }

    /** The key as the mapping spells it, or as given if the mapping lacks it. */
    static String spelling(Node.Mapping mapping, String key) {
        return mapping.entries().containsKey(key)
                ? key
                : mapping.entries().keySet().stream()
                        .filter(own -> Declarations.normalised(own).equals(Declarations.normalised(key)))
                        .findFirst()
                        .orElse(key);
    }
}
