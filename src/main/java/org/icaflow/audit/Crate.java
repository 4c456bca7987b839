package org.icaflow.audit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.BadInputException;
import org.icaflow.pipeline.Variant;
import org.icaflow.settings.Json;
import org.icaflow.settings.Node;
import org.icaflow.settings.Nodes;
import org.icaflow.store.FileRecord;
import org.icaflow.store.Store;

/** Writes a run as a folder that can be handed on: its pipeline, routes, results and provenance, but no recording. */
public final class Crate {
    /** @param notPacked the results that neither the store nor the output folder still has */
    public record Exported(String run, Path folder, List<FileRecord> files, List<String> notPacked) {}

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

    /** @param license an SPDX identifier or a URL */
    public static Exported export(Recorded recorded, Store store, Path folder, String license) {
        BadInputException.require(
                !recorded.units().isEmpty(),
                "Run " + recorded.run().id() + " ended before its first unit, so there is nothing to export.");
        try {
            Crate crate = new Crate(recorded, store, folder);
            crate.requireRoom();
            return crate.write(license);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    "The crate could not be written to " + folder + " (" + e.getMessage() + "). Choose another --out.",
                    e);
        }
    }

    /** What else lay in the folder would be handed on with the crate, or be replaced by it. */
    private void requireRoom() throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            BadInputException.require(
                    entries.findAny().isEmpty(), folder + " is not empty. Name a new or empty folder with --out.");
        }
    }

    private Exported write(String license) throws IOException {
        Map<String, String> routes = new LinkedHashMap<>();
        recorded.job().variants().forEach(variant -> routes.putIfAbsent(routeFile(variant), variant.route()));
        CrateGraph graph =
                new CrateGraph(recorded, scrubber, write(PIPELINE, AtomicFiles.Content.of(pipeline())), license);
        for (Map.Entry<String, String> route : routes.entrySet()) {
            graph.addRoute(write(route.getKey(), AtomicFiles.Content.of(scrubber.all(route.getValue()))));
        }
        List<String> notPacked = new ArrayList<>();
        for (FileRecord result : recorded.results()) {
            Optional<AtomicFiles.Content> content = content(result);
            graph.addResult(result, content.isEmpty() ? null : write("results/" + result.path(), content.get()));
            if (content.isEmpty()) {
                notPacked.add(result.path());
            }
        }
        write(CrateGraph.METADATA, AtomicFiles.Content.of(graph.toJson()));
        return new Exported(recorded.run().id(), folder, files, notPacked);
    }

    private static String routeFile(Variant variant) {
        String name = variant.pipeline().route();
        return "routes/" + (name.endsWith(".yaml") ? name : name + ".yaml");
    }

    /** A section a line, each in JSON, which is YAML too. */
    private String pipeline() {
        Variant first = recorded.job().variants().get(0);
        Node.Mapping settings = ((Node.Mapping)
                        Nodes.of(first.pipeline(), path -> Objects.toString(path.getFileName(), ".")))
                .with("route", Node.text(routeFile(first)));
        StringBuilder yaml = new StringBuilder();
        settings.entries().forEach((key, value) -> yaml.append(key + ": " + Json.compact(scrubber.all(value)) + "\n"));
        if (recorded.job().isSweep()) {
            yaml.append("sweep:\n");
            Difference.sweepOf(recorded.job())
                    .forEach((key, values) ->
                            yaml.append("  " + key + ": [" + scrubber.all(String.join(", ", values)) + "]\n"));
        }
        return yaml.toString();
    }

    private Optional<AtomicFiles.Content> content(FileRecord result) {
        Optional<byte[]> kept = store.ledger().read(result.sha256());
        if (kept.isPresent()) {
            return Optional.of(out -> copyWithoutPaths(new ByteArrayInputStream(kept.get()), out));
        }
        return recorded.inOutputFolder(result, store).map(file -> out -> {
            try (InputStream in = Files.newInputStream(file)) {
                copyWithoutPaths(in, out);
            }
        });
    }

    /** Line by line, since features.csv can be large. A line without a path keeps its bytes, be they text or not. */
    private void copyWithoutPaths(InputStream in, OutputStream out) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] block = new byte[1 << 16];
        for (int length = in.read(block); length >= 0; length = in.read(block)) {
            int start = 0;
            for (int i = 0; i < length; i++) {
                if (block[i] == '\n') {
                    line.write(block, start, i + 1 - start);
                    start = i + 1;
                    moveLine(line, out);
                }
            }
            line.write(block, start, length - start);
        }
        moveLine(line, out);
    }

    private void moveLine(ByteArrayOutputStream line, OutputStream out) throws IOException {
        String text = line.toString(StandardCharsets.UTF_8);
        String cut = scrubber.known(text);
        out.write(cut.equals(text) ? line.toByteArray() : cut.getBytes(StandardCharsets.UTF_8));
        line.reset();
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
