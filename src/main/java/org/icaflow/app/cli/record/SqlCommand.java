package org.icaflow.app.cli.record;

import java.util.concurrent.Callable;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.base.TextTable;
import org.icaflow.engine.store.Answer;
import org.icaflow.engine.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Runs one SELECT over the store's audit views. It can change nothing.")
public final class SqlCommand implements Callable<Integer> {
    @Parameters(paramLabel = "QUERY", description = "Such as: SELECT run, status FROM audit_runs")
    private String query;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Answer answer;
        try (Store store = common.readStore()) {
            answer = Answer.to(query, store);
        }
        common.print(answer, () -> {
            TextTable table = new TextTable().row(answer.columns());
            answer.rows()
                    .forEach(row -> table.row(row.stream()
                            .map(cell -> cell.isNull() ? "" : cell.inline())
                            .toList()));
            return table.toString();
        });
        return Exits.DONE;
    }
}
