package org.icaflow.app.cli.record;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.icaflow.app.audit.RecordText;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.base.Headline;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.History;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "runs", description = "Lists the runs in the store, oldest first.")
public final class RunsCommand implements Callable<Integer> {
    @Mixin
    private Common common;

    @Override
    public Integer call() {
        List<History.Listed> runs = runs();
        common.print(
                runs.stream()
                        .map(listed -> facts(listed.run())
                                .with("executed", Nodes.facts(listed.totals().executed()))
                                .with("reused", Nodes.facts(listed.totals().reused()))
                                .with("failed", Nodes.facts(listed.totals().failed()))
                                .with("analyses", Nodes.facts(listed.analyses())))
                        .toList(),
                () -> runs.isEmpty() ? "" : text(runs));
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

    /** Without what is long, and only {@code show} gives. */
    static Node.Mapping facts(RunRecord run) {
        return ((Node.Mapping) Nodes.facts(run))
                .without("job")
                .without("environment")
                .without("stages")
                .without("warnings")
                .without("pin")
                .with("pinned", Nodes.facts(run.pinned()))
                .with("note", Nodes.facts(run.note()));
    }

    private List<History.Listed> runs() {
        if (!Store.isBegun(common.store)) {
            return List.of();
        }
        try (Store store = common.readStore()) {
            return store.history().listed();
        }
    }

    private static String text(List<History.Listed> runs) {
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
        for (History.Listed listed : runs) {
            RunRecord run = listed.run();
            List<String> notes = new ArrayList<>();
            if (listed.totals().failed() > 0) {
                notes.add(Words.count(listed.totals().failed(), "unit") + " failed");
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
                    listed.totals().executed(),
                    listed.totals().reused(),
                    headline == null ? "" : headline.metric().spelled(headline.value()),
                    headline == null || headline.verdict() == null ? "" : Words.of(headline.verdict()),
                    listed.analyses() == 0 ? "" : listed.analyses(),
                    String.join(", ", notes));
        }
        return table.toString();
    }
}
