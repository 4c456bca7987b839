package org.icaflow.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One branch of a split.
 *
 * @param labels name it, with the words of the result files' columns where there are such
 * @param value what stages in the branch find in their {@link Scope}
 * @param givens what they can read as inputs
 */
public record Part(Map<String, String> labels, Object value, List<Given> givens) {
    /** A branch that is the only one of its split, and so needs no name. */
    public static Part of(Object value) {
        return new Part(Map.of(), value, List.of());
    }

    public Part labelled(String label, Object text) {
        Map<String, String> more = new LinkedHashMap<>(labels);
        more.put(label, text.toString());
        return new Part(more, value, givens);
    }

    public Part with(Given given) {
        List<Given> more = new ArrayList<>(givens);
        more.add(given);
        return new Part(labels, value, more);
    }
}
