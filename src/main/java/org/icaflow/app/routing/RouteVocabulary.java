package org.icaflow.app.routing;

import java.util.List;
import java.util.Map;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.Supplement;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Stage;

/** The names that one family of routes can use. Every scope holds the run's {@code Pipeline} and {@code Study}. */
public record RouteVocabulary(
        List<Stage<?, ?>> stages,
        List<Fanout> fanouts,
        Map<String, Publisher> publishers,
        List<Supplement> supplements) {
    public RouteVocabulary(List<Stage<?, ?>> stages, List<Fanout> fanouts, Map<String, Publisher> publishers) {
        this(stages, fanouts, publishers, List.of());
    }
}
