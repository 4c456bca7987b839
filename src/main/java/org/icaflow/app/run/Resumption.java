package org.icaflow.app.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.walk.Reuse;

/** Which unfinished runs a new one goes on with. Each list has the latest first. */
public final class Resumption {
    private Resumption() {}

    /** A later run of the same pipeline has taken an earlier one's place, unless it stopped sooner as asked. Merged runs do not count. */
    public static Optional<RunRecord> lastUnfinished(List<RunRecord> runs) {
        Map<String, List<RunRecord>> later = new HashMap<>();
        for (int i = runs.size() - 1; i >= 0; i--) {
            RunRecord run = runs.get(i);
            if (run.merged()) {
                continue;
            }
            List<RunRecord> successors = later.computeIfAbsent(run.name(), name -> new ArrayList<>());
            if (run.status() != RunRecord.Status.DONE
                    && successors.stream()
                            .map(Resumption::until)
                            .noneMatch(end -> end.isEmpty() || end.equals(until(run)))) {
                return Optional.of(run);
            }
            successors.add(run);
        }
        return Optional.empty();
    }

    private static Optional<String> until(RunRecord run) {
        return Job.readable(run.job()).map(Job::until);
    }

    /** The decision that a run of the job would take, for its plan. */
    static Reuse reuseFor(Job job, Store store) {
        return new Reuse(store.ledger(), Set.copyOf(job.rerun()), Set.copyOf(by(job, store)));
    }

    /** Asking again for just what the pipeline's last run left unfinished is as good as resuming it. */
    static List<String> by(Job job, Store store) {
        List<RunRecord> runs = store.history().runs();
        return lastUnfinished(runs.stream()
                        .filter(run -> run.name().equals(job.name()))
                        .toList())
                .filter(run -> Job.readable(run.job())
                        .filter(recorded ->
                                work(recorded.foundIn(store.folder())).equals(work(job)))
                        .isPresent())
                .map(run -> from(run, runs))
                .orElse(List.of());
    }

    static List<String> from(RunRecord unfinished, List<RunRecord> runs) {
        List<String> chain = new ArrayList<>(List.of(unfinished.id()));
        for (int i = runs.size() - 1; i >= 0; i--) {
            String before = runs.get(i).resumes();
            if (before != null && chain.contains(runs.get(i).id())) {
                chain.add(before);
            }
        }
        return chain;
    }

    private static String work(Job job) {
        return Json.compact(Nodes.canonical(Nodes.of(Arrays.asList(job.variants(), job.rerun(), job.until()))));
    }
}
