package org.icaflow.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.icaflow.cli.Project;
import org.icaflow.io.EdfStudy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's pieces of pipeline files, and follows its links. ManualCommandsTest runs its commands. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

    /** What each example is laid over. */
    private static final String BASE = """
            data: {manifest: study.csv}
            inputs: [signal]
            preselect: {keep: 10}
            select: [{size: 2}, {search: branch-and-bound, size: 2}]
            ica: {iterations: 5}
            validate: {protocols: [subjects], folds: 2}
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeTheFilesThatExamplesName() throws IOException {
        StringBuilder manifest = new StringBuilder("file,subject,label\n");
        StringBuilder participants = new StringBuilder("participant_id\tgroup\n");
        for (int person = 4; person <= 9; person++) {
            EdfStudy.record(folder.resolve("s0" + person + ".edf"));
            EdfStudy.record(folder.resolve(
                    "ds001/sub-%d/ses-01/eeg/sub-%d_ses-01_task-rest_eeg.edf".formatted(person, person)));
            manifest.append("s0%d.edf,s%d,g%d\n".formatted(person, person, person % 2));
            participants.append("sub-%d\tg%d\n".formatted(person, person % 2));
        }
        EdfStudy.record(folder.resolve("ds001/sub-4/ses-01/eeg/sub-4_ses-01_task-sums_eeg.edf"));
        Project project = new Project(folder);
        project.write("study.csv", manifest.toString());
        project.write("ds001/participants.tsv", participants.toString());
        project.write("base.yaml", BASE);
    }

    static List<Manual.Example> pipelines() throws IOException {
        return Manual.examples("yaml");
    }

    @ParameterizedTest
    @MethodSource("pipelines")
    void aPieceOfAPipelineRuns(Manual.Example example) {
        Project project = new Project(folder);
        String route = example.text().contains("mixture") ? "route: ica\n" : "";
        project.run("extends: base.yaml\n" + route + example.text()).succeeded();
        assertThat(project.summary().get("status").inline()).isEqualTo("done");
    }

    @Test
    void theJavaExampleIsCodeThatTheExampleProjectRuns() throws IOException {
        String tested = Manual.text(Path.of("examples/winsorise/src/test/java/org/example/winsorise/LibraryTest.java"));
        assertThat(Manual.examples("java"))
                .isNotEmpty()
                .allSatisfy(example ->
                        assertThat(tested).contains(example.text().lines().toList()));
    }

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        for (Path page : Manual.pages()) {
            for (MatchResult link : LINK.matcher(Manual.text(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in " + page).exists();
                if (!link.group(2).isEmpty()) {
                    assertThat(anchors(target)).as("a link in " + page).contains(link.group(2));
                }
            }
        }
    }

    private static List<String> anchors(Path page) {
        return Manual.text(page)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
