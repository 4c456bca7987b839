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
    void afterAResumeTheTimeLeftIsWhatAnUnbrokenRunWouldHaveGuessed(@TempDir Path folder) {
        Job job = PipelineFile.read(TinyStudy.in(folder).file("study.yaml"), List.of());
        Plan plan;
        try (Workflow workflow = new Workflow(job)) {
            plan = workflow.plan(new Reuse(new MemoryLedger(), Set.of(), Set.of()));
        }
        Tally resumed = new Tally(plan, 1);

        for (String quick : List.of("preprocess", "features")) {
            IntStream.range(0, TinyStudy.PEOPLE)
                    .forEach(person -> resumed.add(unit(quick, UnitRecord.Outcome.REUSED, 1)));
        }
        resumed.add(unit("layout", UnitRecord.Outcome.EXECUTED, 100));

        assertThat(resumed.secondsLeft()).hasValue(resumed.planned() - resumed.ended());
    }
}
