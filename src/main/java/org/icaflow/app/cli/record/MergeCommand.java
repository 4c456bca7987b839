package org.icaflow.app.cli.record;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.icaflow.app.audit.RecordText;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.WaitOption;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.engine.store.Merger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Brings in another store's runs and units, and leaves that store as it is.")
public final class MergeCommand implements Callable<Integer> {
    private static final int MOST_LINES = 25;
    private static final int MOST_RUNS = 12;

    @Parameters(paramLabel = "OTHER-STORE", description = "The other store's folder, such as ../anna/.icaflow")
    private Path other;

    @Mixin
    private WaitOption waiting;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Merger.Merged merged = waiting.write(common, () -> Merger.merge(other, common.store));
        common.print(merged, () -> text(merged));
        if (merged.damage().isEmpty()) {
            return Exits.DONE;
        }
        common.warn("The store " + other + " is damaged. All that is sound in it has been merged.");
        RecordText.atMost(MOST_LINES, merged.damage()).forEach(common::warn);
        return Exits.FAILED;
    }

    private static String text(Merger.Merged merged) {
        String which =
                merged.runs().isEmpty() ? "" : ": " + String.join(", ", RecordText.atMost(MOST_RUNS, merged.runs()));
        return new TextTable()
                .row("merged", Words.count(merged.runs().size(), "run") + which)
                .row(
                        "with",
                        Words.count(merged.units(), "unit") + " and " + Words.count(merged.artifacts(), "artifact")
                                + " (" + RecordText.size(merged.artifactBytes()) + ")")
                .row("here already", Words.count(merged.runsAlreadyHere(), "run"))
                .toString();
    }
}
