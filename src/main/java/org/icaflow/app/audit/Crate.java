package org.icaflow.app.audit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.app.audit.replay.CrateFiles;
import org.icaflow.app.audit.replay.Recipe;
import org.icaflow.app.run.FinishedRun;
import org.icaflow.app.run.OutputFolder;
import org.icaflow.app.run.ResultsNotWrittenException;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.settings.Origin;
import org.icaflow.engine.settings.Yaml;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;

/** Writes a run as a folder that can be handed on: its pipeline, routes, results and provenance, but no recording. */
public final class Crate {
    /**
     * @param notPacked the results that neither the store nor the output folder still has
     * @param model whether it carries a model for predict
     * @param needed the names of the files that a replay must find
     */
    public record Exported(
            String run,
            Path folder,
            List<FileRecord> files,
            List<String> notPacked,
            List<String> needed,
            boolean model) {}

    private static final String PIPELINE = "pipeline.yaml";

    private final Recorded recorded;
    private final Store store;
    private final Path folder;
    private final Scrubber scrubber;
    private final List<FileRecord> files = new ArrayList<>();

    private Crate(Recorded recorded, Store store, Path folder) {
        this.recorded = recorded;
        this.store = store;
        this.folder = folder;
        this.scrubber = new Scrubber(recorded);
    }

    /**
     * @param license an SPDX identifier or a URL
     * @param readModel reads all that predict may need of a run; the crate carries just that. Null for no model.
     */
    public static Exported export(
            Recorded recorded, Store store, Path folder, String license, @Nullable Consumer<FinishedRun> readModel) {
        BadInputException.require(
                !recorded.units().isEmpty(),
                "Run " + recorded.run().id() + " ended before its first unit, so there is nothing to export.");
        Crate crate = new Crate(recorded, store, folder);
        crate.requireRoom();
        try {
            return crate.pack(license, readModel);
        } catch (IOException | UncheckedIOException e) {
            // Half a crate would keep the next try out.
            crate.removeWritten();
            throw new ResultsNotWrittenException(folder, e);
        } catch (RuntimeException e) {
            crate.removeWritten();
            throw e;
        }
    }

    private void removeWritten() {
        for (FileRecord file : files) {
            Path path = folder.resolve(file.path());
            while (path != null && !path.equals(folder) && path.toFile().delete()) {
                path = path.getParent();
            }
        }
    }

    /** What else lay in the folder would be handed on with the crate, or be replaced by it. */
    private void requireRoom() {
        OutputFolder.prepare(folder);
        BadInputException.require(
                Objects.requireNonNullElse(folder.toFile().list(), new String[0]).length == 0,
                folder + " is not empty. Name a new or empty folder with --out.");
    }

    private Exported pack(String license, @Nullable Consumer<FinishedRun> readModel) throws IOException {
        Map<String, String> routes = new LinkedHashMap<>();
        recorded.job().variants().forEach(variant -> routes.putIfAbsent(routeFile(variant), variant.route()));
        CrateGraph graph = new CrateGraph(
                recorded,
                scrubber,
                write(PIPELINE, AtomicFiles.Content.of(pipeline(recorded.job(), scrubber))),
                license);
        for (Map.Entry<String, String> route : routes.entrySet()) {
            graph.addRoute(write(route.getKey(), AtomicFiles.Content.of(scrubber.all(route.getValue()))));
        }
        List<String> notPacked = new ArrayList<>();
        for (FileRecord result : recorded.resultsToShare()) {
            try (InputStream in =
                    new ResultFiles(store, recorded.run()).open(result).orElse(null)) {
                graph.addResult(
                        result, in == null ? null : write("results/" + result.path(), out -> scrubber.copy(in, out)));
                if (in == null) {
                    notPacked.add(result.path());
                }
            }
        }
        Recipe recipe = new CrateRecipe(recorded, true, Replay.whereRecorded(recorded, store.folder())).recipe();
        graph.addRecipe(write(Recipe.FILE, AtomicFiles.Content.of(Json.pretty(Nodes.of(recipe)))));
        boolean model =
                readModel != null && recorded.run().status() == RunRecord.Status.DONE && writeModel(graph, readModel);
        write(CrateFiles.METADATA, AtomicFiles.Content.of(graph.toJson()));
        List<String> needed = recipe.sources().stream()
                .map(file -> file.path().replaceAll(".*/", ""))
                .toList();
        return new Exported(recorded.run().id(), folder, files, notPacked, needed, model);
    }

    /** False if the run has none. */
    private boolean writeModel(CrateGraph graph, Consumer<FinishedRun> readModel) throws IOException {
        FinishedRun run = FinishedRun.in(store, recorded.run().id());
        Set<String> artifacts = CrateModel.artifacts(run, readModel);
        for (String hash : artifacts) {
            graph.addToModel(write(
                    CrateModel.FOLDER + hash, out -> out.write(run.artifacts().apply(hash))));
        }
        if (!artifacts.isEmpty()) {
            graph.addModel(write(CrateModel.UNITS, AtomicFiles.Content.of(CrateModel.index(run, scrubber))));
        }
        return !artifacts.isEmpty();
    }

    private static String routeFile(Variant variant) {
        String name = variant.pipeline().route();
        return "routes/" + (name.endsWith(".yaml") ? name : name + ".yaml");
    }

    /** What people read in a crate must be what its replay runs. A later release may have further keys. */
    static void requireShows(CrateFiles crate, Job job) throws IOException {
        for (Variant variant : job.variants()) {
            requireUnedited(
                    crate.text(routeFile(variant))
                            .filter(variant.route().replace("\r\n", "\n")::equals)
                            .isPresent(),
                    routeFile(variant));
        }
        Node shown = Yaml.parse(
                crate.text(PIPELINE).orElse(""),
                line -> new Origin(PIPELINE + ":" + line, Path.of("")),
                new ArrayList<>());
        requireUnedited(
                shown instanceof Node.Mapping keys && isPartOf(keys.without("sweep"), settings(job), ""), PIPELINE);
    }

    /** A recipe leaves out data.exclude, and numbers its folders. */
    private static boolean isPartOf(Node shown, Node run, String key) {
        if (shown instanceof Node.Mapping part && run instanceof Node.Mapping whole) {
            return part.entries().keySet().stream()
                    .allMatch(name -> isPartOf(part.get(name), whole.get(name), key + "." + name));
        } else if (shown instanceof Node.Sequence items
                && run instanceof Node.Sequence others
                && items.items().size() == others.items().size()) {
            return IntStream.range(0, items.items().size())
                    .allMatch(i -> isPartOf(items.items().get(i), others.items().get(i), key));
        }
        return shown.inline().equals(run.inline())
                || Set.of(".data.exclude", ".data.files", ".data.bids.folder").contains(key);
    }

    private static void requireUnedited(boolean holds, String file) {
        BadInputException.require(
                holds,
                "The crate's " + file + " is not what its " + Recipe.FILE
                        + " says was run, so one of them was edited or lost. Ask for the crate again.");
    }

    private static Node.Mapping settings(Job job) {
        Variant first = job.variants().get(0);
        return ((Node.Mapping) Nodes.of(first.pipeline(), path -> Objects.toString(path.getFileName(), ".")))
                .with("route", Node.text(routeFile(first)));
    }

    /** A section a line, each in JSON, which is YAML too. */
    private static String pipeline(Job job, Scrubber scrubber) {
        StringBuilder yaml = new StringBuilder();
        settings(job)
                .entries()
                .forEach((key, value) -> yaml.append(key + ": " + Json.compact(scrubber.all(value)) + "\n"));
        if (job.isSweep()) {
            yaml.append("sweep:\n");
            Difference.sweepOf(job)
                    .forEach((key, values) ->
                            yaml.append("  " + key + ": [" + scrubber.all(String.join(", ", values)) + "]\n"));
        }
        return yaml.toString();
    }

    private FileRecord write(String name, AtomicFiles.Content content) throws IOException {
        Path path = folder.resolve(name);
        BadInputException.require(
                path.toAbsolutePath()
                        .normalize()
                        .startsWith(folder.toAbsolutePath().normalize()),
                "The run's record names a file outside its folder, " + name
                        + ". Check the store with 'icaflow verify'.");
        FileRecord file = new FileRecord(name, AtomicFiles.write(path, content), Files.size(path));
        files.add(file);
        return file;
    }
}
