package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PRTools' answers through the route classify-table. Each row is given a subject, so that predictions.csv names it. */
class PrToolsRouteTest {
    private static final String PLAIN = """
            data: {table: table.csv}
            standardise: false
            outliers: false
            select: [{search: none}]
            classify: [linear]
            validate: {protocols: [paper]}
            """;

    @TempDir
    Path folder;

    private Project project;
    private Node.Mapping answers;

    private void prepare(String name) throws IOException {
        project = new Project(folder);
        answers = (Node.Mapping) Json.parse(resource(name + ".json"));
        List<String> lines = resource(name + ".csv").lines().toList();
        project.write(
                "table.csv",
                IntStream.range(0, lines.size())
                        .mapToObj(row -> (row == 0 ? "subject" : row) + "," + lines.get(row))
                        .collect(Collectors.joining("\n")));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in =
                PrToolsRouteTest.class.getResourceAsStream("/org/icaflow/science/select/prtools/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private List<String> answer(String question) {
        return ((Node.Sequence) answers.get(question))
                .items().stream().map(Node::inline).toList();
    }

    private List<String> selected(String question) {
        String[] words = question.split(" ", -1);
        return project.csv("selected.csv").stream()
                .filter(row -> List.of(row.get("search"), row.get("criterion"), row.get("size"))
                        .equals(List.of(words)))
                .map(row -> row.get("column"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-classes", "three-classes"})
    void searchesChooseTheSameColumns(String name) throws IOException {
        prepare(name);
        List<String> questions = answers.entries().keySet().stream()
                .filter(question -> question.matches("(forward|backward|branch-and-bound) .*"))
                .toList();
        String select = questions.stream()
                .map(question -> "{search: %s, criterion: %s, size: %s}".formatted((Object[]) question.split(" ", -1)))
                .collect(Collectors.joining(", ", "select=[", "]"));
        project.run(PLAIN, "--set", select).succeeded();

        assertThat(questions).hasSize(6).allSatisfy(question -> {
            assertThat(selected(question)).containsExactlyInAnyOrderElementsOf(answer(question));
            if (question.startsWith("forward")) {
                assertThat(selected(question)).isEqualTo(answer(question));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-classes", "three-classes"})
    void preselectionKeepsTheSameColumns(String name) throws IOException {
        prepare(name);
        project.run(
                        PLAIN,
                        "--set",
                        "preselect.keep=6",
                        "--set",
                        "select=[{size: 6}, {criterion: nearest-neighbour, size: 6}]")
                .succeeded();

        for (String criterion : List.of("inter-intra", "nearest-neighbour")) {
            assertThat(selected("forward " + criterion + " 6"))
                    .containsExactlyInAnyOrderElementsOf(answer("preselect " + criterion + " 6"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-classes", "three-classes"})
    void theSameRowsAreOutliers(String name) throws IOException {
        prepare(name);
        project.run(PLAIN, "--set", "outliers=true").succeeded();
        List<String> tested = project.csv("predictions.csv").stream()
                .map(row -> row.get("subject"))
                .toList();

        assertThat(IntStream.rangeClosed(1, 240).mapToObj(Integer::toString).filter(row -> !tested.contains(row)))
                .containsExactlyElementsOf(answer("outlier rows (the first data row is 1)"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-classes", "three-classes"})
    void classifiersPredictTheSameLabels(String name) throws IOException {
        prepare(name);
        Map<String, Node> expected = ((Node.Mapping)
                        answers.get("trained on rows 1-150, all columns; a letter for each later row"))
                .entries();
        String later = IntStream.rangeClosed(151, 240).boxed().toList().toString();

        assertThat(expected).hasSize(3).allSatisfy((classifier, letters) -> {
            project.run(
                            PLAIN,
                            "--set",
                            "classify={priors: observed, classifier: " + classifier + "}",
                            "--set",
                            "validate={protocols: subjects, folds: [" + later + "]}")
                    .succeeded();
            assertThat(project.csv("predictions.csv").stream()
                            .map(row -> row.get("predicted"))
                            .collect(Collectors.joining()))
                    .isEqualTo(letters.inline());
        });
    }
}
