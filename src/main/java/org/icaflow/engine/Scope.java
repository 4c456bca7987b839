package org.icaflow.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;

/** A place in a route: the run's values, such as its pipeline, and the part of each split around the place. */
public final class Scope {
    private final Map<String, String> labels;
    private final List<ScopeValue> values;

    private Scope(Map<String, String> labels, List<ScopeValue> values) {
        this.labels = Collections.unmodifiableMap(labels);
        this.values = values;
    }

    public static Scope of(Map<String, String> labels, ScopeValue... values) {
        return new Scope(new LinkedHashMap<>(labels), List.of(values));
    }

    public Scope enter(Part part) {
        Map<String, String> innerLabels = new LinkedHashMap<>(labels);
        innerLabels.putAll(part.labels());
        List<ScopeValue> innerValues = new ArrayList<>(values);
        innerValues.addAll(0, part.values());
        return new Scope(innerLabels, innerValues);
    }

    /** For people and for the run's record. Labels never enter a key. */
    public Map<String, String> labels() {
        return labels;
    }

    /** The innermost value of the type. */
    public <T extends ScopeValue> Optional<T> find(Class<T> type) {
        for (ScopeValue value : values) {
            if (type.isInstance(value)) {
                return Optional.of(type.cast(value));
            }
        }
        return Optional.empty();
    }

    public <T extends ScopeValue> T get(Class<T> type) {
        return find(type)
                .orElseThrow(() -> new BadInputException("The route has a step outside the split that gives it its "
                        + type.getSimpleName() + ". Move the step back in; compare with a shipped route."));
    }

    /** Such as "select (protocol subjects, fold 2)". */
    public static String describe(String stage, Map<String, String> labels) {
        return labels.isEmpty() ? stage : stage + " (" + describe(labels) + ")";
    }

    public static String describe(Map<String, String> labels) {
        return labels.entrySet().stream()
                .map(label -> label.getKey() + " " + label.getValue())
                .collect(Collectors.joining(", "));
    }
}
