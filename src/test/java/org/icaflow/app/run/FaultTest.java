package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Workers;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.order.FitState;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, interrupted and starved. */
@Tag("processes")
@DisabledOnOs(OS.WINDOWS)
class FaultTest {
    /** The full test is -Dicaflow.kills=50. */
    private static final int KILLS = Integer.getInteger("icaflow.kills", 4);

    private static final int KILLED = 128 + 9;
    private static final String PIPELINE = """
            name: tiny
            data: {manifest: study.csv, rate: 128, unit: uV}
            preselect: {keep: 6}
            select: [{search: forward, criterion: inter-intra, size: 2}]
            classify: [linear, quadratic]
            validate: {folds: 2, permutations: 3}
            """;

    /** Where in a run's life a kill is aimed: at a random time after the sign that the phase has begun. */
    private enum Phase {
        MIGRATING,
        COMPUTING,
        PUBLISHING
    }

    @TempDir
    static Path shared;

    private static TinyStudy unbroken;
    private static long units;

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("icaflow.seed", 1));

    @BeforeAll
    static void runUnbroken() {
        unbroken = newStudy(shared);
        unbroken.run();
        units = unbroken.json("runs").list().get(0).number("executed");
    }

    private static TinyStudy newStudy(Path folder) {
        TinyStudy study = TinyStudy.in(folder);
        study.project().write("study.yaml", PIPELINE);
        return study;
    }

    private static Launched run(TinyStudy study, String before, String... javaOptions) throws IOException {
        Project project = study.project();
        return Launched.start(
                project, before, List.of(javaOptions), "run", study.file("study.yaml"), "--out", project.out());
    }

    private static long stored(TinyStudy study) {
        return Long.parseLong(
                study.sql("SELECT COUNT(DISTINCT unit_key) FROM audit_units").get(0));
    }

    /** The store is sound, and the rest of the work is done once and gives the unbroken run's bytes. */
    private void assertGoesOn(TinyStudy study) {
        study.json("verify");
        long kept = stored(study);
        List<String> statuses = study.json("runs").each("status");
        if (!statuses.isEmpty() && !statuses.contains("done") && random.nextBoolean()) {
            study.json("resume");
        } else {
            study.run();
        }
        long executed = study.project().executed().values().stream()
                .mapToLong(count -> count)
                .sum();
        // A unit can be safe an instant before its run lists it.
        assertThat(executed).isLessThanOrEqualTo(units - kept);
        assertThat(study.sql("SELECT unit_key FROM audit_units GROUP BY unit_key HAVING COUNT(DISTINCT made_by) > 1"))
                .isEmpty();
        assertThat(study.results()).isEqualTo(unbroken.results());
        assertThat(study.project().out()).isDirectoryNotContaining("glob:**{.yours.*,.partial,.icaflow-writing}");
        study.json("verify");
    }

    /** The most units that the progress lines called finished. */
    private static long reported(String output) {
        return Pattern.compile("\\((\\d+)/\\d+ in all")
                .matcher(output)
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .max()
                .orElse(0);
    }

    private static BooleanSupplier sign(Phase phase, TinyStudy study, Launched launched) {
        return switch (phase) {
            case MIGRATING -> () -> Files.exists(study.project().store().resolve("next.mv.db"));
            case COMPUTING -> () -> launched.output().contains("to compute");
            case PUBLISHING -> () -> Files.exists(study.project().out().resolve("run.json"));
        };
    }

    /** How long each phase lasts on this machine, in milliseconds. */
    private Map<Phase, Long> lengths() throws Exception {
        TinyStudy study = newStudy(folder.resolve("timed"));
        Map<Phase, Long> lengths = new EnumMap<>(Phase.class);
        try (Launched launched = run(study, "")) {
            for (Phase phase : Phase.values()) {
                launched.await(sign(phase, study, launched));
                long began = System.nanoTime();
                launched.await(
                        switch (phase) {
                            case MIGRATING -> () -> Files.exists(study.database());
                            case COMPUTING -> sign(Phase.PUBLISHING, study, launched);
                            case PUBLISHING -> () -> false;
                        });
                lengths.put(phase, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began) + 1);
            }
            assertThat(launched.exitCode()).as(launched::output).isZero();
        }
        assertThat(study.results()).isEqualTo(unbroken.results());
        return lengths;
    }

    @Test
    void aRunThatIsKilledAtAnyMomentGoesOnToTheSameBytes() throws Exception {
        Map<Phase, Long> lengths = lengths();
        List<Phase> turns =
                List.of(Phase.MIGRATING, Phase.COMPUTING, Phase.PUBLISHING, Phase.COMPUTING, Phase.COMPUTING);
        int kills = 0;
        for (int attempt = 0; kills < KILLS; attempt++) {
            assertThat(attempt).as("runs that ended before their kill").isLessThan(3 * KILLS + 5);
            Phase phase = turns.get(kills % turns.size());
            TinyStudy study = newStudy(folder.resolve("kill " + attempt));
            Launched launched = run(study, "");
            try (launched) {
                launched.await(sign(phase, study, launched));
                // The first kill comes at once, and so surely within the migration.
                long delay = kills == 0 ? 0 : random.nextLong(lengths.get(phase));
                launched.process().waitFor(delay, TimeUnit.MILLISECONDS);
            }
            assertThat(launched.exitCode()).as(launched::output).isIn(0, KILLED);
            if (launched.exitCode() == KILLED) {
                kills++;
                boolean migrated = Files.exists(study.database());
                assertThat(stored(study)).as(launched::output).isGreaterThanOrEqualTo(reported(launched.output()));
                List<String> statuses = study.json("runs").each("status");
                System.out.println("kill " + kills + ": migrated " + migrated + ", " + stored(study) + " of " + units
                        + " units kept, " + statuses);
                assertThat(statuses).isSubsetOf("interrupted", "done");
                assertGoesOn(study);
            }
        }
    }

    @Test
    void othersAreToldWhoHoldsTheStoreAndAnInterruptKeepsWhatIsFinished() throws Exception {
        TinyStudy study = newStudy(folder);
        try (Launched launched = run(study, "")) {
            launched.awaitOutput("features 6/6");
            launched.signal("STOP");
            for (Project.Result refused : List.of(
                    study.project().run(study.file("study.yaml")), study.command("pin", "last"), study.command("gc"))) {
                assertThat(refused.code()).isEqualTo(3);
                assertThat(refused.err())
                        .contains("process " + launched.process().pid(), "running tiny");
            }
            assertThat(study.json("runs").each("status")).containsExactly("running");
            // Started in the background, a process ignores INT; Java treats TERM alike.
            launched.signal("INT");
            launched.signal("TERM");
            launched.signal("CONT");
            assertThat(launched.exitCode()).isIn(128 + 2, 128 + 15);
            assertThat(launched.output())
                    .contains("was interrupted", "icaflow resume")
                    .doesNotContain("error", "\tat ");
            assertThat(stored(study)).as(launched::output).isGreaterThanOrEqualTo(reported(launched.output()));
        }
        assertThat(study.json("runs").each("status")).containsExactly("interrupted");
        assertGoesOn(study);
    }

    @Test
    void aFullDiskStopsTheRunWithAdviceAndCostsNothingFinished() throws Exception {
        long whole = Files.size(unbroken.database());
        for (long limit : List.of(8_192L, whole / 4, whole / 2)) {
            TinyStudy study = newStudy(folder.resolve("limit " + limit));
            try (Launched launched = run(study, "ulimit -f " + limit / 512 + ";")) {
                assertThat(launched.exitCode()).as(launched::output).isEqualTo(1);
                assertThat(launched.output())
                        .contains("is full", "the same command")
                        .doesNotContain("\tat ");
                assertThat(stored(study)).as(launched::output).isGreaterThanOrEqualTo(reported(launched.output()));
            }
            assertGoesOn(study);
        }
    }

    @Test
    void gcThatIsKilledOrRunsOutOfDiskLeavesTheStoreAsItWas() throws Exception {
        TinyStudy study = unbroken.copyTo(folder);
        Path next = study.project().store().resolve("next.mv.db");
        try (Launched launched = Launched.start(study.project(), "ulimit -f 200;", List.of(), "gc")) {
            assertThat(launched.exitCode()).as(launched::output).isEqualTo(1);
            assertThat(launched.output()).contains("is full");
        }
        assertThat(next).doesNotExist();
        try (Launched launched = Launched.start(study.project(), "", List.of(), "gc")) {
            launched.await(() -> Files.exists(next));
        }
        String record =
                "SELECT CONCAT_WS(' ', run, unit, unit_key, artifact) FROM audit_units UNION SELECT sha256 FROM audit_artifacts ORDER BY 1";
        assertThat(study.sql(record)).isEqualTo(unbroken.sql(record));
        assertGoesOn(study);
        assertThat(next).doesNotExist();
    }

    @Test
    void aRunThatIsShortOfMemorySaysSoAndGoesOnWithMore() throws Exception {
        TinyStudy study = newStudy(folder);
        study.project().write("study.yaml", "route: features\ndata: {simulate: {subjects: 3, seconds: 500}}\n");
        try (Launched launched = run(study, "", "-Xmx48m")) {
            assertThat(launched.exitCode()).as(launched::output).isEqualTo(1);
            assertThat(launched.output()).contains("ran out of memory", "-Xmx").doesNotContain("\tat ");
        }
        study.json("verify");
        long kept = stored(study);
        assertThat(study.json("resume").list("stages").stream()
                        .mapToLong(stage -> stage.number("reused"))
                        .sum())
                .isGreaterThanOrEqualTo(kept);
        assertThat(study.project().result("features.csv").lines()).hasSize(1 + 3 * 500);
    }

    /** The fit would outlast any test, so the second attempt is stopped once it has been handed its state. */
    @Test
    void aLongUnitIsHandedTheCheckpointOfAnInterruptedRun() throws Exception {
        TinyStudy study = new TinyStudy(new Project(folder));
        study.project().write("study.yaml", """
                route: ica
                data: {simulate: {mixture: {samples: 100000}}}
                ica: {algorithm: fastica, iterations: 1000000, tolerance: 0}
                """);
        // On a terminal, progress is shown as soon as a checkpoint is saved.
        try (Launched launched = run(study, "", "-Dicaflow.terminal=true")) {
            launched.awaitOutput("ica: iteration");
            launched.signal("TERM");
            assertThat(launched.exitCode()).isEqualTo(128 + 15);
        }
        List<Interim> handed = new CopyOnWriteArrayList<>();
        Job job = PipelineFile.read(study.file("study.yaml"), List.of())
                .with(List.of(), null, study.project().out());
        Supplier<Workers> workers = () -> new Intercepted(new LocalWorkers(1), (unit, scratch) -> {
            if (unit.stage().name().equals("ica")) {
                scratch.last()
                        .ifPresent(state ->
                                handed.add(Decoder.decode(state, FitState.class).interim()));
                throw new IllegalStateException("far enough");
            }
        });
        new Runner(study.project().store(), workers, new Watcher() {}).run(job);
        assertThat(handed).singleElement().matches(state -> state.soFar().iterations() > 0);
    }
}
