package org.icaflow.app.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.base.BadInputException;
import org.icaflow.base.StageCount;
import org.icaflow.engine.Failures;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Workers;
import org.icaflow.engine.store.RunLog;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.StoreException;
import org.icaflow.engine.store.StoreInUseException;
import org.icaflow.engine.walk.Executor;
import org.icaflow.engine.walk.Journal;
import org.icaflow.engine.walk.Planner;
import org.icaflow.engine.walk.Reuse;
import org.icaflow.engine.walk.Walk;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Runs a job against a store: checks it whole, executes what is not stored, and writes the results.
 *
 * @param workers asked for only once the job has passed its checks
 * @param interrupted told the run's id when the process is ending, as after Ctrl-C, and what was finished is saved
 */
public record Runner(Path storeFolder, Supplier<Workers> workers, Watcher watcher, Consumer<String> interrupted) {
    public Runner(Path storeFolder, Supplier<Workers> workers, Watcher watcher) {
        this(storeFolder, workers, watcher, run -> {});
    }

    public Outcome run(Job job) {
        return run(job, null);
    }

    /** @param waiting told whom the run waits for, if the store is taken; null to be refused then */
    public Outcome run(Job job, @Nullable Consumer<String> waiting) {
        Supplier<Store> open = () ->
                Store.write(storeFolder, "running " + job.name(), warning -> watcher.logged("warning: " + warning));
        CompletableFuture<Store> opening = Background.start(open);
        try {
            // The job is checked before it waits, so that a mistake in it shows at once.
            try (Workflow checked = new Workflow(job);
                    Store store = opened(opening, open, waiting)) {
                return run(job, checked, store, Resumption.by(job, store));
            }
        } finally {
            Background.closeWhenReady(opening, Store::close);
        }
    }

    private static Store opened(
            CompletableFuture<Store> firstTry, Supplier<Store> open, @Nullable Consumer<String> waiting) {
        try {
            return Failures.await(firstTry);
        } catch (StoreInUseException taken) {
            if (waiting == null) {
                throw taken;
            }
            return Store.whenFree(open, waiting);
        }
    }

    /** Goes on with the settings that an unfinished run recorded, as a new run that names it. */
    public Outcome resume(Store store, RunRecord unfinished) {
        BadInputException.require(
                !unfinished.merged(),
                "Run " + unfinished.id()
                        + " was merged from another store, so its paths are not followed here. Run a pipeline of your own with the same settings ('icaflow show "
                        + unfinished.id() + "' lists them), which reuses the finished units.");
        Job recorded = Job.fromJson(unfinished.job()).foundIn(storeFolder);
        Job job = recorded.withoutFiles(recorded.rerun(), recorded.out());

        try (Workflow workflow = new Workflow(job)) {
            return run(
                    job,
                    workflow,
                    store,
                    Resumption.from(unfinished, store.history().runs()));
        }
    }

    /** @param resumed the runs that this one goes on with, the latest first */
    private Outcome run(Job job, Workflow workflow, Store store, List<String> resumed) {
        if (job.until() == null) {
            Background.warmUp(Table::create);
        }
        Reuse reuse = new Reuse(store.ledger(), Set.copyOf(job.rerun()), Set.copyOf(resumed));
        Plan plan = workflow.plan(reuse);
        OutputFolder.prepare(job.out());
        RunRecord run = RunRecord.begun(
                job.name(),
                job.keptIn(storeFolder).toJson(),
                Environment.current().toJson(),
                plan.stages(),
                plan.warnings(),
                resumed.isEmpty() ? null : resumed.get(0));
        try (Workers started = workers.get();
                ExitGuard guard = new ExitGuard(store, () -> interrupted.accept(run.id()))) {
            RunLog log = store.start(run, outline(plan));
            watcher.started(run.id(), plan, started.capacity());
            Journal journal = new Journal(log::add, log::add);
            Executor executor = new Executor(run.id(), reuse, started, journal, watcher);
            OutputFolder folder = new OutputFolder(job.out(), run, executor::repaired);
            Publishing publishing = new Publishing(job, run, plan, journal, executor, folder, log::analysesTried);
            try {
                for (int variant = 0; variant < job.variants().size(); variant++) {
                    Walk walk = workflow.execute(variant, executor, plan);
                    store.flush();
                    publishing.publish(variant, walk);
                }
                Outcome outcome = publishing.finish();
                RunSummary summary = outcome.summary();
                folder.smallFiles(log::keep);
                log.end(
                        summary.status(),
                        summary.seconds(),
                        summary.finding(),
                        summary.headline(),
                        outcome.cautions(),
                        summary.warnings(),
                        summary.files());

                return outcome;
            } catch (IOException | UncheckedIOException e) {
                throw failed(log, run, new ResultsNotWrittenException(job.out(), e));
            } catch (RuntimeException e) {
                guard.waitIfExiting();
                throw e instanceof StoreException ? e : failed(log, run, e);
            }
        }
    }

    /** What those who watch the run are to expect. */
    private static List<StageCount> outline(Plan plan) {
        List<StageCount> stages = new ArrayList<>();
        for (String stage : plan.stages()) {
            List<Planner.Planned> units = plan.unitsOf(stage);
            List<String> after = units.stream()
                    .flatMap(planned -> planned.unit().inputs().stream())
                    .filter(input -> input.given() == null)
                    .map(Ref::name)
                    .distinct()
                    .toList();
            stages.add(StageCount.planned(stage, after, units.size()));
        }
        return stages;
    }

    private static RuntimeException failed(RunLog log, RunRecord run, RuntimeException cause) {
        double seconds = Duration.between(run.started(), Instant.now()).toMillis() / 1000.0;
        log.end(
                RunRecord.Status.FAILED,
                seconds,
                null,
                null,
                List.of(),
                List.of(String.valueOf(cause.getMessage())),
                List.of());
        return cause;
    }
}
