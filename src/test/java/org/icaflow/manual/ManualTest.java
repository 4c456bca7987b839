package org.icaflow.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.data.formats.EdfStudy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plans the manual's pieces of pipeline files, and follows its links. ManualCommandsTest runs its commands. */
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

    private static final String EVENTS = "onset\tduration\tface_type\n2\t4\tfamous\n10\t4\tunfamiliar\n";

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeTheFilesThatExamplesName() throws IOException {
        StringBuilder manifest = new StringBuilder("file,subject,label,age,sex,session,site\n");
        StringBuilder participants = new StringBuilder("participant_id\tgroup\n");
        StringBuilder features = new StringBuilder("subject,label,a,b,c,d,e,f\n");
        Random random = new Random(1);
        for (int person = 4; person <= 9; person++) {
            EdfStudy.record(folder.resolve("s0" + person + ".edf"));
            EdfStudy.record(folder.resolve(
                    "ds001/sub-%d/ses-01/eeg/sub-%d_ses-01_task-rest_eeg.edf".formatted(person, person)));
            manifest.append("s0%d.edf,s%d,g%d,%d,%s,1,site%d\n"
                    .formatted(person, person, person % 2, 20 + person, person < 7 ? "f" : "m", person / 7));
            for (int row = 0; row < 10; row++) {
                features.append("s%d,g%d,".formatted(person, person % 2))
                        .append(random.doubles(6)
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",", "", "\n")));
            }
            Project bids = new Project(folder.resolve("ds001/sub-%d/ses-01/eeg".formatted(person)));
            bids.write("sub-%d_ses-01_task-rest_events.tsv".formatted(person), EVENTS);
            participants.append("sub-%d\tg%d\n".formatted(person, person % 2));
        }
        EdfStudy.record(folder.resolve("ds001/sub-4/ses-01/eeg/sub-4_ses-01_task-sums_eeg.edf"));
        for (String excluded : List.of("bad.edf", "pilot1.edf")) {
            EdfStudy.record(folder.resolve(excluded));
            manifest.append(excluded + ",s4,g0,24,f,1,site0\n");
        }
        Project project = new Project(folder);
        project.write("study.csv", manifest.toString());
        project.write("ds001/participants.tsv", participants.toString());
        project.write("base.yaml", BASE);
        project.write("features.csv", features.toString());
        project.write("ds001/sub-4/ses-01/eeg/sub-4_ses-01_task-sums_events.tsv", EVENTS);
    }

    static List<Manual.Example> pipelines() throws IOException {
        return Manual.examples("yaml");
    }

    /** Planning checks the keys, the data and what each stage needs. ManualCommandsTest and WorkedPagesTest do whole runs. */
    @ParameterizedTest
    @MethodSource("pipelines")
    void aPieceOfAPipelineIsAccepted(Manual.Example example) {
        Project project = new Project(folder);
        String route = example.text().contains("mixture") ? "route: ica\n" : "";
        Path pipeline = project.write("study.yaml", "extends: base.yaml\n" + route + example.text());
        assertThat(project.command("plan", pipeline).succeeded().out()).containsPattern("run \\d+");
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
        for (Path page : Stream.concat(Manual.pages().stream(), Stream.of(Path.of("CONTRIBUTING.md")))
                .toList()) {
            for (MatchResult link : LINK.matcher(Manual.text(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in " + page).exists();
                if (!link.group(2).isEmpty()) {
                    assertThat(anchors(target)).as("a link in " + page).contains(link.group(2));
                }
            }
        }
    }

    @Test
    void theIndexListsEveryPage() throws IOException {
        Path index = Path.of("docs/README.md");
        List<Path> listed = LINK.matcher(Manual.text(index))
                .results()
                .map(link -> index.resolveSibling(link.group(1)))
                .toList();
        assertThat(Manual.pages())
                .filteredOn(page -> !page.endsWith("README.md"))
                .isSubsetOf(listed);
    }

    @Test
    void aQuotationMayDifferOnlyInItsLastDecimalAndItsWrapping() {
        String output = "Of 18 people, the error\nis 22.9% (p = 0.001).";
        assertThat(new Quotation("Of 18\npeople ... error is 23.0%").missingFrom(output))
                .isEmpty();
        assertThat(new Quotation("is 23.1% ... 8 people ... 2.9% ... the loss").missingFrom(output))
                .hasSize(4);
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
