package org.icaflow.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.JobOptions;
import org.icaflow.app.cli.support.WaitOption;
import org.icaflow.app.cli.support.WorkerOptions;
import org.icaflow.app.run.Explanation;
import org.icaflow.base.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "plan", description = "Says what would run, and why. Changes nothing.")
final class PlanCommand implements Callable<Integer> {
    private static final int MOST_REASONS = 8;

    @Mixin
    private JobOptions options;

    /** This and --wait are taken so that any run can be turned into a plan by changing one word. */
    @Mixin
    private WorkerOptions workers;

    @Mixin
    @SuppressWarnings("UnusedVariable")
    private WaitOption waiting;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        var unused = workers.workers();
        Explanation explanation = Explanation.of(options.job(), common.store, common::warn);
        common.print(explanation, () -> text(explanation));
        explanation.warnings().forEach(common::warn);
        return Exits.DONE;
    }

    private static String text(Explanation explanation) {
        TextTable table = new TextTable();
        for (Explanation.StagePlan stage : explanation.stages()) {
            List<String> reasons = stage.reasons();
            table.row(stage.stage(), counts(stage), reasons.isEmpty() ? "" : reasons.get(0));
            reasons.stream().limit(MOST_REASONS).skip(1).forEach(reason -> table.row("", "", reason));
            if (reasons.size() > MOST_REASONS) {
                table.row("", "", "and " + (reasons.size() - MOST_REASONS) + " more (--json lists all)");
            }
        }
        return table.toString();
    }

    private static String counts(Explanation.StagePlan stage) {
        List<String> counts =
                new ArrayList<>(List.of("run " + stage.run(), "may run " + stage.mayRun(), "reuse " + stage.reuse()));
        counts.removeIf(count -> count.endsWith(" 0"));
        return String.join(", ", counts);
    }
}
