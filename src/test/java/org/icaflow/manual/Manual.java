package org.icaflow.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages of docs/. */
public final class Manual {
    static final Path README = Path.of("README.md");

    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```");

    /** A page that works through public recordings, and their folder. */
    record WorkedPage(String name, String recordings) {
        Path path() {
            return Path.of("docs", name + ".md");
        }
    }

    static final WorkedPage TUTORIAL = new WorkedPage("tutorial", "eegmat");

    static final List<WorkedPage> WORKED = List.of(
            TUTORIAL,
            new WorkedPage("diagnosis", "adhd"),
            new WorkedPage("erp", "muse-p300"),
            new WorkedPage("ssvep", "ssvep"),
            new WorkedPage("imagery", "eegmmidb"),
            new WorkedPage("cleaning", "eegmmidb"));

    /** What stands in one fenced block. */
    public record Example(Path page, String language, String text) {}

    private Manual() {}

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(README),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    /** The examples that need no public recordings. */
    public static List<Example> examples(String language) throws IOException {
        return pages().stream()
                .filter(page ->
                        WORKED.stream().noneMatch(worked -> worked.path().equals(page)))
                .flatMap(page -> examples(page).stream())
                .filter(example -> example.language().equals(language))
                .toList();
    }

    static List<Example> examples(Path page) {
        return BLOCK.matcher(text(page))
                .results()
                .map(found -> new Example(page, found.group(1), found.group(2)))
                .toList();
    }

    /** The page without its fenced blocks. */
    static String prose(Path page) {
        return BLOCK.matcher(text(page)).replaceAll("");
    }

    static String text(Path page) {
        try {
            return Files.readString(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
