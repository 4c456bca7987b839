package org.icaflow.spark;

import java.io.Serializable;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.plugin.PluginContext;
import org.icaflow.engine.Scratch;

/** A long unit's checkpoints, sent from its executor to the driver's store. */
final class RemoteScratch implements Scratch {
    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(5);

    /** The driver answers each with bytes: the last state, or none. */
    sealed interface Request extends Serializable {
        String key();
    }

    record Load(String key) implements Request {}

    record Save(String key, byte[] state, String progress) implements Request {}

    private final String key;
    private final PluginContext driver;
    private volatile long lastSaved = System.nanoTime();

    RemoteScratch(String key, PluginContext driver) {
        this.key = key;
        this.driver = driver;
    }

    @Override
    public Optional<byte[]> last() {
        return Optional.of(ask(new Load(key))).filter(state -> state.length > 0);
    }

    @Override
    public boolean isDue() {
        return System.nanoTime() - lastSaved > INTERVAL;
    }

    @Override
    public void save(byte[] state, String progress) {
        ask(new Save(key, state, progress));
        lastSaved = System.nanoTime();
    }

    private byte[] ask(Request request) {
        try {
            return (byte[]) driver.ask(request);
        } catch (Exception e) {
            throw new IllegalStateException("the driver did not answer an executor", e);
        }
    }
}
