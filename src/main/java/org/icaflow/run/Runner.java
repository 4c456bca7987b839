package org.icaflow.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.icaflow.engine.Executor;
import org.icaflow.engine.Failures;
import org.icaflow.engine.Journal;
import org.icaflow.engine.Reuse;
import org.icaflow.engine.Walk;
import org.icaflow.engine.Workers;
import org.icaflow.pipeline.Job;
import org.icaflow.store.RunLog;
import org.icaflow.store.RunRecord;
import org.icaflow.store.Store;
import org.icaflow.store.StoreException;
import tech.tablesaw.api.Table;

/**
 * Runs a job against a store: checks it whole, executes what is not stored, and writes the results.
 *
 * @param workers asked for only once the job has passed its checks
 */
public record Runner(Path storeFolder, Supplier<Workers> workers, Watcher watcher) {
    public Outcome run(Job job) {
        CompletableFuture<Store> opening = Background.start(() -> Store.write(storeFolder, "running " + job.name()));
        try (Workflow workflow = new Workflow(job)) {
            Store store = Failures.await(opening);
            return run(job, workflow, store, Resumption.by(job, store));
        } finally {
            Background.closeWhenReady(opening, Store::close);
        }
    }

    /** Goes on with the settings that an unfinished run recorded, as a new run that names it. */
    public Outcome resume(Store store, RunRecord unfinished) {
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
        RunRecord run = new RunRecord(
                HexFormat.of()
                        .toHexDigits(ThreadLocalRandom.current().nextLong())
                        .substring(0, 10),
                job.name(),
                RunRecord.Status.INTERRUPTED,
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                null,
                job.keptIn(storeFolder).toJson(),
                Environment.current().toJson(),
                plan.stages(),
                plan.warnings(),
                resumed.isEmpty() ? null : resumed.get(0),
                null);
        try (Workers started = workers.get();
                ExitGuard guard = new ExitGuard(store, () -> watcher.interrupted(run.id()))) {
            RunLog log = store.start(run);
            watcher.started(run.id(), plan, started.capacity());
            Journal journal = new Journal(log::add, log::add);
            Executor executor = new Executor(run.id(), reuse, started, journal, watcher);
            OutputFolder folder = new OutputFolder(job.out(), run, executor::repaired);
            Publishing publishing = new Publishing(job, run, plan, journal, executor, folder);
            try {
                for (int variant = 0; variant < job.variants().size(); variant++) {
                    Walk walk = workflow.execute(variant, executor, plan);
                    store.flush();
                    publishing.publish(variant, walk);
                }
                Outcome outcome = publishing.finish();
                RunSummary summary = outcome.summary();
                folder.smallTables(log::keep);
                log.end(summary.status(), summary.seconds(), summary.finding(), summary.warnings(), summary.files());
                return outcome;
            } catch (IOException | UncheckedIOException e) {
                throw failed(log, run, new ResultsNotWrittenException(job.out(), e));
            } catch (RuntimeException e) {
                guard.waitIfExiting();
                throw e instanceof StoreException ? e : failed(log, run, e);
            }
        }
    }

    private static RuntimeException failed(RunLog log, RunRecord run, RuntimeException cause) {
        double seconds = Duration.between(run.started(), Instant.now()).toMillis() / 1000.0;
        log.end(RunRecord.Status.FAILED, seconds, null, List.of(String.valueOf(cause.getMessage())), List.of());
        return cause;
    }
}
