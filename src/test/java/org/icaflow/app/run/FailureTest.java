package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.audit.OnACopy;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.Computed;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.Unit;
import org.icaflow.engine.Workers;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.StoreException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Units that fail, and what goes on from there. */
class FailureTest extends OnACopy {
    private RunSummary runWith(BiConsumer<Unit<?>, Scratch> before, String... rerun) {
        return runOn(new Intercepted(new LocalWorkers(2), before), rerun);
    }

    private RunSummary runOn(Workers workers, String... rerun) {
        Job job = PipelineFile.read(study.file("study.yaml"), List.of())
                .with(List.of(rerun), null, study.project().out());
        return new Runner(study.project().store(), () -> workers, new Watcher() {})
                .run(job)
                .summary();
    }

    private static BiConsumer<Unit<?>, Scratch> failing(String name, Error error) {
        return (unit, scratch) -> {
            if (unit.describe().equals(name)) {
                throw error;
            }
        };
    }

    @Test
    void aFailedUnitIsRecordedIndependentOnesFinishAndResumeGoesOn(@TempDir Path elsewhere) throws IOException {
        Files.delete(study.database());
        RunSummary failed = runWith(failing("features (file data/p2.csv)", new OutOfMemoryError()));
        assertThat(failed.status()).isEqualTo(RunRecord.Status.FAILED);
        assertThat(study.project().executed())
                .containsEntry("features", TinyStudy.PEOPLE - 1)
                .doesNotContainKey("layout");
        assertThat(study.json("show", "last").texts("failures"))
                .singleElement()
                .asString()
                .contains("data/p2.csv", "ran out of memory", "-Xmx");
        study.json("export", "last", "--out", study.file("crate"));
        assertThat(study.file("crate/ro-crate-metadata.json")).content().contains("FailedActionStatus");

        TinyStudy moved = study.copyTo(elsewhere);
        Files.delete(moved.file("study.yaml"));
        assertThat(moved.json("resume").text("resumes")).isEqualTo(failed.id());
        assertThat(moved.project().executed()).containsEntry("features", 1).doesNotContainKey("preprocess");
        assertThat(moved.results()).isEqualTo(base.results());
        assertThat(moved.command("resume").succeeded().err()).contains("Nothing to resume");
    }

    /** The limit only tells an end from a hang: Camel would give the dropped units 45 s. */
    @Test
    @Timeout(40)
    void aStoreThatFailsEndsTheRunWithoutWaitingForOtherUnits() {
        StoreException failure =
                catchThrowableOfType(StoreException.class, () -> Store.write(study.file("study.yaml/store"), "test"));
        Workers stalled = new Workers() {
            @Override
            public CompletableFuture<Computed> submit(Unit<?> unit, Memo memo, Scratch scratch) {
                return unit.describe().equals("features (file data/p2.csv)")
                        ? CompletableFuture.failedFuture(failure)
                        : new CompletableFuture<>();
            }

            @Override
            public int capacity() {
                return 2;
            }

            @Override
            public void close() {}
        };

        assertThatThrownBy(() -> runOn(stalled, "features")).isSameAs(failure);
    }

    @Test
    void aCopyWithoutResultsResumesIntoItsOwnFolderEvenAfterAShorterRun(@TempDir Path elsewhere) throws IOException {
        runWith(failing("labels", new StackOverflowError()), "labels");
        study.run("--until", "features");
        TinyStudy copy = study.copyTo(elsewhere);
        Files.move(copy.project().out(), copy.file("aside"));
        String original = study.project().result("run.json");

        copy.json("resume");

        assertThat(copy.results()).isEqualTo(base.results());
        assertThat(study.project().result("run.json")).isEqualTo(original);
    }

    @Test
    void theSameCommandDoesNotRerunAgainWhatABrokenRerunFinished() {
        runWith(failing("features (file data/p4.csv)", new AssertionError("planted")), "features");
        assertThat(study.plan("--rerun", "features")
                        .get("stages")
                        .where("stage", "features")
                        .number("run"))
                .isEqualTo(1);
        study.run("--rerun", "features");
        assertThat(study.project().executed()).isEqualTo(Map.of("features", 1));
        study.run("--rerun", "features");
        assertThat(study.project().executed()).isEqualTo(Map.of("features", TinyStudy.PEOPLE));
        assertThat(study.json("runs").each("id")).hasSize(4).startsWith(first);
    }

    @Test
    void aCheckpointOutlivesItsRunAndGcUntilItsUnitIsDone() {
        byte[] state = {1, 2, 3};
        runWith(
                (unit, scratch) -> {
                    scratch.save(state, "half");
                    throw new IllegalStateException("planted");
                },
                "layout");
        study.json("gc");
        List<Optional<byte[]>> found = new CopyOnWriteArrayList<>();
        runWith((unit, scratch) -> found.add(scratch.last()), "layout");
        runWith((unit, scratch) -> found.add(scratch.last()), "layout");
        assertThat(found).hasSize(2);
        assertThat(found.get(0)).hasValue(state);
        assertThat(found.get(1)).isEmpty();
    }

    @Test
    void aFileThatChangesDuringTheRunIsNotStoredUnderItsOldHashWhateverItsSizeAndTimeSay() {
        RunSummary summary = runWith(
                (unit, scratch) -> {
                    if (unit.describe().equals("features (file data/p1.csv)")) {
                        long modified = study.file("data/p1.csv").toFile().lastModified();
                        assertThat(study.record(1, 31).toFile().setLastModified(modified))
                                .isTrue();
                    }
                },
                "features");
        assertThat(summary.failures()).singleElement().asString().contains("p1.csv changed during the run");
    }

    @Test
    void aRunThatBreaksAmongItsResultFilesLeavesNoRunJsonThatSaysDone() throws IOException {
        Path obstacle = Files.createDirectories(study.project().out().resolve(".report.html.partial/full"));
        Project.Result broken = study.project().run(study.file("study.yaml"), "--set", "classify=[quadratic]");
        assertThat(broken.code()).isEqualTo(1);
        assertThat(broken.err()).contains("could not be written");
        assertThat(study.project().summary().get("status").inline()).isEqualTo("interrupted");
        Files.delete(obstacle);
        Files.delete(obstacle.getParent());
        study.run();
        assertThat(study.results()).isEqualTo(base.results());
    }
}
