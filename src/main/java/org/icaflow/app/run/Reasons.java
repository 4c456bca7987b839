package org.icaflow.app.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.engine.Given;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Unit;
import org.icaflow.engine.settings.Change;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.History;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.engine.walk.Planner;

/** Says why units are not reused, by setting each beside the unit that stood in its place in an earlier run. */
final class Reasons {
    private static final int MOST_TO_COMPARE = 500;

    record EarlierRun(Job job, List<UnitRecord> units, List<InputRecord> inputs) {}

    private record Place(String stage, Map<String, String> scope) {}

    private record Earlier(EarlierRun run, UnitRecord unit, Execution execution) {}

    private final Job job;
    private final Map<Place, Earlier> byPlace = new HashMap<>();

    /** By stage, the earlier units whose place is gone, such as those of a selection whose size has changed. */
    private final Map<String, List<Earlier>> displaced = new HashMap<>();

    /** @param runs the latest first */
    Reasons(Job job, Planner planner, List<EarlierRun> runs) {
        this.job = job;
        for (EarlierRun run : runs) {
            for (UnitRecord unit : run.units()) {
                Execution execution = unit.execution();
                if (execution != null) {
                    Earlier earlier = new Earlier(run, unit, execution);
                    boolean first = byPlace.putIfAbsent(new Place(unit.stage(), unit.scope()), earlier) == null;
                    if (first && !planner.called(unit.stage(), unit.scope())) {
                        displaced
                                .computeIfAbsent(unit.stage(), stage -> new ArrayList<>())
                                .add(earlier);
                    }
                }
            }
        }
    }

    /** The pipeline's runs back to its last whole one; or those of any pipeline, if this one has not run. */
    static List<EarlierRun> earlierRuns(Job job, History history) {
        List<RunRecord> all =
                history.runs().stream().filter(run -> !run.merged()).toList();
        List<RunRecord> own =
                all.stream().filter(run -> run.name().equals(job.name())).toList();
        List<RunRecord> runs = own.isEmpty() ? all : own;
        List<EarlierRun> earlier = new ArrayList<>();
        for (int i = runs.size() - 1; i >= 0; i--) {
            RunRecord run = runs.get(i);
            Job recorded = Job.readable(run.job()).orElse(null);
            if (recorded == null) {
                continue;
            }
            earlier.add(new EarlierRun(recorded, history.units(run.id()), history.inputs(run.id())));
            if (run.status() == RunRecord.Status.DONE && recorded.until() == null) {
                break;
            }
        }
        return earlier;
    }

    /** For all the units of one stage. */
    List<String> of(List<Planner.Planned> units, List<String> stageOrder) {
        Collection<String> reasons = new TreeSet<>();
        Collection<String> awaited = new TreeSet<>(Comparator.comparingInt(stageOrder::indexOf));
        for (Planner.Planned planned : units) {
            if (planned.verdict() != Planner.Verdict.REUSE) {
                reasons.addAll(planned.forced() ? List.of("rerun was asked for") : of(planned));
                planned.unit().inputs().stream()
                        .filter(input -> input.state() == Ref.State.PENDING)
                        .map(Ref::name)
                        .distinct()
                        .max(Comparator.comparingInt(stageOrder::indexOf))
                        .ifPresent(awaited::add);
            }
        }
        Stream<String> after = awaited.isEmpty() ? Stream.empty() : Stream.of("after " + String.join(", ", awaited));
        return Stream.concat(reasons.stream(), after).toList();
    }

    private List<String> of(Planner.Planned planned) {
        Unit<?> unit = planned.unit();
        boolean certain = planned.verdict() == Planner.Verdict.RUN;
        Optional<Earlier> found = counterpart(unit);
        if (found.isEmpty()) {
            return certain ? List.of(novelty(unit)) : List.of();
        }
        Earlier earlier = found.get();
        List<String> reasons = new ArrayList<>();
        if (earlier.execution().version() != unit.stage().version()) {
            reasons.add("stage version: " + earlier.execution().version() + " -> "
                    + unit.stage().version());
        }
        Change.between(Json.parse(earlier.execution().settings()), Json.parse(unit.canonicalSettings()))
                .forEach(change -> reasons.add(change.toString()));
        List<Given> givens =
                unit.inputs().stream().map(Ref::given).filter(Objects::nonNull).toList();
        if (earlier.unit().scope().equals(unit.scope().labels())) {
            List<String> files = filesGone(givens, earlier);
            reasons.addAll(files);
            givens.forEach(given -> reasons.addAll(changes(given, earlier, !files.isEmpty())));
        } else {
            // It stands in for a unit at another place, which had other inputs to begin with.
            reasons.addAll(regrouping(unit, earlier));
            givens.stream()
                    .filter(given -> earlier.run().inputs().stream()
                            .noneMatch(input -> input.hash().equals(given.hash())))
                    .forEach(given -> reasons.addAll(changes(given, earlier, false)));
        }
        if (certain && reasons.isEmpty()) {
            reasons.add(
                    earlier.execution().key().equals(unit.key())
                            ? "its stored output is damaged"
                            : "earlier stages give it other inputs than in the last run");
        }
        return reasons;
    }

    private Optional<Earlier> counterpart(Unit<?> unit) {
        Map<String, String> labels = unit.scope().labels();
        return Optional.ofNullable(byPlace.get(new Place(unit.stage().name(), labels)))
                .or(() -> displaced.getOrDefault(unit.stage().name(), List.of()).stream()
                        .limit(MOST_TO_COMPARE)
                        .max(Comparator.comparingLong(earlier -> labels.entrySet().stream()
                                .filter(earlier.unit().scope().entrySet()::contains)
                                .count())));
    }

    private String novelty(Unit<?> unit) {
        if (byPlace.isEmpty()) {
            return "not computed yet";
        }
        Map<String, String> labels = unit.scope().labels();
        return labels.isEmpty() ? "not computed yet" : Scope.describe("not computed yet", labels);
    }

    /** Such as ica.fit, which decides what units there are and is in no unit's own settings. */
    private List<String> regrouping(Unit<?> unit, Earlier earlier) {
        Node own = Json.parse(unit.canonicalSettings());
        if (!Change.between(Json.parse(earlier.execution().settings()), own).isEmpty()) {
            return List.of();
        }
        String section = unit.stage().name().split("-", -1)[0];
        return Change.between(settingsOf(earlier.run().job()), settingsOf(job)).stream()
                .filter(change -> change.key().startsWith(section + "."))
                .map(Change::toString)
                .toList();
    }

    private static Node settingsOf(Job job) {
        return Nodes.of(job.variants().get(0).pipeline(), path -> Objects.toString(path.getFileName()));
    }

    private static List<InputRecord> readBy(Earlier earlier) {
        return earlier.run().inputs().stream()
                .filter(input -> earlier.unit().inputs().contains(input.number()))
                .toList();
    }

    /** Such as a sidecar that was removed, or a recording that has left a pooled fit. */
    private static List<String> filesGone(List<Given> givens, Earlier earlier) {
        Set<String> present = new HashSet<>();
        for (Given given : givens) {
            present.add(given.hash());
            given.files()
                    .forEach(file -> present.addAll(
                            List.of(file.sha256(), Objects.toString(file.path().getFileName()))));
        }
        return readBy(earlier).stream()
                .filter(input -> !present.contains(input.hash()))
                .flatMap(input -> input.files().stream())
                .filter(file -> !present.contains(file.sha256()))
                .map(file -> Objects.toString(Path.of(file.path()).getFileName()))
                .filter(name -> !present.contains(name))
                .map(name -> "it no longer reads " + name)
                .toList();
    }

    /** @param explained a reason has been given already, so a guess is not needed */
    private List<String> changes(Given given, Earlier earlier, boolean explained) {
        List<InputRecord> read = readBy(earlier);
        if (read.stream().anyMatch(input -> input.hash().equals(given.hash()))) {
            return List.of();
        }
        List<String> known = read.stream()
                .flatMap(input -> input.files().stream())
                .map(FileRecord::sha256)
                .toList();
        List<Path> knownNames = read.stream()
                .flatMap(input -> input.files().stream())
                .map(file -> Path.of(file.path()).getFileName())
                .toList();
        List<String> reasons = new ArrayList<>();
        given.files().stream()
                .filter(file -> !known.contains(file.sha256()))
                .forEach(file -> reasons.add(
                        knownNames.contains(file.path().getFileName())
                                ? "the bytes of " + file.path().getFileName() + " changed"
                                : "it now reads " + file.path().getFileName()));
        if (reasons.isEmpty()) {
            Change.between(dataOf(earlier.run().job()), dataOf(job)).forEach(change -> reasons.add(change.toString()));
        }
        return reasons.isEmpty() && !explained ? List.of(given.name() + " changed") : reasons;
    }

    /** The settings that reach units through their givens. */
    private static Node dataOf(Job job) {
        var pipeline = job.variants().get(0).pipeline();
        return Nodes.of(
                Map.of(
                        "data",
                        pipeline.data(),
                        "seed",
                        pipeline.seed(),
                        "segment.events",
                        pipeline.segment().events()),
                path -> Objects.toString(path.getFileName()));
    }
}
