package org.icaflow.spark;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.icaflow.analysis.custom.CustomStages;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Failures;

/** Connects to a Spark master, with the jars and settings that executors need. */
final class Cluster {
    private static final String STANDALONE = "spark://";
    private static final int SECONDS_TO_CONNECT = 45;
    private static final int MILLISECONDS_TO_KNOCK = 5000;

    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.app.name",
            "icaflow",
            "spark.ui.enabled",
            "false",
            "spark.ui.retainedJobs",
            "100",
            "spark.ui.retainedStages",
            "100",
            "spark.driver.maxResultSize",
            "0",
            // The heap is for the units; broadcasts that do not fit go to disk.
            "spark.memory.fraction",
            "0.25",

            // No collector is named: Java refuses to start with two, and a cluster may have chosen its own.
            "spark.executor.extraJavaOptions",
            "-Djava.awt.headless=true",
            "spark.executorEnv.LC_ALL",
            "C.UTF-8");

    private Cluster() {}

    static JavaSparkContext connect(String master) {
        List<InetSocketAddress> addresses = addresses(master);
        SparkConf conf = settings(master, addresses);
        try {
            return CompletableFuture.supplyAsync(
                            () -> start(conf, addresses), task -> daemon(task).start())
                    .orTimeout(SECONDS_TO_CONNECT, TimeUnit.SECONDS)
                    .join();
        } catch (CompletionException e) {
            Throwable cause = Failures.unwrapped(e);
            String reason = cause instanceof TimeoutException
                    ? "no Spark master answered within " + SECONDS_TO_CONNECT + " s"
                    : firstLine(cause);
            throw new BadInputException(
                    "--spark " + master + ": " + reason + ". Check the address, that the master is running, and that"
                            + " SPARK_HOME holds the cluster's version of Spark.",
                    cause);
        }
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "icaflow-spark");
        thread.setDaemon(true);
        return thread;
    }

    static String firstLine(Throwable failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse(failure.toString());
    }

    private static JavaSparkContext start(SparkConf conf, List<InetSocketAddress> addresses) {
        // Spark itself would try a closed port for a minute.
        BadInputException.require(
                addresses.isEmpty() || addresses.stream().anyMatch(Cluster::answers), "the master cannot be reached");
        return new JavaSparkContext(conf);
    }

    private static boolean answers(InetSocketAddress address) {
        try (Socket socket = new Socket()) {
            socket.connect(address, MILLISECONDS_TO_KNOCK);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Those of a standalone master and its stand-bys; none for other kinds of master. */
    private static List<InetSocketAddress> addresses(String master) {
        if (!master.startsWith(STANDALONE)) {
            return List.of();
        }
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (String address : master.substring(STANDALONE.length()).split(",", -1)) {
            int colon = address.lastIndexOf(':');
            int port = address.matches(".+:\\d{1,5}") ? Integer.parseInt(address.substring(colon + 1)) : 0;
            BadInputException.require(
                    port > 0 && port <= 0xffff,
                    "--spark " + master + " needs a host and a port, as in spark://HOST:7077.");
            addresses.add(new InetSocketAddress(address.substring(0, colon), port));
        }
        return addresses;
    }

    /** Java's spark.* properties win over the installation's defaults, and those over ours. */
    private static SparkConf settings(String master, List<InetSocketAddress> addresses) {
        SparkConf conf = new SparkConf().setMaster(master);
        Properties installed = installedDefaults();
        installed
                .stringPropertyNames()
                .forEach(
                        key -> conf.setIfMissing(key, installed.getProperty(key).strip()));
        DEFAULTS.forEach(conf::setIfMissing);
        // Kryo cannot make records, and a cluster may insist on registered classes. What we send is bytes already.
        conf.set("spark.serializer", JavaSerializer.class.getName());

        boolean onThisMachine = addresses.isEmpty()
                ? master.startsWith("local")
                : addresses.stream().allMatch(Cluster::isLoopback);
        if (onThisMachine) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        append(conf, "spark.plugins", Stream.of(IcaflowPlugin.class.getName()));
        append(conf, "spark.jars", jars().map(jar -> jar.toUri().toASCIIString().replace(",", "%2C")));
        // The user's jars arrive with ours, whatever the workers' environment says.
        return conf.setExecutorEnv(CustomStages.VARIABLE, "");
    }

    private static boolean isLoopback(InetSocketAddress address) {
        return !address.isUnresolved() && address.getAddress().isLoopbackAddress();
    }

    private static void append(SparkConf conf, String key, Stream<String> items) {
        Stream<String> given = conf.contains(key) ? Stream.of(conf.get(key)) : Stream.of();
        conf.set(key, String.join(",", Stream.concat(given, items).toList()));
    }

    private static Properties installedDefaults() {
        Map<String, String> environment = System.getenv();
        String folder = environment.getOrDefault("SPARK_CONF_DIR", environment.get("SPARK_HOME") + "/conf");
        Path file = Path.of(folder, "spark-defaults.conf");
        Properties defaults = new Properties();
        if (Files.isReadable(file)) {
            try (Reader in = Files.newBufferedReader(file)) {
                defaults.load(in);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return defaults;
    }

    /** Ours, which lie in one folder, and the user's. */
    private static Stream<Path> jars() {
        Path lib = CustomStages.codeOf(Cluster.class).resolveSibling("");
        Stream<Path> ours = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath())
                .filter(jar -> lib.equals(jar.getParent()));
        for (Path entry : CustomStages.classPath()) {
            BadInputException.require(
                    !Files.isDirectory(entry),
                    CustomStages.VARIABLE + " names the folder " + entry + ", but only jars travel to a cluster.");
        }
        return Stream.concat(ours, CustomStages.classPath().stream());
    }
}
