package org.icaflow.app.cli.record;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.icaflow.app.audit.RecordText;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.WaitOption;
import org.icaflow.base.BadInputException;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.engine.store.Collector;
import org.icaflow.engine.store.History;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "gc",
        description = "Removes what no kept run needs, and shrinks the store. Drops no run unless told to.")
public final class GcCommand implements Callable<Integer> {
    private static final int MOST_RUNS = 12;

    /** @param bytesAfter null for a dry run */
    record Collected(
            boolean dryRun,
            Collector.Freed freed,
            long bytesBefore,
            @Nullable Long bytesAfter) {}

    @Option(names = "--keep", paramLabel = "N", description = "Drops all but the latest N runs and the pinned ones.")
    private int keep = Integer.MAX_VALUE;

    @Option(names = "--drop", paramLabel = "RUN", split = ",", description = "Drops this run.")
    private List<String> drop = new ArrayList<>();

    @Option(names = "--dry-run", description = "Shows what would be freed, and changes nothing.")
    private boolean dryRun;

    @Mixin
    private WaitOption waiting;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        BadInputException.require(keep >= 1, "--keep must be at least 1. To be rid of all runs, delete the store.");
        long before = Store.bytes(common.store);
        Collected collected = dryRun
                ? new Collected(true, Collector.plan(common.store, this::runsToDrop), before, null)
                : new Collected(
                        false,
                        waiting.write(common, () -> Collector.collect(common.store, this::runsToDrop)),
                        before,
                        Store.bytes(common.store));
        common.print(collected, () -> text(collected));
        collected
                .freed()
                .damaged()
                .forEach(artifact -> common.warn("The artifact " + RecordText.hash(artifact)
                        + " is damaged. The next run that needs it computes it again."));
        return Exits.DONE;
    }

    private List<String> runsToDrop(History history) {
        List<RunRecord> runs = history.runs();
        Set<RunRecord> dropped = new HashSet<>(runs.subList(0, Math.max(0, runs.size() - keep)));
        for (String reference : drop) {
            RunRecord run = history.run(reference);

            BadInputException.require(
                    run.pin() == null,
                    "Run " + run.id() + " is pinned" + (run.note() == null ? "" : " (" + run.note() + ")")
                            + ". Give 'icaflow unpin " + run.id() + "' first.");
            dropped.add(run);
        }
        return runs.stream()
                .filter(run -> dropped.contains(run) && run.pin() == null)
                .map(RunRecord::id)
                .toList();
    }

    private static String text(Collected collected) {
        Collector.Freed freed = collected.freed();
        Long after = collected.bytesAfter();
        String runs = freed.dropped().isEmpty()
                ? "no run (--keep N or --drop RUN would)"
                : Words.count(freed.dropped().size(), "run") + ": "
                        + String.join(", ", RecordText.atMost(MOST_RUNS, freed.dropped()));
        return new TextTable()
                .row(after == null ? "would drop" : "dropped", runs)
                .row(after == null ? "would keep" : "kept", Words.count(freed.keptRuns(), "run"))
                .row(
                        after == null ? "would free" : "freed",
                        Words.count(freed.executions(), "unit") + ", " + Words.count(freed.artifacts(), "artifact")
                                + " (" + RecordText.size(freed.artifactBytes()) + ") and "
                                + Words.count(freed.checkpoints(), "checkpoint"))
                .row(
                        "store",
                        RecordText.size(collected.bytesBefore())
                                + (after == null ? "" : " -> " + RecordText.size(after)))
                .toString();
    }
}
