package org.icaflow.app.cli;

import java.util.concurrent.Callable;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.JobOptions;
import org.icaflow.app.cli.support.Progress;
import org.icaflow.app.cli.support.WaitOption;
import org.icaflow.app.cli.support.WorkerOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Runs a pipeline, and reuses whatever an earlier run has computed.")
final class RunCommand implements Callable<Integer> {
    @Mixin
    private JobOptions options;

    @Mixin
    private WorkerOptions workers;

    @Mixin
    private WaitOption waiting;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        try (Progress progress = new Progress(common)) {
            return progress.conclude(progress.runner(workers.workers()).run(options.job(), waiting.notice(common)));
        }
    }
}
