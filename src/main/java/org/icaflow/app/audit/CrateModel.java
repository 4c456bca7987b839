package org.icaflow.app.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.app.audit.replay.CrateFiles;
import org.icaflow.app.audit.replay.Mirror;
import org.icaflow.app.audit.replay.Recipe;
import org.icaflow.app.run.FinishedRun;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.Failures;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;

/** The model that a crate carries: the stored outputs that {@code predict} reads, and the run's units by which it finds them. */
public final class CrateModel {
    static final String FOLDER = "model/";
    static final String UNITS = FOLDER + "units.json";

    record Index(List<Made> units) {}

    record Made(
            int number,
            String stage,
            int version,
            Map<String, String> scope,
            List<Integer> inputs,
            String settings,
            String key,
            String artifact) {
        UnitRecord inRun(String run) {
            Execution execution =
                    new Execution(number, key, stage, version, settings, artifact, run, Instant.EPOCH, 0, List.of());
            return new UnitRecord(number, stage, scope, UnitRecord.Outcome.REUSED, execution, inputs, null);
        }
    }

    private CrateModel() {}

    /**
     * Opens a run for as long as it is used.
     *
     * @param reference a run of the store or a crate's path; a crate needs no store
     */
    public static <T> T withRun(String reference, Path storeFolder, Function<FinishedRun, T> use) {
        if (!CrateFiles.isMeant(reference)) {
            try (Store store = Store.read(storeFolder)) {
                return use.apply(FinishedRun.in(store, reference));
            }
        }
        try (CrateFiles crate = new CrateFiles(Path.of(reference));
                TemporaryFolder nowhere = new TemporaryFolder()) {
            Recipe recipe = crate.recipe();
            // The job's paths lead into an empty folder, and so to no file of the user's.
            Job job = new Mirror(nowhere.path()).job(recipe, nowhere.path());
            Crate.requireShows(crate, job);
            Node index = crate.json(UNITS)
                    .orElseThrow(
                            () -> new BadInputException(
                                    reference
                                            + " carries no model. Ask for the run to be exported again, with icaflow 0.3.0 or later and without --no-model."));
            List<UnitRecord> units = CrateFiles.bound(Index.class, index, UNITS).units().stream()
                    .map(unit -> unit.inRun(recipe.run()))
                    .toList();
            return use.apply(new FinishedRun(recipe.run(), job, units, hash -> artifact(crate, hash)));
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    reference + " cannot be read (" + Failures.cause(e) + "). Copy the crate again.", e);
        }
    }

    private static byte[] artifact(CrateFiles crate, String hash) {
        try {
            return crate.bytes(FOLDER + hash, (int)
                            Math.min(2000, Runtime.getRuntime().maxMemory() >> 22))
                    .filter(bytes -> Sha256.of(bytes).equals(hash))
                    .orElseThrow(() -> new BadInputException(
                            "The crate's " + FOLDER + hash + " is missing or has changed. Copy the crate again."));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The artifacts that it takes to read the run's whole model. */
    static Set<String> artifacts(FinishedRun run, Consumer<FinishedRun> readModel) {
        Set<String> read = new ConcurrentSkipListSet<>();
        readModel.accept(new FinishedRun(run.id(), run.job(), run.units(), hash -> {
            read.add(hash);
            return run.artifacts().apply(hash);
        }));
        return read;
    }

    static String index(FinishedRun run, Scrubber scrubber) {
        List<Made> units = new ArrayList<>();
        for (UnitRecord unit : run.units()) {
            Execution made = Objects.requireNonNull(unit.execution());
            units.add(new Made(
                    unit.number(),
                    unit.stage(),
                    made.version(),
                    scrubber.known(unit.scope()),
                    unit.inputs(),
                    scrubber.known(made.settings()),
                    made.key(),
                    made.artifact()));
        }
        return Json.compact(Nodes.of(new Index(units)));
    }
}
