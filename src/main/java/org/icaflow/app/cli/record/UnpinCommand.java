package org.icaflow.app.cli.record;

import java.util.concurrent.Callable;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.WaitOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "unpin", description = "Lets gc drop a pinned run again.")
public final class UnpinCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RUN", description = "A run's id, its first characters, or the word last.")
    private String run;

    @Mixin
    private WaitOption waiting;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        return PinCommand.change(run, before -> null, waiting, common);
    }
}
