package org.icaflow.app.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.Progress;
import org.icaflow.app.cli.support.WaitOption;
import org.icaflow.app.cli.support.WorkerOptions;
import org.icaflow.app.run.Resumption;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "resume", description = "Goes on with an unfinished run, with the settings that it recorded.")
final class ResumeCommand implements Callable<Integer> {
    /** What --json prints where there is nothing to resume. */
    record Finished(String id, String name, RunRecord.Status status) {}

    @Parameters(
            paramLabel = "RUN",
            arity = "0..1",
            description = "A run's id, or its first characters. Default: the last unfinished run")
    private @Nullable String run;

    @Mixin
    private WorkerOptions workers;

    @Mixin
    private WaitOption waiting;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Store.requireBegun(common.store);
        try (Store store = waiting.write(common, () -> Store.write(common.store, "resuming a run"));
                Progress progress = new Progress(common)) {
            RunRecord named = store.history().run(run == null ? "last" : run);
            Optional<RunRecord> unfinished = run == null
                    ? Resumption.lastUnfinished(store.history().runs())
                    : Optional.of(named).filter(found -> found.status() != RunRecord.Status.DONE);
            if (unfinished.isEmpty()) {
                common.err()
                        .println("Nothing to resume: run " + named.id() + " (" + named.name() + ") "
                                + (named.status() == RunRecord.Status.DONE
                                        ? "is done."
                                        : "was merged from another store."));
                common.print(new Finished(named.id(), named.name(), named.status()), () -> "");
                return Exits.DONE;
            }
            return progress.conclude(progress.runner(workers.workers()).resume(store, unfinished.get()));
        }
    }
}
