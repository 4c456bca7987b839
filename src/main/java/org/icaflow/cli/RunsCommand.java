package org.icaflow.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.icaflow.audit.Listed;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "runs", description = "Lists the runs in the store, oldest first.")
final class RunsCommand implements Callable<Integer> {
    @Mixin
    private Common common;

    @Override
    public Integer call() {
        List<Listed> runs = runs();
        common.print(runs, () -> runs.isEmpty() ? "" : text(runs));
        if (runs.isEmpty()) {
            common.err().println("There are no runs in " + common.store + ". Start one with 'icaflow run PIPELINE'.");
        }
        return Exits.DONE;
    }

    private List<Listed> runs() {
        if (!Store.isBegun(common.store)) {
            return List.of();
        }
        try (Store store = Store.read(common.store)) {
            return Listed.all(store.history());
        }
    }

    private static String text(List<Listed> runs) {
        TextTable table = new TextTable().row("run", "name", "status", "started", "seconds", "executed", "reused", "");
        for (Listed run : runs) {
            List<String> notes = new ArrayList<>();
            if (run.failed() > 0) {
                notes.add(Words.count(run.failed(), "unit") + " failed");
            }
            if (run.resumes() != null) {
                notes.add("resumes " + run.resumes());
            }
            table.row(
                    run.id(),
                    run.name(),
                    Words.of(run.status()),
                    Shown.time(run.started()),
                    Shown.seconds(run.seconds()),
                    run.executed(),
                    run.reused(),
                    String.join(", ", notes));
        }
        return table.toString();
    }
}
