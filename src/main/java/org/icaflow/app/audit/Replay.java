package org.icaflow.app.audit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.app.audit.replay.CrateFiles;
import org.icaflow.app.audit.replay.DataFolder;
import org.icaflow.app.audit.replay.Mirror;
import org.icaflow.app.audit.replay.NumberChange;
import org.icaflow.app.audit.replay.Recipe;
import org.icaflow.app.run.RunSummary;
import org.icaflow.app.run.Runner;
import org.icaflow.app.run.UntrustedJobCheck;
import org.icaflow.app.run.Watcher;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.engine.Failures;
import org.icaflow.engine.Workers;
import org.icaflow.engine.settings.Change;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * A run computed again from its record or its crate, with nothing reused.
 *
 * @param matches byte for byte
 * @param agrees the results match, or differ only as rounding on another processor makes them
 * @param firstDifference the earliest stage with a unit that came out differently
 * @param stages empty if files were missing, and nothing was computed
 * @param results the result files that differ; reports and figures are left out
 * @param numbers how far each of those differs, where both versions are at hand
 * @param notCompared the result files that a crate cannot repeat
 * @param sources the files that are no longer what the run read
 * @param versions what the replay was computed with that the run was not
 */
public record Replay(
        String run,
        boolean matches,
        boolean agrees,
        @Nullable String firstDifference,
        List<StageMatch> stages,
        int resultsCompared,
        List<Difference.FileChange> results,
        List<NumberChange> numbers,
        List<String> notCompared,
        List<SourceCheck.Checked> sources,
        List<Change> versions,
        List<String> failures) {

    /** @param different the units whose output has other bytes, or that the replay did not reach */
    public record StageMatch(String stage, long same, List<String> different) {}

    /**
     * What the user gave.
     *
     * @param reference a run's id or a crate's path
     * @param data the folder in which files are looked for by their hashes
     */
    public record Request(
            Path store, String reference, @Nullable Path data, Supplier<Workers> workers, Watcher watcher) {}

    public static Replay of(Request request) {
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            return CrateFiles.isMeant(request.reference()) ? ofCrate(request, scratch) : ofRun(request, scratch);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    request.reference() + " cannot be replayed: a file could not be read or made (" + Failures.cause(e)
                            + "). Check the crate, and the space in the temporary folder.",
                    e);
        }
    }

    private static Replay ofCrate(Request request, TemporaryFolder scratch) throws IOException {
        Path path = Path.of(request.reference());
        try (CrateFiles crate = new CrateFiles(path)) {
            Recipe recipe = crate.recipe();
            Mirror mirror = new Mirror(scratch.path());
            Job job = mirror.job(recipe, scratch.path().resolve("results"));
            Crate.requireShows(crate, job);
            DataFolder data = dataOf(
                    request,
                    recipe.sources(),
                    Files.isDirectory(path) ? path : path.toAbsolutePath().resolveSibling(""));
            List<SourceCheck.Checked> lacking = lacking(recipe, data, data::find);
            if (!lacking.isEmpty()) {
                return notComputed(recipe, lacking);
            }
            fill(mirror, recipe, data::find);
            return run(
                    job,
                    request,
                    scratch,
                    new ReplayComparison(recipe, result -> crate.result(result.path()), List.of()));
        }
    }

    /** The store is only read. */
    private static Replay ofRun(Request request, TemporaryFolder scratch) throws IOException {
        Recorded recorded;
        try (Store store = Store.read(request.store())) {
            recorded = Recorded.of(store, request.reference());
        }
        BadInputException.require(
                recorded.units().stream().anyMatch(unit -> unit.execution() != null),
                "Run " + recorded.run().id() + " finished no unit, so there is nothing to compare. Resume it first.");
        boolean byHash = recorded.run().merged() || request.data() != null;
        if (recorded.run().merged()) {
            UntrustedJobCheck.check(recorded.job());
        }
        DataFolder data = dataOf(request, byHash ? recorded.sources() : List.of(), null);
        Function<FileRecord, Optional<Path>> inPlace = whereRecorded(recorded, request.store());
        CrateRecipe draft =
                new CrateRecipe(recorded, false, file -> data.find(file).or(() -> inPlace.apply(file)));
        Recipe recipe = draft.recipe();
        ReplayComparison.Originals originals = result -> original(result, recorded, request.store(), scratch);

        Mirror mirror = new Mirror(scratch.path());
        Path out = scratch.path().resolve("results");
        if (byHash) {
            Function<FileRecord, Optional<Path>> found =
                    file -> data.find(file).or(() -> inPlace.apply(draft.original(file.path())));
            List<SourceCheck.Checked> lacking = lacking(recipe, data, found);
            if (!lacking.isEmpty()) {
                return notComputed(recipe, lacking);
            }
            fill(mirror, recipe, found);
            return run(mirror.job(recipe, out), request, scratch, new ReplayComparison(recipe, originals, List.of()));
        }

        // In its own project a run is replayed on the files as they are now, to show what a change has done.
        List<SourceCheck.Checked> faults = new SourceCheck()
                .of(recorded, request.store()).stream()
                        .filter(file -> file.state() != SourceCheck.State.SOUND)
                        .toList();
        Job job = recorded.job().foundIn(request.store()).withoutFiles(List.of(), out);
        if (job.variants().stream()
                .map(variant -> variant.pipeline().data())
                .anyMatch(given -> given.files() != null || given.bids() != null)) {
            fill(
                    mirror,
                    recipe,
                    file -> Optional.of(recorded.job()
                                    .locate(Path.of(draft.original(file.path()).path()), request.store()))
                            .filter(Files::exists));
            job = mirror.job(recipe, out);
        }
        return run(job, request, scratch, new ReplayComparison(recipe, originals, faults));
    }

    /** Finds a file where the run read it, if it is unchanged. The paths of someone else's run are not followed. */
    static Function<FileRecord, Optional<Path>> whereRecorded(Recorded recorded, Path store) {
        return file -> Optional.of(file)
                .filter(any -> !recorded.run().merged())
                .map(own -> recorded.job().locate(Path.of(own.path()), store))
                .filter(path -> file.sha256().isEmpty() || SourceCheck.holds(path, file.sha256()));
    }

    private static DataFolder dataOf(Request request, List<FileRecord> wanted, @Nullable Path crate)
            throws IOException {
        BadInputException.require(
                request.data() != null || wanted.isEmpty(),
                "This run is someone else's, and read " + Words.count(wanted.size(), "file")
                        + ". Name the folder that holds"
                        + " them with --data DIR; they are found by their content, whatever they are called.");
        return new DataFolder(request.data(), crate);
    }

    private static List<SourceCheck.Checked> lacking(
            Recipe recipe, DataFolder data, Function<FileRecord, Optional<Path>> found) {
        List<SourceCheck.Checked> lacking = new ArrayList<>();
        for (FileRecord file : recipe.sources()) {
            if (found.apply(file).isEmpty()) {
                Optional<Path> changed = data.namesake(file, recipe.sources());
                Path shown = Path.of(file.path().replaceAll("^\\.(/_\\d+)*/|\\p{Cntrl}", ""));
                SourceCheck.State state = changed.isPresent() ? SourceCheck.State.CHANGED : SourceCheck.State.MISSING;
                lacking.add(new SourceCheck.Checked(recipe.run(), changed.orElse(shown), file.sha256(), state));
            }
        }
        return lacking;
    }

    private static Replay notComputed(Recipe recipe, List<SourceCheck.Checked> lacking) {
        return new Replay(
                recipe.run(),
                false,
                false,
                null,
                List.of(),
                0,
                List.of(),
                List.of(),
                List.of(),
                lacking,
                List.of(),
                List.of());
    }

    private static void fill(Mirror mirror, Recipe recipe, Function<FileRecord, Optional<Path>> found)
            throws IOException {
        for (FileRecord file : recipe.sources()) {
            Optional<Path> path = found.apply(file);
            if (path.isPresent()) {
                mirror.link(file.path(), path.get());
            }
        }
        for (Map.Entry<String, List<Recipe.Row>> manifest : recipe.manifests().entrySet()) {
            mirror.writeManifest(manifest.getKey(), manifest.getValue());
        }
    }

    private static Optional<Path> original(
            FileRecord result, Recorded recorded, Path storeFolder, TemporaryFolder scratch) throws IOException {
        try (Store store = Store.read(storeFolder);
                InputStream in =
                        new ResultFiles(store, recorded.run()).open(result).orElse(null)) {
            if (in == null) {
                return Optional.empty();
            }
            Path copy = scratch.path().resolve("original");
            AtomicFiles.write(copy, out -> new Scrubber(recorded).copy(in, out));
            return Optional.of(copy);
        }
    }

    private static Replay run(Job job, Request request, TemporaryFolder scratch, ReplayComparison comparison)
            throws IOException {
        Path store = scratch.path().resolve("store");
        // An interrupted replay leaves nothing to resume.
        RunSummary summary = new Runner(store, request.workers(), request.watcher(), run -> scratch.close())
                .run(job)
                .summary();
        try (Store replayed = Store.read(store)) {
            return comparison.with(Recorded.of(replayed, summary.id()), job.out(), summary.failures());
        }
    }
}
