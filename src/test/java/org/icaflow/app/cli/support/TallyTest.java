package org.icaflow.app.cli.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.run.Plan;
import org.icaflow.app.run.Workflow;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.MemoryLedger;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.engine.walk.Reuse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TallyTest {
    private static UnitRecord unit(String stage, UnitRecord.Outcome outcome, double seconds) {
        Execution execution = new Execution(1, "", stage, 1, "{}", "", "", Instant.EPOCH, seconds, List.of());
        return new UnitRecord(1, stage, Map.of(), outcome, execution, List.of(), null);
    }

    @Test
    void theTimeLeftCountsOnlyStagesThatHaveBeenTimed(@TempDir Path folder) {
        Job job = PipelineFile.read(TinyStudy.in(folder).file("study.yaml"), List.of());
        Plan plan;
        try (Workflow workflow = new Workflow(job)) {
            plan = workflow.plan(new Reuse(new MemoryLedger(), Set.of(), Set.of()));
        }
        Tally tally = new Tally(plan, 2);
        tally.add(unit("preprocess", UnitRecord.Outcome.EXECUTED, 100));
        assertThat(tally.leastSecondsLeft()).isZero();

        IntStream.range(0, 3).forEach(person -> tally.add(unit("preprocess", UnitRecord.Outcome.EXECUTED, 5)));

        assertThat(tally.leastSecondsLeft()).isEqualTo((TinyStudy.PEOPLE - 4) * 5 / 2.0);
    }
}
