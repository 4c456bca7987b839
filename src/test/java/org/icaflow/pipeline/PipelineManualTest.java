package org.icaflow.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.settings.Key;
import org.icaflow.settings.Nodes;
import org.junit.jupiter.api.Test;

/** The manual's table of keys is made from the settings. {@code mvn test -Dtest=PipelineManualTest -Drewrite} renews it. */
class PipelineManualTest {
    private static final Path PAGE = Path.of("docs/pipeline.md");
    private static final String MARK = "<!-- Made from the settings by PipelineManualTest. -->\n";

    private final List<String> rows = new ArrayList<>(List.of("| key | default | meaning |", "|---|---|---|"));
    private final Map<Class<?>, String> described = new HashMap<>();

    @Test
    void theManualListsEveryKeyWithItsDefault() throws IOException {
        PipelineFile.SECTIONS.forEach(section -> describe("", section, null));
        String page = Files.readString(PAGE);
        String expected = page.substring(0, page.indexOf(MARK)) + MARK + String.join("\n", rows) + "\n";
        if (System.getProperty("rewrite") != null) {
            Files.writeString(PAGE, expected);
        }

        assertThat(Files.readString(PAGE)).isEqualTo(expected);
    }

    private void describe(String prefix, Class<?> record, Object defaults) {
        for (Key key : Key.of(record, defaults)) {
            boolean isList = key.type().getTypeName().startsWith("java.util.List");
            String name = prefix + key.name();
            String twin = key.section().map(described::get).orElse(null);
            String meaning = key.description()
                    + (key.choices().isEmpty() ? "" : " Takes " + String.join(", ", key.choices()) + ".")
                    + (twin == null ? "" : " It has the keys of `" + twin + "`.");
            rows.add("| `" + name + "` | " + byDefault(key, name) + " | "
                    + meaning.replace("|", "\\|").replace("*", "\\*") + " |");
            if (twin == null && key.section().isPresent()) {
                described.put(key.section().get(), name);
                describe(name + (isList ? "[]." : "."), key.section().get(), isList ? null : key.byDefault());
            }
        }
    }

    private static String byDefault(Key key, String name) {
        String text = key.hasPlainDefault() && !name.equals("name")
                ? Nodes.of(key.byDefault()).inline()
                : "";
        return List.of("", "[]", "{}").contains(text) ? "" : "`" + text + "`";
    }
}
