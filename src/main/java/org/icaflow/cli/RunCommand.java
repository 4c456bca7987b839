package org.icaflow.cli;

import java.util.concurrent.Callable;
import org.icaflow.run.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Runs a pipeline, reusing every unit that the store has.")
final class RunCommand implements Callable<Integer> {
    @Mixin
    private JobOptions options;

    @Mixin
    private WorkerOptions workers;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        try (Progress progress = new Progress(common)) {
            return progress.conclude(new Runner(common.store, workers.workers(), progress).run(options.job()));
        }
    }
}
