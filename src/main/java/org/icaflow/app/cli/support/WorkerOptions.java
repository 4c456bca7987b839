package org.icaflow.app.cli.support;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.icaflow.base.BadInputException;
import org.icaflow.base.RecordType;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where units are computed. No choice here changes a result. */
public final class WorkerOptions {
    @Option(names = "--threads", paramLabel = "N", description = "How many threads compute. Default: all cores")
    private @Nullable Integer threads;

    @Option(names = "--spark", paramLabel = "MASTER", description = "Computes on Spark, such as spark://HOST:7077")
    private @Nullable String master;

    @Spec(Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec command;

    public Supplier<Workers> workers() {
        String spark = master;
        if (spark != null) {
            BadInputException.require(
                    threads == null,
                    "--threads does not apply to --spark. Limit a cluster with JAVA_OPTS=-Dspark.cores.max=N.");
            return () -> onSpark(spark);
        }
        int count = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
        BadInputException.require(count >= 1 && count <= 4096, "--threads must be from 1 to 4096.");
        return () -> new LocalWorkers(count);
    }

    /** By name, since the ordinary build has neither this class nor Spark. */
    private Workers onSpark(String spark) {
        Consumer<String> warn = warning -> command.commandLine().getErr().println("warning: " + warning);
        BadInputException.require(
                ClassLoader.getSystemResource("spark-version-info.properties") != null,
                "--spark needs SPARK_HOME to name the folder of a Spark 4 installation.");
        try {
            return Class.forName("org.icaflow.spark.SparkWorkers")
                    .asSubclass(Workers.class)
                    .getConstructor(String.class, Consumer.class)
                    .newInstance(spark, warn);
        } catch (ClassNotFoundException e) {
            throw new BadInputException(
                    "--spark: this package was made without Spark. Use the launcher of a checkout, or the package that"
                            + " 'mvn -Pspark package' makes there.",
                    e);
        } catch (ReflectiveOperationException e) {
            throw RecordType.rethrown(e);
        }
    }
}
