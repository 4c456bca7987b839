package org.icaflow.app.audit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.app.audit.replay.Manifests;
import org.icaflow.app.audit.replay.Recipe;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.study.DataSettings;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.UnitRecord;

/**
 * Makes a run's recipe. Its files keep their places relative to each other. A folder keeps its name only where results
 * show it or a pattern may match it, and is numbered otherwise, since a path says who and where its owner is.
 */
final class CrateRecipe {
    /** It tests every column of the manifest, and corrects for their number. */
    private static final String CONFOUNDS = "confounds";

    private final Recorded recorded;
    private final boolean forOthers;
    private boolean omitsColumns;
    private final Scrubber scrubber;
    private final Function<FileRecord, Optional<Path>> whereabouts;
    private final List<Path> named = new ArrayList<>();
    private final Set<String> shownNames = new HashSet<>();
    private final Map<String, String> numbers = new HashMap<>();

    /** By its path in the recipe, each source as the run recorded it. */
    private final Map<String, FileRecord> sources = new LinkedHashMap<>();

    private final Map<String, List<Recipe.Row>> manifests = new LinkedHashMap<>();

    /**
     * @param forOthers leaves out the manifest's columns that the settings do not name, since they may name people
     * @param whereabouts of a file with that content, if it may be read. An empty hash asks for the file as it is.
     */
    CrateRecipe(Recorded recorded, boolean forOthers, Function<FileRecord, Optional<Path>> whereabouts) {
        this.forOthers = forOthers;
        this.recorded = recorded;
        this.scrubber = new Scrubber(recorded);
        this.whereabouts = whereabouts;
        var unused = Nodes.of(pipelines().toList(), path -> {
            named.add(path.normalize());
            return "";
        });
        List<FileRecord> files = recorded.sources();
        recorded.inputs().stream()
                .map(InputRecord::name)
                .filter(name -> !isAbsolute(name))
                .forEach(this::show);
        List<Path> paths = files.stream().map(file -> Path.of(file.path())).toList();
        List<Path> searched =
                named.stream().map(path -> beforeAnyWildcard(path, paths)).toList();
        for (Path path : paths) {
            searched.stream()
                    .filter(path::startsWith)
                    .forEach(folder -> show(folder.relativize(path).toString()));
        }
        files.forEach(file -> sources.put(place(Path.of(file.path())), file));
        pipelines()
                .map(pipeline -> pipeline.data().manifest())
                .filter(Objects::nonNull)
                .distinct()
                .forEach(this::addManifest);
        named.stream().distinct().forEach(this::addUnrecorded);
    }

    /** Brackets and braces are wildcards where no source lies under a name that has them. */
    private static Path beforeAnyWildcard(Path named, List<Path> sources) {
        Path parent = named.getParent();
        boolean isPattern = named.toString().matches(".*[\\[{].*")
                && sources.stream().noneMatch(source -> source.startsWith(named));
        return isPattern && parent != null ? beforeAnyWildcard(parent, sources) : named;
    }

    private Stream<Pipeline> pipelines() {
        return recorded.job().variants().stream().map(Variant::pipeline);
    }

    private static boolean isAbsolute(String name) {
        return new File(name).isAbsolute();
    }

    private void show(String relative) {
        shownNames.addAll(List.of(relative.toLowerCase(Locale.ROOT).split("[/\\\\]", -1)));
    }

    private String place(Path file) {
        return folder(Objects.requireNonNullElse(file.getParent(), file)) + "/" + file.getFileName();
    }

    private String folder(Path folder) {
        StringBuilder place = new StringBuilder(".");
        for (Path part : folder.normalize()) {
            String name = part.toString();
            boolean shown = shownNames.contains(name.toLowerCase(Locale.ROOT));
            place.append('/')
                    .append(shown ? name : numbers.computeIfAbsent(name, hidden -> "_" + (numbers.size() + 1)));
        }
        return place.toString();
    }

    /** A path in the settings: a file, a folder of sources, or the start of a pattern. */
    private String spell(Path written) {
        Path path = written.normalize();
        if (sources.values().stream()
                .map(file -> Path.of(file.path()))
                .anyMatch(file -> file.startsWith(path) && !file.equals(path))) {
            return folder(path);
        }
        boolean known = sources.containsKey(place(path)) || manifests.containsKey(place(path));
        // Left as it is, the bracket is taken for a wildcard.
        return !known && path.toString().matches(".*[\\[{].*") ? written.toString() : place(path);
    }

    /** A manifest that has changed since, or is gone, stays among the sources. */
    private void addManifest(Path manifest) {
        FileRecord recordedFile = sources.get(place(manifest));
        Optional<Path> found = recordedFile == null ? Optional.empty() : whereabouts.apply(recordedFile);
        if (found.isEmpty()) {
            return;
        }
        Set<String> words = pipelines()
                .flatMap(pipeline -> pipeline.data().columns(pipeline.purpose()).stream())
                .map(Headings::key)
                .collect(Collectors.toSet());
        Predicate<String> kept = column -> !forOthers || words.contains(Headings.key(column));
        List<Recipe.Row> rows = new ArrayList<>();
        for (Manifest.Entry entry : Manifests.read(found.get())) {
            omitsColumns |=
                    !entry.circumstances().covariates().keySet().stream().allMatch(kept);
            recorded.inputs().stream()
                    .filter(input -> !input.files().isEmpty()
                            && (isAbsolute(entry.name())
                                    ? Path.of(input.files().get(0).path()).startsWith(entry.file())
                                    : input.name().equals(entry.name())))
                    .min(Comparator.comparing(input -> !Path.of(
                                    input.files().get(0).path())
                            .equals(manifest.resolveSibling(entry.name()).normalize())))
                    .ifPresent(input -> rows.add(row(
                            entry,
                            input,
                            column -> words.contains(Headings.key(column))
                                    || (!forOthers
                                            && entry.circumstances()
                                                    .covariates()
                                                    .containsKey(column)))));
        }
        sources.remove(place(manifest));
        manifests.put(place(manifest), rows);
    }

    private Recipe.Row row(Manifest.Entry entry, InputRecord input, Predicate<String> kept) {
        List<Path> files =
                input.files().stream().map(file -> Path.of(file.path())).toList();
        Path events = entry.events();
        return new Recipe.Row(
                isAbsolute(entry.name()) ? null : entry.name(),
                place(files.get(0)),
                files.stream()
                        .skip(1)
                        .filter(file -> events != null
                                && String.valueOf(file.getFileName())
                                        .equalsIgnoreCase(String.valueOf(events.getFileName())))
                        .map(this::place)
                        .findFirst()
                        .orElse(null),
                Manifests.cells(entry, kept, scrubber::known));
    }

    /** A file whose numbers became a unit's settings, such as estimate.file, is no recorded input. */
    private void addUnrecorded(Path path) {
        if (!sources.containsKey(place(path)) && !manifests.containsKey(place(path))) {
            whereabouts
                    .apply(new FileRecord(path.toString(), "", 0))
                    .filter(Files::isRegularFile)
                    .map(SourceFile::of)
                    .ifPresent(file ->
                            sources.put(place(path), new FileRecord(path.toString(), file.sha256(), file.bytes())));
        }
    }

    /** The source at that path of the recipe, as the run recorded it. */
    FileRecord original(String place) {
        return Objects.requireNonNull(sources.get(place));
    }

    Recipe recipe() {
        List<FileRecord> placed = sources.entrySet().stream()
                .map(file -> new FileRecord(
                        file.getKey(), file.getValue().sha256(), file.getValue().bytes()))
                .toList();
        List<String> notCompared = recorded.results().stream()
                .map(FileRecord::path)
                .filter(name -> omitsColumns && name.endsWith(CONFOUNDS + ".csv"))
                .toList();
        return new Recipe(
                recorded.run().id(),
                recorded.run().status() == RunRecord.Status.DONE,
                job(),
                placed,
                manifests,
                recorded.run().stages(),
                outputs(recorded).stream()
                        .filter(output -> !omitsColumns || !output.stage().equals(CONFOUNDS))
                        .toList(),
                recorded.repeatableResults().stream()
                        .filter(file -> !notCompared.contains(file.path()))
                        .toList(),
                notCompared,
                recorded.environment());
    }

    static List<Recipe.Output> outputs(Recorded run) {
        Scrubber scrubber = new Scrubber(run);
        List<Recipe.Output> outputs = new ArrayList<>();
        for (UnitRecord unit : run.units()) {
            Execution execution = unit.execution();
            if (execution != null) {

                outputs.add(new Recipe.Output(
                        unit.stage(), scrubber.known(unit.scope()), execution.key(), execution.artifact()));
            }
        }
        return outputs;
    }

    private Node job() {
        Job job = recorded.job();
        Node.Mapping bare = (Node.Mapping) Nodes.of(job.withoutFiles(List.of(), job.out()), path -> ".");
        return bare.with(
                "variants", Nodes.of(job.variants().stream().map(this::variant).toList()));
    }

    private Node variant(Variant variant) {
        Node.Mapping pipeline = (Node.Mapping) Nodes.of(variant.pipeline(), this::spell);
        DataSettings data = variant.pipeline().data();
        if (data.table() == null && data.simulate() == null) {
            pipeline = pipeline.with(
                    "data", ((Node.Mapping) pipeline.get("data")).with("exclude", Nodes.of(stillToExclude(data))));
        }
        return ((Node.Mapping) scrubber.all(Nodes.of(variant, path -> ""))).with("pipeline", pipeline);
    }

    /** What no variant read is not in the mirror, where naming it would be refused as a slip. */
    private List<String> stillToExclude(DataSettings data) {
        return data.exclude().stream()
                .filter(item -> !pipelines()
                        .allMatch(pipeline -> pipeline.data().exclude().contains(item)))
                .toList();
    }
}
