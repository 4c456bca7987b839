package org.icaflow.engine;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;

/**
 * All that a route can name.
 *
 * @param code for each stage that is not ours, the hash of the jar that holds it
 * @param publishers the names that {@code publish:} takes
 */
public record Catalog(
        List<Stage<?, ?>> stages, Map<String, String> code, List<Fanout> fanouts, Set<String> publishers) {
    public Stage<?, ?> stage(String name) {
        List<String> names = stages.stream().<String>map(Stage::name).toList();
        return stages.get(indexOf(name, names, "stage"));
    }

    public Fanout fanout(String name) {
        return fanouts.get(indexOf(name, fanouts.stream().map(Fanout::name).toList(), "split or branch"));
    }

    public void requirePublisher(String name) {
        indexOf(name, publishers.stream().sorted().toList(), "publisher");
    }

    private static int indexOf(String name, List<String> names, String kind) {
        if (!names.contains(name)) {
            throw new BadInputException("unknown " + kind + " '" + name + "' (" + Spelling.advice(name, names) + ")");
        }
        return names.indexOf(name);
    }
}
