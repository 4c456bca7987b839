package org.icaflow.app.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.engine.store.MemoryLedger;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.walk.Planner;
import org.icaflow.engine.walk.Planner.Verdict;
import org.icaflow.engine.walk.Reuse;

/** What {@code plan} says: for each stage, how many units would run, and why. */
public record Explanation(List<StagePlan> stages, List<String> warnings) {
    public record StagePlan(String stage, long run, long mayRun, long reuse, List<String> reasons) {}

    /** Changes nothing, and makes no store. */
    public static Explanation of(Job job, Path storeFolder, Consumer<String> warnings) {
        try (Workflow workflow = new Workflow(job)) {
            if (!Store.exists(storeFolder)) {
                Plan plan = workflow.plan(new Reuse(new MemoryLedger(), Set.copyOf(job.rerun()), Set.of()));
                return of(plan, new Reasons(job, plan.planner(), List.of()), workflow);
            }
            try (Store store = Store.read(storeFolder, warnings)) {
                Plan plan = workflow.plan(Resumption.reuseFor(job, store));
                return of(plan, new Reasons(job, plan.planner(), Reasons.earlierRuns(job, store.history())), workflow);
            }
        }
    }

    private static Explanation of(Plan plan, Reasons reasons, Workflow workflow) {
        List<StagePlan> stages = new ArrayList<>();
        for (String stage : plan.stages()) {
            List<Planner.Planned> units = plan.unitsOf(stage);
            if (!units.isEmpty()) {
                stages.add(new StagePlan(
                        stage,
                        count(units, Verdict.RUN),
                        count(units, Verdict.MAY_RUN),
                        count(units, Verdict.REUSE),
                        reasons.of(units, plan.stages())));
            }
        }
        List<String> warnings = new ArrayList<>(plan.warnings());
        warnings.addAll(workflow.expectedLosses());
        warnings.addAll(plan.forecasts());
        return new Explanation(stages, warnings);
    }

    private static long count(List<Planner.Planned> units, Verdict verdict) {
        return units.stream().filter(unit -> unit.verdict() == verdict).count();
    }
}
