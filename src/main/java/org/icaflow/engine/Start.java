package org.icaflow.engine;

import java.util.List;

/** What the first message of a route holds. */
public record Start(Scope scope, List<Given> givens) {}
