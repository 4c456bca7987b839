package org.icaflow.stages;

import java.util.List;
import java.util.Map;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Stage;

/** The names that one family of routes can use. Every scope holds the run's {@code Pipeline} and {@code Study}. */
public record Toolbox(List<Stage<?, ?>> stages, List<Fanout> fanouts, Map<String, Publisher> publishers) {}
