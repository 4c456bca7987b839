package org.icaflow.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.icaflow.launch.Shell.ICAFLOW;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** On one cluster with Kryo and a collector among its defaults. The last test kills one of its two workers. */
@Tag("spark")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SparkTest {
    private static final Path CLUSTER = ICAFLOW.resolveSibling("scripts/spark-cluster");
    private static final String PIPELINE = """
            route: route.yaml
            data: {bids: my data}
            segment: {events: {a: rest, b: task}}
            components: {iterations: 10}
            preselect: {keep: 8}
            select: [{search: forward, criterion: nearest-neighbour, size: 2}, {search: branch-and-bound, size: 2}]
            classify: [linear, {weka: trees.J48}]
            validate: {protocols: [subjects], folds: 2, permutations: 3}
            stages: {winsorise: {tail: 0.1}}
            """;

    @TempDir
    static Path folder;

    private static Shell shell;
    private static String master;

    @BeforeAll
    static void runLocallyAndStartTheCluster() throws Exception {
        Project project = new Project(folder);
        project.write("study.yaml", PIPELINE);
        String route = Files.readString(Path.of("routes/feature-components.yaml"));
        project.write("route.yaml", route.replaceAll("( *- to: stage:)standardise", "$1winsorise\n$0"));
        writeStudy(project);
        Path jar = ExampleJar.build(folder.resolve("my stage.jar"), source -> source);
        project.write("conf/spark-defaults.conf", """
        spark.serializer org.apache.spark.serializer.KryoSerializer
        spark.kryo.registrationRequired true
        spark.executor.defaultJavaOptions -XX:+UseSerialGC
        """);
        // These JVMs share few cores and have little to compute, so the optimising compiler only slows them.
        shell = Shell.in(folder)
                .with("ICAFLOW_CLASSPATH", jar)
                .with("SPARK_CONF_DIR", folder.resolve("conf"))
                .with("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
        run("local").finish().succeeded();
        master = shell.run(CLUSTER, "start", "cluster", freePort())
                .succeeded()
                .out()
                .strip();
    }

    @AfterAll
    static void stopTheCluster() throws Exception {
        Shell.in(folder).run(CLUSTER, "stop", "cluster").succeeded();
    }

    /** Each header names its data file, and the events are inherited from two folders up. */
    private static void writeStudy(Project project) throws IOException {
        project.write("my data/dataset_description.json", "{\"Name\": \"noise\", \"BIDSVersion\": \"1.9.0\"}");
        project.write("my data/task-x_events.tsv", "onset\tduration\ttrial_type\n0\t12\ta\n12\t12\tb\n");
        for (int subject = 1; subject <= 4; subject++) {
            String name = "sub-" + subject + "_task-x_eeg";
            Path header = project.write("my data/sub-" + subject + "/eeg/" + name + ".vhdr", """
                    Brain Vision Data Exchange Header File Version 1.0
                    [Common Infos]
                    DataFile=$b.eeg
                    DataFormat=BINARY
                    DataOrientation=MULTIPLEXED
                    NumberOfChannels=3
                    SamplingInterval=7812.5
                    [Binary Infos]
                    BinaryFormat=INT_16
                    [Channel Infos]
                    Ch1=Fz,,0.1,uV
                    Ch2=Cz,,0.1,uV
                    Ch3=Pz,,0.1,uV
                    """);
            Random random = new Random(subject);
            ByteBuffer samples = ByteBuffer.allocate(Short.BYTES * 3 * 128 * 24).order(ByteOrder.LITTLE_ENDIAN);
            while (samples.hasRemaining()) {
                samples.putShort((short) (200 * random.nextGaussian()));
            }
            Files.write(header.resolveSibling(name + ".eeg"), samples.array());
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static Shell.Started run(String name, String... options) throws IOException {
        Stream<Object> words =
                Stream.of(ICAFLOW, "run", "study.yaml", "--store", name + "/store", "--out", name + "/out");
        return shell.start(Stream.concat(words, Stream.of(options)).toArray());
    }

    private static Project hasTheLocalResults(String name) throws IOException {
        return hasTheResultsOf("local", name);
    }

    private static Project hasTheResultsOf(String model, String name) throws IOException {
        Project project = new Project(folder.resolve(name));
        Project local = new Project(folder.resolve(model));
        try (Stream<Path> files = Files.list(local.out())) {
            assertThat(files.filter(file -> file.toString().endsWith(".csv")))
                    .isNotEmpty()
                    .allSatisfy(csv ->
                            assertThat(project.out().resolve(csv.getFileName())).hasSameBinaryContentAs(csv));
        }
        assertThat(project.summary().get("headline")).isEqualTo(local.summary().get("headline"));
        return project;
    }

    /** Over all runs so far. */
    private static long tasksOfTheFirstWorker() throws IOException {
        long tasks = 0;
        try (Stream<Path> files = Files.walk(folder.resolve("cluster/worker1"), 3)) {
            for (Path log : files.filter(file -> file.endsWith("stderr")).toList()) {
                tasks += Files.readString(log)
                        .lines()
                        .filter(line -> line.contains("Running task"))
                        .count();
            }
        }
        return tasks;
    }

    @Test
    @Order(1)
    void theClusterGivesTheSameBytesUnderTheSameKeys() throws Exception {
        run("whole", "--spark", master).finish().succeeded();
        assertThat(hasTheLocalResults("whole").executed()).containsKeys("features", "permute", "winsorise");

        run("whole").finish().succeeded();

        assertThat(hasTheLocalResults("whole").executed()).isEmpty();
    }

    @Test
    @Order(1)
    void everyInputAndTheEffectsTravel() throws Exception {
        String[] all = {
            "--set=inputs=[combined, signal, spectrum, covariance, broadband, waveform, xdawn, csp]",
            "--set=select={search: none}",
            "--set=classify=ridge",
            "--set=validate.permutations=0"
        };
        run("inputs-here", all).finish().succeeded();
        run(
                        "inputs-there",
                        Stream.concat(Stream.of(all), Stream.of("--spark", master))
                                .toArray(String[]::new))
                .finish()
                .succeeded();
        assertThat(hasTheResultsOf("inputs-here", "inputs-there").executed())
                .containsKeys("segments", "tangent", "xdawn", "csp", "combine", "effects");
    }

    @Test
    @Order(2)
    void aKilledDriverResumes() throws Exception {
        try (Shell.Started killed = run("driver", "--spark", master)) {
            killed.await(() -> killed.said().contains("features 4/4"));
        }

        shell.run(ICAFLOW, "resume", "--store", "driver/store", "--spark", master)
                .succeeded();

        assertThat(hasTheLocalResults("driver").executed())
                .containsKey("select")
                .doesNotContainKey("features");
    }

    @Test
    @Order(3)
    void aKilledWorkerLosesNothing() throws Exception {
        long before = tasksOfTheFirstWorker();
        try (Shell.Started running = run("worker", "--spark", master)) {
            running.await(() -> tasksOfTheFirstWorker() >= before + 3);
            long id = Long.parseLong(
                    Files.readString(folder.resolve("cluster/worker1.pid")).strip());
            ProcessHandle worker = ProcessHandle.of(id).orElseThrow();
            List<ProcessHandle> executors = worker.descendants().toList();
            worker.destroyForcibly();
            executors.forEach(ProcessHandle::destroyForcibly);

            assertThat(executors).isNotEmpty();
            running.finish().succeeded();
        }
        hasTheLocalResults("worker");
    }

    @Test
    @Order(0)
    void anUnreachableMasterIsRefused() throws Exception {
        String closed = "spark://127.0.0.1:" + freePort();

        assertThat(run("nowhere", "--spark", closed).finish().refusal()).contains(closed, "cannot be reached");
    }
}
