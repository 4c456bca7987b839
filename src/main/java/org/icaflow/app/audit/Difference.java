package org.icaflow.app.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.engine.settings.Change;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * What {@code diff} says of two runs.
 *
 * @param route the lines of the routes that differ
 * @param stages those whose outputs differ
 * @param results the files that differ; reports and figures are left out
 */
public record Difference(
        String before,
        String after,
        boolean same,
        List<Change> settings,
        List<String> route,
        List<FileChange> inputs,
        List<Change> versions,
        List<StageChange> stages,
        List<FileChange> results) {
    public enum Kind {
        ADDED,
        REMOVED,
        CHANGED,
        RENAMED
    }

    /**
     * @param before the hash; for a renamed file, its old name
     * @param table for a changed result table whose two versions are both at hand
     */
    public record FileChange(
            String file,
            Kind change,
            @Nullable String before,
            @Nullable String after,
            @Nullable TableChanges table) {}

    /** Counts the distinct outputs that one run has and the other lacks, and those that both have. */
    public record StageChange(String stage, long onlyBefore, long onlyAfter, long shared) {}

    public static Difference between(Recorded before, Recorded after, Store store) {
        List<Change> settings = settings(before, after);
        List<String> route = pairs(before.job(), after.job())
                .flatMap(pair ->
                        LineChanges.between(pair.before().route(), pair.after().route()).stream())
                .distinct()
                .toList();
        List<FileChange> inputs = withRenames(files(sources(before), sources(after)));
        List<Change> versions = Change.between(versions(before, after), versions(after, before));
        List<StageChange> stages = stages(before, after);
        List<FileChange> results = results(before, after, store);
        boolean same =
                Stream.of(settings, route, inputs, versions, stages, results).allMatch(List::isEmpty);
        return new Difference(
                before.run().id(), after.run().id(), same, settings, route, inputs, versions, stages, results);
    }

    private record Pair(Variant before, Variant after) {}

    /** The variants with the same swept values; failing that, the first of each. */
    private static Stream<Pair> pairs(Job before, Job after) {
        List<Pair> alike = before.variants().stream()
                .flatMap(old -> after.variants().stream()
                        .filter(now -> now.swept().equals(old.swept()))
                        .map(now -> new Pair(old, now)))
                .toList();
        return alike.isEmpty()
                ? Stream.of(new Pair(before.variants().get(0), after.variants().get(0)))
                : alike.stream();
    }

    private static List<Change> settings(Recorded before, Recorded after) {
        Stream<Change> ofPipelines = pairs(before.job(), after.job())
                .flatMap(pair -> Change.between(
                        Nodes.of(pair.before().pipeline(), before::relative),
                        Nodes.of(pair.after().pipeline(), after::relative))
                        .stream());
        return Stream.concat(ofPipelines, Change.between(options(before.job()), options(after.job())).stream())
                .distinct()
                .toList();
    }

    private static Node options(Job job) {
        return Node.Mapping.EMPTY
                .with("sweep", Nodes.of(sweepOf(job)))
                .with("rerun", Nodes.of(job.rerun()))
                .with("until", Nodes.of(job.until()));
    }

    /** The values of each swept key, as they were written. */
    static Map<String, Set<String>> sweepOf(Job job) {
        Map<String, Set<String>> sweep = new LinkedHashMap<>();
        for (Variant variant : job.variants()) {
            variant.swept()
                    .forEach((key, value) -> sweep.computeIfAbsent(key, first -> new LinkedHashSet<>())
                            .add(value));
        }
        return sweep;
    }

    /** Of the stages, only those that both runs have. */
    private static Node versions(Recorded run, Recorded other) {
        Map<String, Integer> stages = new LinkedHashMap<>();
        for (String stage : run.run().stages()) {
            if (other.executionsOf(stage).findAny().isPresent()) {
                run.executionsOf(stage).findFirst().ifPresent(done -> stages.put(stage, done.version()));
            }
        }
        return ((Node.Mapping) Nodes.of(run.environment())).with("stages", Nodes.of(stages));
    }

    private static Map<String, String> sources(Recorded run) {
        Map<String, String> hashes = new TreeMap<>();
        run.sources().forEach(file -> hashes.put(run.relative(Path.of(file.path())), file.sha256()));
        return hashes;
    }

    private static List<FileChange> files(Map<String, String> before, Map<String, String> after) {
        Set<String> names = new TreeSet<>(before.keySet());
        names.addAll(after.keySet());
        List<FileChange> changes = new ArrayList<>();
        for (String name : names) {
            String old = before.get(name);
            String now = after.get(name);
            if (old == null || now == null) {
                changes.add(new FileChange(name, old == null ? Kind.ADDED : Kind.REMOVED, old, now, null));
            } else if (!old.equals(now)) {
                changes.add(new FileChange(name, Kind.CHANGED, old, now, null));
            }
        }
        return changes;
    }

    private static List<FileChange> withRenames(List<FileChange> changes) {
        List<FileChange> merged = new ArrayList<>(changes);
        for (FileChange added : changes) {
            merged.stream()
                    .filter(gone -> added.change() == Kind.ADDED
                            && gone.change() == Kind.REMOVED
                            && Objects.equals(gone.before(), added.after()))
                    .findFirst()
                    .ifPresent(gone -> {
                        merged.remove(gone);
                        merged.set(
                                merged.indexOf(added),
                                new FileChange(added.file(), Kind.RENAMED, gone.file(), added.file(), null));
                    });
        }
        return merged;
    }

    private static List<StageChange> stages(Recorded before, Recorded after) {
        Set<String> names = new LinkedHashSet<>(after.run().stages());
        names.addAll(before.run().stages());
        List<StageChange> changes = new ArrayList<>();
        for (String stage : names) {
            Set<String> old =
                    before.executionsOf(stage).map(Execution::artifact).collect(Collectors.toSet());
            Set<String> now = after.executionsOf(stage).map(Execution::artifact).collect(Collectors.toSet());
            long shared = old.stream().filter(now::contains).count();
            if (!old.equals(now)) {
                changes.add(new StageChange(stage, old.size() - shared, now.size() - shared, shared));
            }
        }
        return changes;
    }

    private static List<FileChange> results(Recorded before, Recorded after, Store store) {
        return files(resultHashes(before), resultHashes(after)).stream()
                .map(file -> new FileChange(
                        file.file(),
                        file.change(),
                        file.before(),
                        file.after(),
                        table(before, file, store)
                                .flatMap(old -> table(after, file, store).map(now -> TableChanges.between(old, now)))
                                .orElse(null)))
                .toList();
    }

    private static Optional<ResultTable> table(Recorded run, FileChange file, Store store) {
        return file.change() == Kind.CHANGED ? new ResultFiles(store, run.run()).table(file.file()) : Optional.empty();
    }

    private static Map<String, String> resultHashes(Recorded run) {
        return run.repeatableResults().stream().collect(Collectors.toMap(FileRecord::path, FileRecord::sha256));
    }
}
