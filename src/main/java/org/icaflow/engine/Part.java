package org.icaflow.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.base.ScopeValue;

/**
 * One branch of a split.
 *
 * @param labels name it, with the words of the result files' columns where there are such
 * @param values what stages in the branch find in their {@link Scope}
 * @param givens what they can read as inputs
 */
public record Part(Map<String, String> labels, List<ScopeValue> values, List<Given> givens) {
    /** Without a label, which the only branch of a split does not need. */
    public static Part of(ScopeValue value) {
        return new Part(Map.of(), List.of(value), List.of());
    }

    public Part labelled(String label, Object text) {
        Map<String, String> more = new LinkedHashMap<>(labels);
        more.put(label, text.toString());
        return new Part(more, values, givens);
    }

    public Part and(ScopeValue value) {
        List<ScopeValue> more = new ArrayList<>(values);
        more.add(value);
        return new Part(labels, more, givens);
    }

    public Part with(Given given) {
        List<Given> more = new ArrayList<>(givens);
        more.add(given);
        return new Part(labels, values, more);
    }
}
