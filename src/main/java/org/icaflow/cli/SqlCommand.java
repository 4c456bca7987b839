package org.icaflow.cli;

import java.util.concurrent.Callable;
import org.icaflow.base.TextTable;
import org.icaflow.store.Answer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Runs one SELECT over the store's audit views. It can change nothing.")
final class SqlCommand implements Callable<Integer> {
    @Parameters(paramLabel = "QUERY", description = "Such as: SELECT run, status FROM audit_runs")
    private String query;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Answer answer = Answer.to(query, common.store);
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
