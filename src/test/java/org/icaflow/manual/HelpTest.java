package org.icaflow.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
    @TempDir
    Path folder;

    private String help(String topic) {
        return new Project(folder).command("help", topic).succeeded().out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"select.search", "select[].search", "select.0.search", "Select.Search"})
    void aKeyComesWithItsChoicesAndItsDefault(String spelling) {
        assertThat(help(spelling))
                .startsWith("select[].search\n")
                .contains("Takes: forward, backward, branch-and-bound, none", "Default: forward")
                .doesNotContain("select[].size");
    }

    @Test
    void aSectionListsItsKeysWithItsOwnDefaultsInNarrowLines() {
        assertThat(help("ica")).containsPattern("(?s)ica\\.fit\n.*?Default: recording");
        assertThat(help("segment").lines())
                .contains("segment.seconds", "segment.reject")
                .allMatch(line -> line.length() <= 80);
    }

    @Test
    void aKeyIsFoundByItsLastPartOrByAWordOfItsText() {
        assertThat(help("notch")).startsWith("preprocess.notch\n");
        assertThat(help("LDA")).contains("classify[].classifier\n");
    }

    @Test
    void commandsAreExplainedToo() {
        assertThat(help("run")).contains("Usage: icaflow run", "--until");
        assertThat(new Project(folder).command("help").succeeded().out()).contains("resume", "preprocess, clean");
    }

    @Test
    void aMistypedKeyGetsASuggestion() {
        assertThat(new Project(folder).command("help", "segment.rejct").refusal())
                .contains("Did you mean 'segment.reject'?");
    }
}
