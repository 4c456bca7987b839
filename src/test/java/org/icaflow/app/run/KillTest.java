package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.store.ReleasedStoreTest;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills each kind of writer at a random moment of its work on the store, while a reader is at work. The full test is
 * -Dicaflow.kills=1000; -Dicaflow.archive=FILE gives the killed processes a class-data archive.
 */
@Tag("processes")
@DisabledOnOs(OS.WINDOWS)
class KillTest {
    private static final int KILLS = Integer.getInteger("icaflow.kills", 5);
    private static final int KILLED = 128 + 9;
    private static final String UNITS =
            "SELECT CONCAT_WS(' ', run, unit, stage, scope, outcome, inputs, unit_key, artifact, made_by) FROM audit_units";
    private static final String PIPELINE = """
            data: {table: table.csv, subjects: distinct}
            select: [{search: forward, criterion: inter-intra, size: 2}]
            classify: [linear]
            validate: {folds: 2, permutations: 3}
            """;

    /** @param start the project before the command, which is only ever copied */
    private record Writer(String name, TinyStudy start, Function<TinyStudy, List<Object>> words) {}

    /**
     * What the command leaves when it is not killed.
     *
     * @param millis from taking the store's lock to the end of the process
     */
    private record Unbroken(List<String> outcome, long millis) {}

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("icaflow.seed", 1));
    private final AtomicInteger readings = new AtomicInteger();

    private TinyStudy tableStudy(String name, int runs) {
        TinyStudy study = new TinyStudy(new Project(folder.resolve(name)));
        Random values = new Random(2);
        study.project()
                .write(
                        "table.csv",
                        IntStream.range(0, 24)
                                .mapToObj(row -> (row % 2 == 0 ? "a," : "b,") + values.nextInt(99) + ","
                                        + values.nextInt(99) + "," + values.nextInt(99) + "\n")
                                .collect(Collectors.joining("", "label,x,y,z\n", "")));
        study.project().write("study.yaml", PIPELINE);
        IntStream.range(0, runs).forEach(run -> study.run("--set", "seed=" + (10 * runs + run)));
        return study;
    }

    private List<Writer> writers() throws IOException {
        TinyStudy threeRuns = tableStudy("three runs", 3);
        return List.of(
                new Writer(
                        "run",
                        tableStudy("no run", 0),
                        study -> List.of(
                                "run",
                                study.file("study.yaml"),
                                "--out",
                                study.project().out())),
                new Writer(
                        "merge",
                        tableStudy("one run", 1),
                        study -> List.of("merge", threeRuns.project().store())),
                new Writer("gc", threeRuns, study -> List.of("gc", "--keep", 2)),
                new Writer(
                        "migration of format 1",
                        ReleasedStoreTest.unpack("format-1.zip", folder.resolve("format 1")),
                        study -> List.of("pin", "last")),
                new Writer(
                        "migration of format 2",
                        ReleasedStoreTest.unpack("format-2-recommended.zip", folder.resolve("format 2")),
                        study -> List.of("pin", "last")));
    }

    /** The results of a run; after the other commands, all units and the artifacts, whose bytes verify has checked. */
    private static List<String> outcome(Writer writer, TinyStudy study) {
        return writer.name().equals("run")
                ? study.results().entrySet().stream().map(Object::toString).toList()
                : study.sql(UNITS + " UNION SELECT sha256 FROM audit_artifacts ORDER BY 1");
    }

    /** Returns once the process has the store's lock. */
    private static Launched launch(Writer writer, TinyStudy study) throws IOException, InterruptedException {
        List<String> options = Stream.ofNullable(System.getProperty("icaflow.archive"))
                .map(archive -> "-XX:SharedArchiveFile=" + archive)
                .toList();
        Launched launched = Launched.start(
                study.project(), "", options, writer.words().apply(study).toArray());
        launched.await(() -> Files.exists(study.project().store().resolve("holder")));
        return launched;
    }

    private Unbroken unbroken(Writer writer) throws IOException, InterruptedException {
        TinyStudy study = writer.start().copyTo(folder.resolve("unbroken " + writer.name()));
        try (Launched launched = launch(writer, study)) {
            long began = System.nanoTime();
            assertThat(launched.exitCode()).as(launched::output).isZero();
            long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began) + 1;
            return new Unbroken(outcome(writer, study), millis);
        }
    }

    /** Reads the store until told to stop, and gives the keys of the latest run's units that it has seen finished. */
    private Set<String> watch(TinyStudy study, AtomicBoolean stop) {
        Set<String> finished = new HashSet<>();
        do {
            long began = System.nanoTime();
            try (Store store = Store.read(study.project().store())) {
                assertThat(store.faults()).isEmpty();
                List<RunRecord> runs = store.history().runs();
                if (!runs.isEmpty()) {
                    store.history()
                            .units(runs.get(runs.size() - 1).id())
                            .forEach(unit -> finished.add(unit.execution().key()));
                }
            }
            readings.incrementAndGet();
            // Leaves the writer half of the time.
            LockSupport.parkNanos(System.nanoTime() - began);
        } while (!stop.get());
        return finished;
    }

    /** False if the process had ended by then. */
    private boolean kill(Writer writer, Unbroken unbroken, Path place) throws IOException, InterruptedException {
        TinyStudy study = writer.start().copyTo(place);
        AtomicBoolean stop = new AtomicBoolean();
        Launched launched = launch(writer, study);
        CompletableFuture<Set<String>> reader = Background.start(() -> watch(study, stop));
        try (launched) {
            launched.process().waitFor(random.nextLong(unbroken.millis()), TimeUnit.MILLISECONDS);
        }
        stop.set(true);
        Set<String> finished = reader.join();
        assertThat(launched.exitCode()).as(launched::output).isIn(0, KILLED);

        study.json("verify");
        try (Store store = Store.read(study.project().store())) {
            assertThat(finished).allMatch(key -> store.ledger().find(key).isPresent());
        }
        study.json(writer.words().apply(study).toArray());
        assertThat(outcome(writer, study)).isEqualTo(unbroken.outcome());
        if (writer.name().equals("run")) {
            assertThat(study.sql(
                            "SELECT unit_key FROM audit_units GROUP BY unit_key HAVING COUNT(DISTINCT made_by) > 1"))
                    .isEmpty();
        }
        study.json("verify");
        assertThat(study.project().store()).isDirectoryNotContaining("glob:**/{next.*,*.partial,holder}");
        return launched.exitCode() == KILLED;
    }

    @Test
    void noKillLosesAFinishedUnitOrChangesAByte() throws IOException, InterruptedException {
        List<Writer> writers = writers();
        List<Unbroken> unbroken = new ArrayList<>();
        for (Writer writer : writers) {
            unbroken.add(unbroken(writer));
        }
        for (int kills = 0, attempt = 0; kills < KILLS; attempt++) {
            assertThat(attempt).as("commands that ended before their kill").isLessThan(5 * KILLS + 20);
            int turn = kills % writers.size();
            if (kill(writers.get(turn), unbroken.get(turn), folder.resolve("attempt " + attempt))) {
                kills++;
                System.out.println(
                        "kill " + kills + ": " + writers.get(turn).name() + "; " + readings + " readings so far");
            }
        }
    }
}
