package org.icaflow.engine.settings;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;

/**
 * A path or a glob.
 *
 * @param text absolute, with forward slashes. It is no {@link Path}, as Windows allows no * in one.
 */
public record FilePattern(String text) {
    public static FilePattern of(Path file) {
        return new FilePattern(file.toAbsolutePath().normalize().toString().replace(File.separatorChar, '/'));
    }

    static FilePattern of(String written, Path folder) {
        return new FilePattern(new File(written).isAbsolute() ? written : of(folder).text + "/" + written);
    }

    /** The files that match, by name. Whatever exists as written is taken literally, brackets and all. */
    public List<Path> files() {
        List<String> names = Arrays.asList(text.split("/"));
        int literal = names.size();
        while (literal > 1 && !exists(String.join("/", names.subList(0, literal)))) {
            literal--;
        }
        Path folder = Path.of(String.join("/", names.subList(0, literal)) + "/").normalize();
        if (literal == names.size()) {
            return isFile(folder) ? List.of(folder) : List.of();
        }
        String glob = String.join("/", names.subList(literal, names.size()));
        int depth = glob.contains("**") ? Integer.MAX_VALUE : names.size() - literal;
        try (Stream<Path> found = Files.walk(folder.toRealPath(), depth, FileVisitOption.FOLLOW_LINKS)) {
            PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + glob.replace("**/", "{**/,}"));
            return found.map(folder.toRealPath()::relativize)
                    .filter(name -> matcher.matches(name)
                            && !String.valueOf(name.getFileName()).startsWith("."))
                    .map(folder::resolve)
                    .filter(FilePattern::isFile)
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException | PatternSyntaxException e) {
            throw new BadInputException(text + " cannot be searched: " + e.getMessage(), e);
        }
    }

    private static boolean exists(String path) {
        try {
            return Files.exists(Path.of(path), LinkOption.NOFOLLOW_LINKS);
        } catch (InvalidPathException wildcard) {
            return false;
        }
    }

    /** Also a link to a file that is not fetched, which must not leave a study in silence. */
    private static boolean isFile(Path path) {
        return Files.isRegularFile(path) || (Files.isSymbolicLink(path) && !Files.exists(path));
    }

    /** With the part before the first wildcard spelled as a path. */
    String spelled(Function<Path, String> spellPath) {
        return spelled(text.replaceFirst("/[^/]*[*?].*", ""), spellPath);
    }

    /** A bracket is part of a name if the speller knows the path with it, and a wildcard otherwise. */
    private String spelled(String fixed, Function<Path, String> spellPath) {
        Path path = Path.of(fixed);
        String respelled = spellPath.apply(path);
        int bracket = Math.max(fixed.lastIndexOf('['), fixed.lastIndexOf('{'));
        if (bracket >= 0 && respelled.equals(path.toString())) {
            return spelled(fixed.substring(0, Math.max(0, fixed.lastIndexOf('/', bracket))), spellPath);
        }
        return respelled.replace(File.separatorChar, '/') + text.substring(fixed.length());
    }
}
