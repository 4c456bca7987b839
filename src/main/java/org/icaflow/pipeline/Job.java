package org.icaflow.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.settings.Binder;
import org.icaflow.settings.Json;
import org.icaflow.settings.Nodes;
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
        return Binder.bind(Job.class, Json.parse(json));
    }

    /** As a store in this folder records it. */
    public Job keptIn(Path store) {
        return new Job(name, variants, files, rerun, until, out, homeOf(store));
    }

    /** A recorded job whose store now lies here, with the paths that have moved along with it. */
    public Job foundIn(Path store) {
        Path newHome = homeOf(store);
        return Binder.bind(Job.class, Nodes.of(this, path -> {
            boolean sameRoot = Objects.equals(path.getRoot(), home.getRoot());
            Path moved = sameRoot ? newHome.resolve(home.relativize(path)).normalize() : path;
            boolean hasMoved = Files.exists(moved) && (path.startsWith(home) || !Files.exists(path));
            return (hasMoved ? moved : path).toString();
        }));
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
