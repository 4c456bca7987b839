package org.icaflow.engine.settings;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A value that differs between two documents, under its dotted key. */
public record Change(String key, String before, String after) {
    public static List<Change> between(Node before, Node after) {
        List<Change> changes = new ArrayList<>();
        collect("", before, after, changes);
        return changes;
    }

    private static void collect(String key, Node before, Node after, List<Change> changes) {
        if (before instanceof Node.Mapping old && after instanceof Node.Mapping now) {
            Set<String> keys = new LinkedHashSet<>(old.entries().keySet());
            keys.addAll(now.entries().keySet());
            for (String inner : keys) {
                collect(key.isEmpty() ? inner : key + "." + inner, old.get(inner), now.get(inner), changes);
            }
        } else if (!Nodes.canonical(before)
                .inline()
                .equals(Nodes.canonical(after).inline())) {
            changes.add(new Change(key, shown(before), shown(after)));
        }
    }

    private static String shown(Node node) {
        return node.isNull() ? "(not set)" : node.inline();
    }

    @Override
    public String toString() {
        return key + ": " + before + " -> " + after;
    }
}
