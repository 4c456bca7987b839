package org.icaflow.analysis.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's table of keys is made from the settings. {@code mvn test -Dtest=PipelineManualTest -Drewrite} renews it. */
class PipelineManualTest {
    private static final Path PAGE = Path.of("docs/pipeline.md");
    private static final String MARK = "<!-- The table is generated from the settings: see CONTRIBUTING.md. -->\n";

    /** The sections whose keys stand on the page about ICA. */
    private static final List<String> OF_ICA =
            List.of("components", "ica", "estimate", "window-length", "data.simulate.mixture");

    private final List<String> rows = new ArrayList<>(List.of("| key | default | meaning |", "|---|---|---|"));
    private final Map<List<String>, String> described = new HashMap<>();

    @Test
    void theManualListsEveryKeyWithItsDefault() throws IOException {
        DocumentedKey.top().forEach(this::describe);
        String page = Files.readString(PAGE);
        String expected = page.substring(0, page.indexOf(MARK)) + MARK + String.join("\n", rows) + "\n";
        if (System.getProperty("rewrite") != null) {
            Files.writeString(PAGE, expected);
        }

        assertThat(Files.readString(PAGE)).isEqualTo(expected);
    }

    @Test
    void thePageAboutIcaNamesEveryKeyOfItsSections() throws IOException {
        assertThat(Files.readString(Path.of("docs/ica.md")))
                .contains(DocumentedKey.top().stream()
                        .flatMap(PipelineManualTest::withAllBelow)
                        .filter(section -> OF_ICA.contains(section.key()))
                        .flatMap(section -> section.keys().stream())
                        .map(key -> "`" + key.key().substring(key.key().lastIndexOf('.') + 1))
                        .toList());
    }

    private static Stream<DocumentedKey> withAllBelow(DocumentedKey key) {
        return Stream.concat(Stream.of(key), key.keys().stream().flatMap(PipelineManualTest::withAllBelow));
    }

    /** A section with the keys of an earlier one only refers to it. */
    private void describe(DocumentedKey key) {
        List<String> meanings = key.keys().stream().map(DocumentedKey::meaning).toList();
        boolean elsewhere = OF_ICA.contains(key.key());
        String twin = meanings.isEmpty() || elsewhere ? null : described.putIfAbsent(meanings, key.key());
        String meaning = key.meaning()
                + (List.of(key.meaning().split("[^\\w-]+")).containsAll(key.choices())
                        ? ""
                        : " Takes " + String.join(", ", key.choices()) + ".")
                + (elsewhere ? " See [ICA](ica.md) for its keys." : "")
                + (twin == null ? "" : " It has the keys of `" + twin + "`.");
        rows.add("| `" + key.key() + "` | " + (key.byDefault().isEmpty() ? "" : "`" + key.byDefault() + "`") + " | "
                + meaning.replace("|", "\\|").replace("*", "\\*") + " |");
        if (twin == null && !elsewhere) {
            key.keys().forEach(this::describe);
        }
    }
}
