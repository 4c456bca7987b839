package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.icaflow.app.cli.Project;
import org.icaflow.base.Numerals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuestionsTest {
    private static final String RIDGE =
            "data: {table: table.csv}\nselect: [{search: none}]\noutliers: false\nclassify: [ridge]\n";

    @TempDir
    Path folder;

    /** Eight people at two sites. Only the class c differs, and only at Pz. */
    private Project threeClasses() {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("subject,site,file,label,Fz:power,Pz:power\n");
        for (int row = 0; row < 8 * 30; row++) {
            int label = random.nextInt(3);
            table.append("p%d,site%d,f%d,%s,%s,%s\n"
                    .formatted(
                            row / 30,
                            row / 120,
                            row / 30,
                            "abc".charAt(label),
                            random.nextGaussian(),
                            label / 2 * 8 + random.nextGaussian()));
        }
        Project project = new Project(folder);
        project.write("table.csv", table.toString());
        return project;
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void eachContrastAndRegionHasItsOwnTestAndChance() {
        Project project = threeClasses();
        project.run(
                        RIDGE
                                + "validate: {protocols: [subjects], permute: headline, permutations: 199}\ncontrasts: [[a, b], [b, c]]\nregions: {front: [fz], back: [Pz]}")
                .succeeded();
        List<Map<String, String>> rows = project.csv("questions.csv");
        assertThat(rows)
                .extracting(row -> row.get("name") + ": " + row.get("verdict"))
                .containsExactly("a against b: not-shown", "b against c: effect", "front: not-shown", "back: effect");
        assertThat(rows.stream().mapToDouble(row -> number(row, "chance")).toArray())
                .containsExactly(new double[] {0.5, 0.5, 2 / 3.0, 2 / 3.0}, within(1e-12));
        assertThat(number(rows.get(1), "p_corrected")).isCloseTo(4 / 200.0, within(1e-12));
        assertThat(number(rows.get(1), "balanced_error")).isZero();
    }

    @Test
    void eachSiteGetsItsOwnFigure() {
        Project project = threeClasses();
        project.run(RIDGE + "validate: {protocols: [sites]}").succeeded();
        Map<String, Double> wrongByClass = project.csv("predictions.csv").stream()
                .filter(row -> row.get("subject").compareTo("p4") >= 0)
                .collect(Collectors.groupingBy(
                        row -> row.get("label"),
                        Collectors.averagingDouble(row -> row.get("label").equals(row.get("predicted")) ? 0 : 1)));
        Map<String, String> second = project.csv("group-results.csv").get(1);
        assertThat(second).containsEntry("group", "site1").containsEntry("subjects", "4");
        assertThat(number(second, "balanced_error"))
                .isCloseTo(
                        wrongByClass.values().stream()
                                .mapToDouble(share -> share / 3)
                                .sum(),
                        within(1e-12));
    }

    private Project diagnosis() {
        Project project = new Project(folder);
        project.write("table.csv", new MadeUpTable(List.of("x", "y", "z"), 24, 4, 3).csv());
        return project;
    }

    @Test
    void repeatsChangeTheFoldsAndTheLearningCurveThePeople() {
        Project project = diagnosis();
        assertThat(project.run(RIDGE + "validate: {protocols: [subjects], repeats: 3, learning-curve: true}")
                        .succeeded()
                        .out())
                .contains("on average over 3 assignments", "AUC");
        List<Map<String, String>> repeats = project.csv("repeats.csv");
        assertThat(repeats.stream().map(row -> row.get("balanced_error")).distinct())
                .hasSizeGreaterThan(1);
        assertThat(number(repeats.get(0), "balanced_error")).isEqualTo(project.headline("balanced_error"));
        assertThat(project.csv("learning-curve.csv").stream()
                        .map(row -> number(row, "people"))
                        .distinct())
                .containsExactly(4.0, 8.0, 12.0, 16.0);
        // The AUC by person, from the scores that a user gets.
        Map<String, List<Double>> means = new TreeMap<>();
        project.csv("predictions.csv").stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.get("label"), row.get("subject")),
                        Collectors.averagingDouble(row -> number(row, "score_b"))))
                .forEach((person, mean) -> means.computeIfAbsent(person.get(0), first -> new ArrayList<>())
                        .add(mean));
        long ordered = means.get("b").stream()
                .mapToLong(patient ->
                        means.get("a").stream().filter(other -> other < patient).count())
                .sum();
        assertThat(number(project.csv("diagnostic.csv").get(0), "auc")).isCloseTo(ordered / 144.0, within(1e-12));
    }

    @Test
    void twoRunsOrVariantsAreComparedOnTheSamePeople() throws IOException {
        Project project = threeClasses();
        String pipeline = RIDGE + "validate: {protocols: [subjects]}\n";
        project.run(pipeline).succeeded();
        String good = project.summary().get("id").inline();
        double error = project.headline("balanced_error");
        String table = Files.readString(folder.resolve("table.csv"));
        project.write("blind.csv", table.replaceAll("(?m),[^,]*$", ""));
        project.run(pipeline.replace("table.csv", "blind.csv")).succeeded();
        assertThat(project.command("compare", "last", good).succeeded().out())
                .contains(
                        "Run " + good + " does better",
                        "paired over 8 people",
                        "+" + Numerals.fixed(100 * (project.headline("balanced_error") - error), 1) + " points");

        project.run(pipeline + "sweep: {data.table: [table.csv, blind.csv]}").succeeded();
        assertThat(number(project.csv("sweep-tests.csv").get(0), "high")).isNegative();
        assertThat(project.command("compare", "last", good).refusal()).contains("is a sweep");

        project.write("fewer.csv", table.replaceAll("(?m)^p7.*\\n", ""));
        project.run(pipeline.replace("table.csv", "fewer.csv")).succeeded();
        assertThat(project.command("compare", "last", good).refusal()).contains("only run " + good + " tested p7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        contrasts: [[a, d]] | contrasts names the class 'd'
        contrasts: [[a, a]] | two or more different classes
        contrasts: [[a, b], [b, a]] | the same classes twice
        regions: {back: [Pz, Oz]} | The region back names the electrode 'Oz'
        validate: {protocols: [within], learning-curve: true} | must hold out people
        validate: {protocols: [paper], repeats: 2} | repeat a held-out headline
        validate: {repeats: 0} | from 1 to 100
        """)
    void whatCannotBeAskedIsRefusedWithItsCause(String setting, String cause) {
        assertThat(threeClasses().run(RIDGE + setting).refusal().replaceAll("\\s+", " "))
                .contains(cause);
    }
}
