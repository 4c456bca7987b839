package org.icaflow.data.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** File names as other systems wrote them down. */
public final class FileNames {
    private FileNames() {}

    public static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** The name without its extension. */
    public static String stem(Path file) {
        String name = name(file);
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    /** In lower case, without the dot. */
    public static String extension(Path file) {
        String name = name(file);
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    public static String withForwardSlashes(Path path) {
        return path.toString().replace('\\', '/');
    }

    /** The file of that name in the same folder; any folders before the name belong to the machine that wrote it. */
    public static @Nullable Path beside(Path file, String written) {
        String name = written.substring(Math.max(written.lastIndexOf('/'), written.lastIndexOf('\\')) + 1);
        try {
            Path found = name.isEmpty() ? null : find(file.resolveSibling(name));
            return found == null || Files.isDirectory(found) ? null : found;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /** The path itself, or the only one that Windows or macOS would take for it; null if there is none. */
    public static @Nullable Path find(Path path) {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return path;
        }
        Path folder = path.getParent() == null ? Path.of("") : find(path.getParent());
        if (folder == null) {
            return null;
        }
        String wanted = folded(name(path));
        try (Stream<Path> siblings = Files.list(folder)) {
            List<Path> matches = siblings.filter(
                            sibling -> folded(name(sibling)).equals(wanted))
                    .toList();
            return matches.size() == 1 ? matches.get(0) : null;
        } catch (IOException | UncheckedIOException e) {
            return null;
        }
    }

    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
