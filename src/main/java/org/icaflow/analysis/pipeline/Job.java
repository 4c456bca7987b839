package org.icaflow.analysis.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Nodes;
import org.jspecify.annotations.Nullable;

/**
 * All that a run was asked to do. It is kept with the run, so that resume, replay and predict need no pipeline file.
 *
 * @param files the pipeline and route files that it was read from
 * @param until the last stage to run
 * @param home the folder that holds the store, from which paths are found again after the project has moved
 */
public record Job(
        String name,
        List<Variant> variants,
        List<Path> files,
        List<String> rerun,
        @Nullable String until,
        Path out,
        Path home) {

    /** With its paths as they were recorded. */
    public static Job fromJson(String json) {
        return readable(json)
                .orElseThrow(() -> new BadInputException("The settings that the run recorded cannot be read. If a newer"
                        + " icaflow made it, upgrade; else 'icaflow verify' checks the store."));
    }

    /** Empty for a damaged record, or one with keys that only a newer release knows. */
    public static Optional<Job> readable(String json) {
        try {
            return Optional.of(Binder.bind(Job.class, Json.parse(json)));
        } catch (BadInputException unreadable) {
            return Optional.empty();
        }
    }

    /** As a store in this folder records it. */
    public Job keptIn(Path store) {
        return new Job(name, variants, files, rerun, until, out, homeOf(store));
    }

    /** A recorded job whose store now lies here, with the paths that have moved along with it. */
    public Job foundIn(Path store) {
        Job found = Binder.bind(
                Job.class, Nodes.of(this, path -> locate(path, store).toString()));
        // A copy of the project may lack the output folder, and must not write into the original's.
        boolean projectMoved = !found.files.equals(files) || !found.variants.equals(variants) || !Files.exists(home);
        return projectMoved && out.startsWith(home) ? found.with(List.of(), until, moved(out, store)) : found;
    }

    /** Where a recorded path leads now that the store lies here. */
    public Path locate(Path path, Path store) {
        Path moved = moved(path, store);
        return Files.exists(moved) && (path.startsWith(home) || !Files.exists(path)) ? moved : path;
    }

    private Path moved(Path path, Path store) {
        return Objects.equals(path.getRoot(), home.getRoot())
                ? homeOf(store).resolve(home.relativize(path)).normalize()
                : path;
    }

    /** To be run from the record: the pipeline file may have changed since, and is not what such a run follows. */
    public Job withoutFiles(List<String> stagesToRerun, Path folder) {
        return new Job(name, variants, List.of(), stagesToRerun, until, folder, home);
    }

    private static Path homeOf(Path store) {
        Path absolute = store.toAbsolutePath().normalize();
        return Objects.requireNonNullElse(absolute.getParent(), absolute);
    }

    public String toJson() {
        return Json.compact(Nodes.of(this));
    }

    public boolean isSweep() {
        return !variants.get(0).swept().isEmpty();
    }

    /** With the command line's options. */
    public Job with(List<String> alsoRerun, @Nullable String lastStage, @Nullable Path folder) {
        List<String> all =
                Stream.concat(rerun.stream(), alsoRerun.stream()).distinct().toList();
        Path results = folder == null ? out : folder.toAbsolutePath().normalize();
        return new Job(name, variants, files, all, lastStage, results, home);
    }
}
