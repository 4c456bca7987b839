package org.icaflow.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows the tutorial and the worked pages on the public recordings. A yaml block is saved, an sh block is typed, and a
 * text block must occur in what the last sh block printed or in its report. So must each percentage with a decimal in the prose.
 */
@Tag("recordings")
class WorkedPagesTest {
    private static final Path DATA = Path.of("../shared/data").toAbsolutePath().normalize();
    private static final Pattern PERCENTAGE = Pattern.compile("\\d+\\.\\d+%");

    /** What each page's commands gave, from which to renew its quotations. */
    private static final Path PRINTED = Path.of("target/worked-pages");

    @TempDir
    Path folder;

    static List<Manual.WorkedPage> pages() {
        return Manual.WORKED;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsPrintWhatThePageQuotes(Manual.WorkedPage page) throws Exception {
        download(page.recordings());
        Reader reader = new Reader(folder);
        SoftAssertions softly = new SoftAssertions();
        StringBuilder everything = new StringBuilder();
        int latest = 0;
        for (Manual.Example block : Manual.examples(page.path())) {
            switch (block.language()) {
                case "yaml" -> reader.save(block.text());
                case "sh" -> {
                    latest = everything.length();
                    for (String command : block.text().lines().toList()) {
                        everything.append(reader.type(command));
                    }
                }
                default -> check(softly, block.text(), everything.substring(latest));
            }
        }
        Files.writeString(Files.createDirectories(PRINTED).resolve(page.name() + ".txt"), everything);
        PERCENTAGE
                .matcher(Manual.prose(page.path()))
                .results()
                .forEach(figure -> check(softly, figure.group(), everything.toString()));
        if (page.equals(Manual.TUTORIAL)) {
            List<Manual.Example> shown = Manual.examples(Manual.README).stream()
                    .filter(block -> block.language().equals("text"))
                    .toList();
            assertThat(shown).as("the README's result").isNotEmpty();
            shown.forEach(block -> check(softly, block.text(), everything.toString()));
        }
        softly.assertAll();
    }

    private static void check(SoftAssertions softly, String quoted, String output) {
        softly.assertThat(new Quotation(quoted).missingFrom(output))
                .as("passages that the output in %s lacks", PRINTED)
                .isEmpty();
    }

    /** The recordings as their authors publish them, so without a manifest. */
    private void download(String study) throws IOException {
        try (Stream<Path> files = Files.walk(DATA.resolve(study))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.endsWith("study.csv"))
                    .toList()) {
                Path copy = folder.resolve(DATA.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }
}
