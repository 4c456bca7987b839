package org.icaflow.engine.walk;

import java.util.concurrent.CompletableFuture;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Unit;

/** What a walk through a route does with each unit: plan it, or run it. */
interface Resolver {
    CompletableFuture<Ref> resolve(Unit<?> unit);

    /** Takes what the route's {@code log} steps say. Only a run shows it. */
    default void log(String line) {}
}
