package org.icaflow.app.audit.replay;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.app.run.UntrustedJobCheck;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.store.FileRecord;
import org.jspecify.annotations.Nullable;

/** A crate as it was received, in a folder or a zip. Nothing outside it is read on its word. */
public final class CrateFiles implements Closeable {
    public static final String METADATA = "ro-crate-metadata.json";

    private static final int LARGEST_TEXT_MEGABYTES = 64;

    private final @Nullable FileSystem zip;
    private final Path root;

    public CrateFiles(Path crate) throws IOException {
        BadInputException.require(Files.exists(crate), "There is no crate " + crate + ". Check the path.");
        zip = Files.isRegularFile(crate) && crate.toString().endsWith(".zip") ? FileSystems.newFileSystem(crate) : null;
        Path top = zip != null
                ? zip.getPath("/")
                : Files.isDirectory(crate) ? crate : crate.toAbsolutePath().resolveSibling("");
        // A zip is often made of the folder, and not of what is in it.
        try (Stream<Path> folders = Files.walk(top, zip == null ? 0 : 1)) {
            root = folders.filter(folder -> Files.exists(folder.resolve(METADATA)))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            crate + " is no crate: it has no " + METADATA + ". Name what 'icaflow export' wrote."))
                    .toRealPath();
        }
    }

    /** Whether the word names a crate, and not a run. */
    public static boolean isMeant(String word) {
        boolean couldBeARun = word.matches("(?i)[0-9a-f]*|last");
        return !word.matches("[\\w-]*") || Files.exists(couldBeARun ? Path.of(word, METADATA) : Path.of(word));
    }

    /** The results are those that the crate shows, whatever its recipe says of them. */
    public Recipe recipe() throws IOException {
        Node parsed = json(Recipe.FILE)
                .orElseThrow(() -> new BadInputException("The crate has no " + Recipe.FILE
                        + ". If icaflow 0.1.0 wrote it, ask for the run to be exported again."));
        UntrustedJobCheck.check(parsed instanceof Node.Mapping map ? map.get("job") : parsed);
        Recipe recipe = bound(Recipe.class, parsed, Recipe.FILE);
        List<FileRecord> results = new ArrayList<>();
        for (FileRecord result : recipe.results()) {
            Optional<Path> packed = result(result.path());
            results.add(
                    packed.isEmpty()
                            ? result
                            : new FileRecord(result.path(), Sha256.of(packed.get()), Files.size(packed.get())));
        }
        return recipe.withResults(results);
    }

    public Optional<Node> json(String name) throws IOException {
        try {
            return text(name).map(Json::parse);
        } catch (UncheckedIOException e) {
            throw new BadInputException(
                    "The crate's " + name + " is damaged, or has more than " + Json.MOST_TOKENS
                            + " keys and values. Copy the crate again.",
                    e);
        }
    }

    public static <T extends Record> T bound(Class<T> type, Node parsed, String name) {
        try {
            return Binder.bind(type, parsed);
        } catch (BadInputException e) {
            throw new BadInputException(
                    "The crate's " + name + " cannot be read: " + e.problems().get(0)
                            + ". If a newer icaflow wrote it, upgrade.",
                    e);
        }
    }

    public Optional<Path> result(String name) throws IOException {
        return file("results/" + name);
    }

    public Optional<String> text(String name) throws IOException {
        return bytes(name, LARGEST_TEXT_MEGABYTES)
                .map(bytes -> new String(bytes, StandardCharsets.UTF_8).replace("\r\n", "\n"));
    }

    public Optional<byte[]> bytes(String name, int mostMegabytes) throws IOException {
        Path file = file(name).orElse(null);
        if (file == null) {
            return Optional.empty();
        }
        BadInputException.require(
                Files.size(file) <= (long) mostMegabytes << 20,
                "The crate's " + name + " is larger than " + mostMegabytes
                        + " MB, the most that is read. Ask for the crate again.");
        // A zip's word on the size need not be true.
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(in.readNBytes((int) Files.size(file)));
        }
    }

    private Optional<Path> file(String name) throws IOException {
        try {
            Path file = root.resolve(name).normalize();
            BadInputException.require(
                    file.startsWith(root)
                            && (!Files.exists(file) || file.toRealPath().startsWith(root)),
                    "The crate's " + name + " leads outside the crate, so it is not read.");
            return Optional.of(file).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        if (zip != null) {
            zip.close();
        }
    }
}
