package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.audit.OnACopy;
import org.icaflow.app.audit.Recorded;
import org.icaflow.base.StageCount;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Workers;
import org.icaflow.engine.store.Store;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A store while a run is writing to it. */
class WatchingTest extends OnACopy {
    private CountDownLatch reached;
    private CompletableFuture<Boolean> mayGoOn;

    @BeforeEach
    void closeTheGate() {
        reached = new CountDownLatch(1);
        mayGoOn = new CompletableFuture<>();
    }

    /** Returns once the run has stopped before its first classifier, with all that it has done so far committed. */
    private CompletableFuture<Outcome> runUpToClassify() throws InterruptedException {
        Job job = PipelineFile.read(study.file("study.yaml"), List.of("classify=[quadratic]"))
                .with(List.of(), null, study.project().out());
        Supplier<Workers> workers = () -> new Intercepted(new LocalWorkers(1), (unit, scratch) -> {
            if (unit.stage().name().equals("classify")) {
                reached.countDown();
                mayGoOn.join();
            }
        });
        CompletableFuture<Outcome> run =
                Background.start(() -> new Runner(study.project().store(), workers, new Watcher() {}).run(job));
        assertThat(reached.await(2, TimeUnit.MINUTES)).isTrue();
        return run;
    }

    @AfterEach
    void release() {
        mayGoOn.complete(true);
    }

    @Test
    void everyReadingCommandWorksMeanwhileAndASnapshotStaysAsItWas() throws InterruptedException {
        CompletableFuture<Outcome> run = runUpToClassify();

        assertThat(study.json("runs").each("status")).containsExactly("done", "running");
        assertThat(study.json("show", "last").text("status")).isEqualTo("running");
        assertThat(study.command("diff", first, "last").succeeded().out()).contains("quadratic");
        study.json("lineage", first, "--row", 1);
        assertThat(study.sql("SELECT COUNT(*) FROM audit_runs")).containsExactly("2");
        study.plan();
        study.json("predict", first, study.file("data/p1.csv"));
        study.json("verify");
        assertThat(study.command("gc").code()).isEqualTo(3);

        try (Store during = Store.read(study.project().store())) {
            String id = during.history().run("last").id();
            mayGoOn.complete(true);
            StageCount counted = run.join().summary().stages().stream()
                    .filter(stage -> stage.stage().equals("classify"))
                    .findFirst()
                    .orElseThrow();
            study.json("gc", "--keep", 1);

            assertThat(during.faults()).isEmpty();
            assertThat(Recorded.of(during, id).stages())
                    .filteredOn(stage -> stage.stage().equals("classify"))
                    .singleElement()
                    .satisfies(stage -> {
                        assertThat(stage.planned()).isGreaterThanOrEqualTo(counted.executed());
                        assertThat(stage.executed()).isZero();
                        assertThat(stage.after()).contains("select");
                    });
        }
        try (Store after = Store.read(study.project().store())) {
            assertThat(Recorded.of(after, "last").stages())
                    .isNotEmpty()
                    .allMatch(stage -> stage.executed() + stage.reused() == stage.planned());
        }
    }

    @Test
    void aRunThatWaitsStartsOnceTheOtherHasEnded() throws InterruptedException {
        CompletableFuture<Outcome> run = runUpToClassify();
        Path pipeline = study.file("study.yaml");
        assertThat(study.project().run(pipeline).code()).isEqualTo(3);
        assertThat(study.project()
                        .run(pipeline, "--wait", "--set", "data.manifest=none.csv")
                        .refusal())
                .contains("none.csv");

        List<String> notices = new ArrayList<>();
        Job job = PipelineFile.read(pipeline, List.of("classify=[quadratic]"))
                .with(List.of(), null, folder.resolve("second"));
        Outcome waited = new Runner(study.project().store(), () -> new LocalWorkers(1), new Watcher() {})
                .run(job, notice -> {
                    notices.add(notice);
                    mayGoOn.complete(true);
                });

        assertThat(notices).singleElement().asString().contains("running tiny", "Waiting");
        assertThat(waited.summary().stages()).allMatch(stage -> stage.executed() == 0);
        assertThat(study.json("runs").each("id"))
                .containsExactly(
                        first, run.join().summary().id(), waited.summary().id());
    }
}
