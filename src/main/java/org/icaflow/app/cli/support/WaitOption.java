package org.icaflow.app.cli.support;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** For the commands that write to the store, which only one may do at a time. */
public final class WaitOption {
    @Option(names = "--wait", description = "Waits while another command writes to the store, in place of exit code 3.")
    private boolean wanted;

    /** What hears whom the command waits for; null if it is not to wait. */
    public @Nullable Consumer<String> notice(Common common) {
        return wanted ? common.err()::println : null;
    }

    public <T> T write(Common common, Supplier<T> writing) {
        return wanted ? Store.whenFree(writing, common.err()::println) : writing.get();
    }
}
