package org.icaflow.engine;

import java.util.concurrent.CompletableFuture;

/** What a walk through a route does with each unit: plan it, or run it. */
interface Resolver {
    CompletableFuture<Ref> resolve(Unit<?> unit);
}
