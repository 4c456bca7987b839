package org.icaflow.routing;

import java.util.List;
import java.util.Map;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Stage;
import org.icaflow.publish.Publisher;
import org.icaflow.publish.Supplement;

/** The names that one family of routes can use. Every scope holds the run's {@code Pipeline} and {@code Study}. */
public record Toolbox(
        List<Stage<?, ?>> stages,
        List<Fanout> fanouts,
        Map<String, Publisher> publishers,
        List<Supplement> supplements) {
    public Toolbox(List<Stage<?, ?>> stages, List<Fanout> fanouts, Map<String, Publisher> publishers) {
        this(stages, fanouts, publishers, List.of());
    }
}
