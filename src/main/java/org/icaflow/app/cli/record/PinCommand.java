package org.icaflow.app.cli.record;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.WaitOption;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "pin", description = "Keeps a run from gc, and says why.")
public final class PinCommand implements Callable<Integer> {
    record Pinned(
            String id,
            String name,
            boolean pinned,
            @Nullable String note) {}

    @Parameters(paramLabel = "RUN", description = "A run's id, its first characters, or the word last.")
    private String run;

    @Option(names = "--note", paramLabel = "TEXT", description = "Why it is kept, such as the paper that quotes it.")
    private @Nullable String note;

    @Mixin
    private WaitOption waiting;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        // Pinning a run again keeps its note, unless a new one is given.
        return change(
                run, before -> note != null ? note : Objects.requireNonNullElse(before.pin(), ""), waiting, common);
    }

    /** @param pin gives the run's new pin */
    static int change(String reference, Function<RunRecord, @Nullable String> pin, WaitOption waiting, Common common) {
        Store.requireBegun(common.store);
        try (Store store = waiting.write(common, () -> Store.write(common.store, "pinning a run"))) {
            RunRecord run = store.history().run(reference);
            String why = pin.apply(run);
            store.pin(run, why);
            Pinned pinned = new Pinned(run.id(), run.name(), why != null, why == null || why.isEmpty() ? null : why);
            common.print(
                    pinned,
                    () -> "Run " + run.id() + " (" + run.name() + ") is "
                            + (pinned.pinned() ? "pinned, so gc keeps it." : "not pinned, so gc can drop it.") + "\n");
            return Exits.DONE;
        }
    }
}
