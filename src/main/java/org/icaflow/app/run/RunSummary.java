package org.icaflow.app.run;

import java.time.Instant;
import java.util.List;
import org.icaflow.base.Headline;
import org.icaflow.base.StageCount;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.jspecify.annotations.Nullable;

/**
 * The content of run.json.
 *
 * @param warnings the cautions about the finding first
 * @param files those in the output folder that this run wrote
 * @param staleFiles those that an earlier run wrote there, and that this one did not get as far as replacing
 * @param settings with every default filled in; a sweep's are those of its first variant
 */
public record RunSummary(
        String id,
        String name,
        RunRecord.Status status,
        Instant started,
        double seconds,
        @Nullable String resumes,
        @Nullable String until,
        String finding,
        @Nullable Headline headline,
        List<String> warnings,
        List<String> failures,
        List<StageCount> stages,
        List<FileRecord> files,
        List<FileRecord> staleFiles,
        Node settings,
        Environment environment) {}
