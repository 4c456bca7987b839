package org.icaflow.app.cli.record;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.base.Headline;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.engine.store.Listed;
import org.icaflow.engine.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "runs", description = "Lists the runs in the store, oldest first.")
public final class RunsCommand implements Callable<Integer> {
    @Mixin
    private Common common;

    @Override
    public Integer call() {
        List<Listed> runs = runs();
        common.print(runs, () -> runs.isEmpty() ? "" : text(runs));
        if (runs.isEmpty()) {
            common.err().println("There are no runs in " + common.store + ". Start one with 'icaflow run PIPELINE'.");
        }
        int tried = runs.isEmpty() ? 0 : runs.get(runs.size() - 1).analyses();
        if (tried > 1 && !common.json) {
            common.err()
                    .println(
                            tried
                                    + " different analyses have been tried on the recordings of the last run. The best of them is optimistic.");
        }
        return Exits.DONE;
    }

    private List<Listed> runs() {
        if (!Store.isBegun(common.store)) {
            return List.of();
        }
        try (Store store = common.readStore()) {
            return store.history().listed();
        }
    }

    private static String text(List<Listed> runs) {
        TextTable table = new TextTable()
                .row(
                        "run",
                        "name",
                        "status",
                        "started",
                        "seconds",
                        "executed",
                        "reused",
                        "headline",
                        "verdict",
                        "analyses",
                        "");
        for (Listed run : runs) {
            List<String> notes = new ArrayList<>();
            if (run.failed() > 0) {
                notes.add(Words.count(run.failed(), "unit") + " failed");
            }
            if (run.resumes() != null) {
                notes.add("resumes " + run.resumes());
            }
            if (run.merged()) {
                notes.add("merged");
            }
            if (run.pinned()) {
                notes.add("pinned" + (run.note() == null ? "" : ": " + run.note()));
            }
            Headline headline = run.headline();
            table.row(
                    run.id(),
                    run.name(),
                    Words.of(run.status()),
                    RecordText.time(run.started()),
                    RecordText.seconds(run.seconds()),
                    run.executed(),
                    run.reused(),
                    headline == null ? "" : headline.metric().spelled(headline.value()),
                    headline == null || headline.verdict() == null ? "" : Words.of(headline.verdict()),
                    run.analyses() == 0 ? "" : run.analyses(),
                    String.join(", ", notes));
        }
        return table.toString();
    }
}
