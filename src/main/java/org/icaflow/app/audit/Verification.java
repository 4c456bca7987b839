package org.icaflow.app.audit;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Scope;
import org.icaflow.engine.store.ArtifactRecord;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.History;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.StoreException;
import org.icaflow.engine.store.StoreInUseException;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * What {@code verify} found.
 *
 * @param artifacts how many were checked; units and files likewise
 * @param database what is wrong with the database itself: lost runs, and rows that have changed or cannot be read
 * @param brokenRecords units whose recorded settings and inputs do not give their key, or whose artifact is gone
 * @param sources files that are not what the latest run of some pipeline read
 * @param outdated the same for earlier runs, which is no damage: studies get edited
 */
public record Verification(
        boolean sound,
        int runs,
        int artifacts,
        long units,
        int files,
        List<String> database,
        List<Damage> damaged,
        List<String> brokenRecords,
        List<SourceCheck.Checked> sources,
        List<SourceCheck.Checked> outdated) {
    /** @param of the units or the result tables that it holds the output of */
    public record Damage(String artifact, Set<String> of) {}

    /**
     * Checks every artifact, and marks the damaged ones so that no run reuses them.
     *
     * @param reference the one run whose record and files to check; null for all
     */
    public static Verification of(Path folder, @Nullable String reference, Consumer<String> warnings) {
        Verification found;
        try (Store store = Store.read(folder, warnings)) {
            found = check(store, reference);
        }
        if (!found.damaged.isEmpty() && found.database.isEmpty()) {
            try (Store store = Store.write(folder, "marking damage")) {
                found.damaged.forEach(damage -> store.ledger().markDamaged(damage.artifact()));
                store.flush();
            } catch (StoreInUseException taken) {
                warnings.accept(
                        "The damaged artifacts could not be marked, as the store is in use. A run still finds the damage when it reads one.");
            }
        }
        return found;
    }

    private static Verification check(Store store, @Nullable String reference) {
        List<String> database = store.faults();
        History history = store.history();
        List<RunRecord> runs = new ArrayList<>(reference == null ? history.runs() : List.of(history.run(reference)));
        Collections.reverse(runs);
        Set<String> stored = new HashSet<>();
        Map<String, Damage> damaged = new LinkedHashMap<>();
        for (ArtifactRecord artifact : history.artifacts()) {
            stored.add(artifact.sha256());
            if (artifact.damaged() || store.ledger().read(artifact.sha256()).isEmpty()) {
                damaged.put(artifact.sha256(), new Damage(artifact.sha256(), new TreeSet<>()));
            }
        }
        SourceCheck files = new SourceCheck();
        List<String> broken = new ArrayList<>();
        List<SourceCheck.Checked> sources = new ArrayList<>();
        List<SourceCheck.Checked> outdated = new ArrayList<>();
        Set<String> pipelines = new HashSet<>();
        long units = 0;
        for (RunRecord run : runs) {
            Recorded recorded;
            try {
                recorded = Recorded.of(store, run);
            } catch (BadInputException | UncheckedIOException | StoreException unreadable) {
                broken.add("the record of run " + run.id());
                continue;
            }
            units += recorded.units().size();
            name(damaged, recorded);
            broken.addAll(brokenRecords(recorded, stored));
            if (run.merged()) {
                // Its paths are another machine's, and not ours to open.
                continue;
            }
            List<SourceCheck.Checked> faults = pipelines.add(run.name()) ? sources : outdated;
            files.of(recorded, store.folder()).stream()
                    .filter(file -> file.state() != SourceCheck.State.SOUND)
                    .forEach(faults::add);
        }
        outdated.removeIf(file -> files.hasSeen(file.sha256()));
        boolean sound = database.isEmpty() && damaged.isEmpty() && broken.isEmpty() && sources.isEmpty();
        return new Verification(
                sound,
                runs.size(),
                stored.size(),
                units,
                files.filesRead(),
                database,
                List.copyOf(damaged.values()),
                broken,
                sources,
                outdated);
    }

    private static void name(Map<String, Damage> damaged, Recorded recorded) {
        for (UnitRecord unit : recorded.units()) {
            Optional.ofNullable(unit.execution())
                    .map(execution -> damaged.get(execution.artifact()))
                    .ifPresent(damage -> damage.of().add(Scope.describe(unit.stage(), unit.scope())));
        }
        for (FileRecord result : recorded.results()) {
            Optional.ofNullable(damaged.get(result.sha256()))
                    .ifPresent(damage -> damage.of().add(result.path()));
        }
    }

    private static List<String> brokenRecords(Recorded recorded, Set<String> stored) {
        Map<Integer, String> hashes = new HashMap<>();
        recorded.inputs().forEach(input -> hashes.put(input.number(), input.hash()));
        recorded.units()
                .forEach(unit -> Optional.ofNullable(unit.execution())
                        .ifPresent(execution -> hashes.put(unit.number(), execution.artifact())));
        List<String> broken = new ArrayList<>();
        for (UnitRecord unit : recorded.units()) {
            Execution execution = unit.execution();
            if (!unit.keyHolds(hashes) || (execution != null && !stored.contains(execution.artifact()))) {
                broken.add(Scope.describe(unit.stage(), unit.scope()) + " of run "
                        + recorded.run().id());
            }
        }
        return broken;
    }
}
