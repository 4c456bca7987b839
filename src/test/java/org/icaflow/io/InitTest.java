package org.icaflow.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.cli.Project;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitTest {
    @TempDir
    Path folder;

    private Project project;
    private int seed;

    @BeforeEach
    void makeProject() {
        project = new Project(folder);
    }

    private EdfFile recording() {
        double[][] values = Fixtures.signals(3, 12 * 128, seed++);
        Stream.of(values).forEach(channel -> Arrays.fill(channel, 11 * 128, 12 * 128, 0));
        return Fixtures.edf(Fixtures.NAMES, values, 128);
    }

    private void write(EdfFile recording, String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        recording.write(folder.resolve(name));
    }

    private String init() throws IOException {
        project.command("init", folder).succeeded();
        return Files.readString(folder.resolve("pipeline.yaml"));
    }

    private void assertPlans() {
        project.command("plan", folder.resolve("pipeline.yaml")).succeeded();
    }

    @Test
    void aDraftFromNamesFitsTheDataAndOverwritesNothing() throws IOException {
        for (String name : List.of("P1_rest", "P1_sums", "P2_rest", "P2_sums")) {
            write(recording(), "raw é/" + name + ".EDF");
        }
        Files.writeString(folder.resolve("broken.edf"), "");
        String pipeline = init();
        assertThat(folder.resolve("study.csv"))
                .content()
                .startsWith("file,subject,label\nraw é/P1_rest.EDF,P1,rest\n")
                .hasLineCount(5);
        assertThat(pipeline).contains("\n  crop: [0, -1]", "protocols: [subjects]", "folds: 2");
        assertPlans();

        assertThat(project.command("init", folder).code()).isEqualTo(2);
        Files.delete(folder.resolve("pipeline.yaml"));
        String edited = "file,subject,label\nraw é/P1_rest.EDF,x,a\nraw é/P2_rest.EDF,x,b\n";
        Files.writeString(folder.resolve("study.csv"), edited);
        assertThat(init()).contains("protocols: [paper] ");
        assertThat(folder.resolve("study.csv")).hasContent(edited);
        assertPlans();
    }

    @Test
    void runsOfOnePersonAreLabelledByTheirMarkers() throws IOException {
        for (String name : List.of("S001R01.edf", "S001R02.edf")) {
            EdfFile recording = recording();
            recording.annotate(
                    StandardCharsets.UTF_8,
                    IntStream.range(0, 12)
                            .mapToObj(i -> "+" + i + "||$+" + i + "~1|" + (i % 2 == 0 ? "it's: #1" : "2") + "|")
                            .toArray(String[]::new));
            write(recording, name);
        }
        assertThat(init()).contains("'it''s: #1': ", "'2': '2'", "protocols: [recordings]");
        assertPlans();
    }

    @Test
    void aBidsDatasetIsLabelledByItsGroups() throws IOException {
        for (int i = 1; i <= 4; i++) {
            write(recording(), "sub-" + i + "/eeg/sub-" + i + "_task-rest_eeg.edf");
        }
        Files.writeString(
                folder.resolve("participants.tsv"),
                "participant_id\tsex\tGroup\nsub-1\tF\tA\nsub-2\tM\tA\nsub-3\tF\tC\nsub-4\tM\tC\n");
        assertThat(init()).contains("bids:", "label: group");
        assertThat(folder.resolve("study.csv")).content().endsWith("sub-4/eeg/sub-4_task-rest_eeg.edf,sub-4,C\n");
        assertPlans();
    }

    @Test
    void aRateThatNoFileStatesIsLeftToFillIn() throws IOException {
        Files.writeString(folder.resolve("a.csv"), Fixtures.text(Fixtures.signals(3, 500, 1), ",", true));
        assertThat(init()).contains("FILL IN", "route: features ");
        assertThat(project.command("plan", folder.resolve("pipeline.yaml")).err())
                .contains("data.rate");
    }
}
