package org.icaflow.app.audit.replay;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.table.CsvFiles;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.settings.Origin;

/**
 * A private folder in which a run's files lie as they did, under their old names, as links to wherever they are now. It
 * holds nothing else, so a pattern matches what it matched then. Every path of a recipe must lead into it, so a recipe of
 * someone else's reaches only the files that were linked.
 */
public final class Mirror {
    /** Marks the paths among a job's texts. */
    private static final String MARK = "\0";

    private final Path root;

    /** @param folder an empty one. Readers look some folders above a recording, and stay within it. */
    public Mirror(Path folder) {
        root = folder.toAbsolutePath().resolve("study/files");
    }

    public void link(String path, Path file) throws IOException {
        Path link = prepared(path);
        try {
            Files.createSymbolicLink(link, file.toAbsolutePath());
        } catch (FileSystemException | UnsupportedOperationException noLinks) {
            Files.copy(file, link);
        }
    }

    public void writeManifest(String path, List<Recipe.Row> rows) throws IOException {
        List<String> columns = Stream.concat(
                        Stream.of("subject", "label"), rows.stream().flatMap(row -> row.cells().keySet().stream()))
                .distinct()
                .toList();
        StringBuilder csv = new StringBuilder(line(List.of("file", "events"), columns));
        for (Recipe.Row row : rows) {
            String name = row.name();
            if (name != null) {
                inside(path + "/../" + name);
            }
            List<String> paths = List.of(
                    name == null ? inside(row.file()).toString() : name,
                    row.events() == null ? "" : inside(row.events()).toString());
            csv.append(line(
                    paths,
                    columns.stream()
                            .map(column -> row.cells().getOrDefault(column, ""))
                            .toList()));
        }
        // A new file: writing to a link of that name would write to the user's data.
        Path manifest = Files.writeString(prepared(path), csv, StandardOpenOption.CREATE_NEW);
        // The reader guesses at separators and headings, so what counts is what it makes of the file.
        for (Manifest.Entry entry : Manifests.read(manifest)) {
            Stream.concat(Stream.of(entry.file()), Stream.ofNullable(entry.events()))
                    .forEach(file -> require(file.normalize().startsWith(root), file.toString()));
        }
    }

    private static String line(List<String> paths, List<String> cells) {
        return CsvFiles.line(Stream.concat(paths.stream(), cells.stream()).toList())
                        .stripTrailing() + "\n";
    }

    /** The recipe's job, with its paths in here. */
    public Job job(Recipe recipe, Path out) {
        Job job = Binder.bind(Job.class, rooted(recipe.job()));
        requireNoWayUp(Nodes.of(job, path -> {
            require(path.startsWith(root) && !(path + "/").replace('\\', '/').contains("/../"), path.toString());
            return MARK;
        }));
        return job.withoutFiles(List.of(), out);
    }

    /** What follows a pattern's first wildcard is not part of any path. */
    private static void requireNoWayUp(Node node) {
        if (node instanceof Node.Mapping map) {
            map.entries().values().forEach(Mirror::requireNoWayUp);
        } else if (node instanceof Node.Sequence list) {
            list.items().forEach(Mirror::requireNoWayUp);
        } else {
            require(
                    !node.inline().startsWith(MARK) || !node.inline().contains("/.."),
                    node.inline().replace(MARK, ""));
        }
    }

    private Node rooted(Node node) {
        Origin origin = new Origin(Recipe.FILE, root);
        if (node instanceof Node.Mapping map) {
            Map<String, Node> entries = new LinkedHashMap<>(map.entries());
            entries.replaceAll((key, value) -> rooted(value));
            return new Node.Mapping(entries, origin);
        } else if (node instanceof Node.Sequence list) {
            return new Node.Sequence(list.items().stream().map(this::rooted).toList(), origin);
        }
        return new Node.Scalar(node.inline(), ((Node.Scalar) node).kind(), origin);
    }

    /** No folder on the way is a link, since only files are linked and a file cannot be made a folder. */
    private Path prepared(String path) throws IOException {
        Path file = inside(path);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        return file;
    }

    private Path inside(String path) {
        try {
            Path file = root;
            for (String name : path.replace('\\', '/').split("/", -1)) {
                file = file.resolve(name).normalize();
                require(file.startsWith(root), path);
            }
            return file;
        } catch (InvalidPathException e) {
            throw new BadInputException("The run names a file that this system cannot: " + e.getReason() + ".", e);
        }
    }

    private static void require(boolean isInside, String path) {
        BadInputException.require(
                isInside,
                "The run names " + path
                        + ", which lies outside its own data. icaflow never records that, so it is not replayed.");
    }
}
