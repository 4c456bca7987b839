package org.icaflow.app.audit;

import java.util.List;
import java.util.stream.Stream;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;

/** JSON as a test looks into it. */
public record JsonView(Node node) {
    public static JsonView of(String json) {
        return new JsonView(Json.parse(json));
    }

    public JsonView get(String key) {
        return new JsonView(((Node.Mapping) node).get(key));
    }

    public boolean has(String key) {
        return node instanceof Node.Mapping mapping && !mapping.get(key).isNull();
    }

    public String text() {
        return node.inline();
    }

    public String text(String key) {
        return get(key).text();
    }

    public long number(String key) {
        return Long.parseLong(text(key));
    }

    /** One value counts as a list of one, and null as an empty list. */
    public List<JsonView> list() {
        return node instanceof Node.Sequence sequence
                ? sequence.items().stream().map(JsonView::new).toList()
                : Stream.of(this).filter(single -> !node.isNull()).toList();
    }

    public List<JsonView> list(String key) {
        return get(key).list();
    }

    public List<String> texts(String key) {
        return list(key).stream().map(JsonView::text).toList();
    }

    /** That key of each item of this list. */
    public List<String> each(String key) {
        return list().stream().map(item -> item.text(key)).toList();
    }

    /** The first item of this list with that value. */
    public JsonView where(String key, String value) {
        return list().stream()
                .filter(item -> item.text(key).equals(value))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + key + " " + value + " in " + text()));
    }
}
