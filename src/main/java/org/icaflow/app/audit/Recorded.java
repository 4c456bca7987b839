package org.icaflow.app.audit;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.app.run.Environment;
import org.icaflow.base.StageCount;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.History;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;

/**
 * All that the store says of one run.
 *
 * @param stages with the units that are still to come, unless it is done
 */
public record Recorded(
        RunRecord run,
        Job job,
        List<StageCount> stages,
        List<UnitRecord> units,
        List<InputRecord> inputs,
        List<FileRecord> results) {
    /** @param reference an id, a unique prefix of one, or "last" */
    public static Recorded of(Store store, String reference) {
        return of(store, store.history().run(reference));
    }

    static Recorded of(Store store, RunRecord run) {
        History history = store.history();
        List<UnitRecord> units = history.units(run.id());
        // Units that were planned apart may turn out to have one key.
        List<StageCount> plan = run.status() == RunRecord.Status.DONE ? List.of() : history.plan(run.id());
        return new Recorded(
                run,
                Job.fromJson(run.job()),
                UnitRecord.byStage(run.stages(), plan, units),
                units,
                history.inputs(run.id()),
                history.results(run.id()));
    }

    /** In a sweep, the first. */
    public Variant variant() {
        return job.variants().get(0);
    }

    public Environment environment() {
        return Environment.fromJson(run.environment());
    }

    public Stream<Execution> executionsOf(String stage) {
        return units.stream()
                .filter(unit -> unit.stage().equals(stage))
                .flatMap(unit -> Stream.ofNullable(unit.execution()));
    }

    /** The files that its units read. The pipeline file is not among them: the record holds its settings. */
    public List<FileRecord> sources() {
        Set<Integer> read =
                units.stream().flatMap(unit -> unit.inputs().stream()).collect(Collectors.toSet());
        return inputs.stream()
                .filter(input -> read.contains(input.number()))
                .flatMap(input -> input.files().stream())
                .distinct()
                .sorted(Comparator.comparing(FileRecord::path))
                .toList();
    }

    /** Without the recordings that the route signals writes. */
    List<FileRecord> resultsToShare() {
        return results.stream()
                .filter(file -> !file.path().matches("([^/]*/)?signals/.*"))
                .toList();
    }

    /** Without the report and its figures, which name the run and its times and so never repeat. */
    List<FileRecord> repeatableResults() {
        return results.stream()
                .filter(file -> !file.path().matches("(.*/)?(report\\.html|figures/[^/]*)"))
                .toList();
    }

    /** Within the project, a path is the same wherever the project has moved. */
    String relative(Path path) {
        return path.startsWith(job.home())
                ? job.home().relativize(path).toString().replace(File.separatorChar, '/')
                : path.toString();
    }
}
