package org.icaflow.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.util.Utils;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.Computed;
import org.icaflow.engine.Failures;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Stage;
import org.icaflow.engine.artifact.Decoder;
import org.jspecify.annotations.Nullable;

/** icaflow within one executor: computes orders, and keeps the inputs that they share. */
final class Outpost {
    private static volatile @Nullable Outpost current;

    /** Spark starts this before the executor takes any task. */
    static final class Plugin implements ExecutorPlugin {
        @Override
        public void init(PluginContext context, Map<String, String> fromDriver) {
            try {
                // Spark clears its local folders when the application ends, and the recordings' copies with them.
                Path folder = Files.createTempDirectory(Path.of(Utils.getLocalDir(context.conf())), "icaflow");
                current = new Outpost(context, folder);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final Catalog catalog = Vocabularies.catalog();
    private final Memo memo = new Memo();
    private final PluginContext context;
    private final Unpacker unpacker;

    /** A pool for each of Spark's task threads keeps a unit's kernels to the cores that its task was given. */
    @SuppressWarnings("ThreadLocalUsage") // An executor has one outpost.
    private final ThreadLocal<LocalWorkers> cores;

    private Outpost(PluginContext context, Path folder) {
        this.context = context;
        unpacker = new Unpacker(folder, memo);
        cores = ThreadLocal.withInitial(() -> new LocalWorkers(context.conf().getInt("spark.task.cpus", 1)));
    }

    static Outpost current() {
        return Objects.requireNonNull(current, "spark.plugins lacks icaflow's plugin");
    }

    /** A failure of the unit's own is a reply too, since Spark would only repeat it. */
    Reply fulfil(WorkOrder order) {
        try {
            Computed computed = Failures.await(cores.get().start(() -> compute(catalog.stage(order.stage()), order)));
            List<String> warnings =
                    computed.warnings().stream().map(unpacker::withDriversPaths).toList();
            return new Reply.Done(computed.artifact(), warnings, computed.seconds());
        } catch (OutOfMemoryError e) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return new Reply.Failed("An executor ran out of memory with a heap of " + megabytes
                    + " MB. Give it more, as in JAVA_OPTS=-Dspark.executor.memory=" + 2 * megabytes + "m.");
        } catch (RuntimeException | LinkageError e) {
            return new Reply.Failed(unpacker.withDriversPaths(Failures.explain(e)));
        }
    }

    @SuppressWarnings("unchecked") // The driver took the class from this stage's settings.
    private <S extends Record> Computed compute(Stage<S, ?> stage, WorkOrder order) {
        // Libraries look for their services through it, and a pool's threads start with one that lacks our jars.
        Thread.currentThread().setContextClassLoader(Outpost.class.getClassLoader());
        S settings = (S) Decoder.decode(order.settings(), Unpacker.classNamed(order.settingsType()));
        List<Input> inputs = order.inputs().stream().map(unpacker::unpack).toList();
        return Computed.by(stage, settings, new Inputs(inputs, memo, new RemoteScratch(order.key(), context)));
    }
}
