package org.icaflow.engine.walk;

import java.util.List;
import org.icaflow.engine.Given;
import org.icaflow.engine.Scope;

/** What the first message of a route holds. */
public record Start(Scope scope, List<Given> givens) {}
