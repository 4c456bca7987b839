package org.icaflow.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Unit;
import org.icaflow.engine.Workers;
import org.icaflow.pipeline.Job;
import org.icaflow.run.Plan;
import org.icaflow.run.RunSummary;
import org.icaflow.run.Runner;
import org.icaflow.run.Watcher;
import org.icaflow.settings.Change;
import org.icaflow.settings.Nodes;
import org.icaflow.store.Execution;
import org.icaflow.store.RunRecord;
import org.icaflow.store.Store;
import org.icaflow.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * A run computed again from its record, with nothing reused.
 *
 * @param firstDifference the earliest stage with a unit that came out differently
 * @param results the result files that differ; reports and figures are left out
 * @param sources the files that are no longer what the run read
 * @param versions what the replay was computed with that the run was not
 */
public record Replay(
        String run,
        boolean matches,
        @Nullable String firstDifference,
        List<StageMatch> stages,
        int resultsCompared,
        List<Difference.FileChange> results,
        List<SourceCheck.Checked> sources,
        List<Change> versions,
        List<String> failures) {
    /** @param different the units whose output has other bytes, or that the replay did not reach */
    public record StageMatch(String stage, long same, List<String> different) {}

    private record Place(String stage, Map<String, String> scope, String artifact) {}

    /** The store is only read, and is free again while the replay computes. */
    public static Replay of(Path storeFolder, String reference, Supplier<Workers> workers, Watcher watcher) {
        Recorded recorded;
        try (Store store = Store.read(storeFolder)) {
            recorded = Recorded.of(store, reference);
        }
        BadInputException.require(
                recorded.units().stream().anyMatch(unit -> unit.execution() != null),
                "Run " + recorded.run().id() + " finished no unit, so there is nothing to compare. Resume it first.");
        List<SourceCheck.Checked> sources = new SourceCheck()
                .of(recorded, storeFolder).stream()
                        .filter(file -> file.state() != SourceCheck.State.SOUND)
                        .toList();
        Job job = recorded.job().foundIn(storeFolder);
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            Path store = scratch.path().resolve("store");
            Job again = job.withoutFiles(List.of(), scratch.path().resolve("results"));
            RunSummary summary = new Runner(store, workers, quietAtExit(watcher, scratch))
                    .run(again)
                    .summary();
            try (Store replayed = Store.read(store)) {
                Recorded second = Recorded.of(replayed, summary.id());
                List<SourceCheck.Checked> faults = Stream.concat(
                                sources.stream(), SourceCheck.added(recorded, storeFolder, second).stream())
                        .toList();
                return compare(recorded, second, faults, summary.failures());
            }
        }
    }

    /** An interrupted replay leaves nothing to resume. */
    private static Watcher quietAtExit(Watcher watcher, TemporaryFolder scratch) {
        return new Watcher() {
            @Override
            public void started(String run, Plan plan, int capacity) {
                watcher.started(run, plan, capacity);
            }

            @Override
            public void ended(UnitRecord unit) {
                watcher.ended(unit);
            }

            @Override
            public void advanced(Unit<?> unit, String progress) {
                watcher.advanced(unit, progress);
            }

            @Override
            public void interrupted(String run) {
                scratch.close();
            }
        };
    }

    private static Replay compare(
            Recorded recorded, Recorded replayed, List<SourceCheck.Checked> sources, List<String> failures) {
        List<StageMatch> stages = recorded.run().stages().stream()
                .map(stage -> compare(stage, recorded, replayed))
                .filter(stage -> stage.same() > 0 || !stage.different().isEmpty())
                .toList();
        String first = stages.stream()
                .filter(stage -> !stage.different().isEmpty())
                .map(StageMatch::stage)
                .findFirst()
                .orElse(null);
        // An unfinished run is compared as far as it came.
        boolean whole = recorded.run().status() == RunRecord.Status.DONE;
        List<Difference.FileChange> results = whole ? Difference.results(recorded, replayed) : List.of();
        return new Replay(
                recorded.run().id(),
                first == null && results.isEmpty(),
                first,
                stages,
                whole ? recorded.repeatableResults().size() : 0,
                results,
                sources,
                Change.between(Nodes.of(recorded.environment()), Nodes.of(replayed.environment())),
                failures);
    }

    /** A unit's counterpart has its key or, where the key or a file's name has changed, its place in the route. */
    private static StageMatch compare(String stage, Recorded recorded, Recorded replayed) {
        Map<String, String> byKey = new HashMap<>();
        Set<Place> places = new HashSet<>();
        for (UnitRecord unit : replayed.units()) {
            Execution execution = unit.execution();
            if (execution != null && unit.stage().equals(stage)) {
                byKey.put(execution.key(), execution.artifact());
                places.add(new Place(stage, unit.scope(), execution.artifact()));
            }
        }
        Set<String> compared = new HashSet<>();
        List<String> different = new ArrayList<>();
        for (UnitRecord unit : recorded.units()) {
            Execution execution = unit.execution();
            if (execution != null
                    && unit.stage().equals(stage)
                    && compared.add(execution.key())
                    && !execution.artifact().equals(byKey.get(execution.key()))
                    && !places.contains(new Place(stage, unit.scope(), execution.artifact()))) {
                different.add(Scope.describe(stage, unit.scope()));
            }
        }
        Collections.sort(different);
        return new StageMatch(stage, compared.size() - (long) different.size(), different);
    }
}
