package org.icaflow.spark;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.icaflow.engine.Scratch;

/** Sets up each executor, and gives it a line to the driver for checkpoints. Spark makes it by its name. */
public final class IcaflowPlugin implements SparkPlugin {
    /** Of the units that are out, by key. Static, because a JVM has one Spark context and Spark owns this object. */
    static final Map<String, Scratch> SCRATCHES = new ConcurrentHashMap<>();

    private static final byte[] NOTHING = {};

    @Override
    public DriverPlugin driverPlugin() {
        return new DriverPlugin() {
            @Override
            public Object receive(Object message) {
                // Spark interrupts its own threads, which the store must be spared.
                return CompletableFuture.supplyAsync(() -> answer((RemoteScratch.Request) message))
                        .join();
            }
        };
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new Outpost.Plugin();
    }

    private static byte[] answer(RemoteScratch.Request request) {
        Scratch scratch = SCRATCHES.getOrDefault(request.key(), Scratch.NONE);
        if (request instanceof RemoteScratch.Save save) {
            scratch.save(save.state(), save.progress());
            return NOTHING;
        }
        return scratch.last().orElse(NOTHING);
    }
}
