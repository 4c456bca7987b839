package org.icaflow.app.audit;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.settings.Origin;
import org.jspecify.annotations.Nullable;

/** One entity of an RO-Crate's flat JSON-LD graph. */
final class Entity {
    private final String id;
    private final Map<String, Node> values = new LinkedHashMap<>();
    private final Map<String, Set<String>> links = new LinkedHashMap<>();

    Entity(String id, String... types) {
        this.id = id;
        values.put("@id", Node.text(id));
        values.put("@type", Nodes.of(types.length == 1 ? types[0] : types));
    }

    /** Null leaves the property out. */
    Entity set(String property, @Nullable Object value) {
        if (value != null) {
            values.put(property, Nodes.of(value));
        }
        return this;
    }

    /** Adds to those that the property already refers to. */
    Entity link(String property, Entity target) {
        return link(property, target.id);
    }

    Entity link(String property, String targetId) {
        links.computeIfAbsent(property, first -> new LinkedHashSet<>()).add(targetId);
        return this;
    }

    Node node() {
        Map<String, Node> all = new LinkedHashMap<>(values);
        links.forEach((property, targets) -> {
            List<Map<String, String>> references =
                    targets.stream().map(target -> Map.of("@id", target)).toList();
            all.put(property, Nodes.of(references.size() == 1 ? references.get(0) : references));
        });
        return new Node.Mapping(all, Origin.NONE);
    }
}
