package org.icaflow.engine;

import java.util.List;
import java.util.function.Function;

/**
 * What a route splits over, as {@code split: {ref: NAME}}. The parts follow from settings and headers, never from a
 * stage's output, so that {@code plan} knows every unit. With at most one part it also serves as {@code branch:NAME}.
 */
public record Fanout(String name, Function<Scope, List<Part>> parts) {}
