package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.icaflow.app.cli.Project;
import org.icaflow.science.numeric.Descriptive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegressionTest {
    @TempDir
    Path folder;

    private static String resource(String name) throws IOException {
        try (InputStream in = RegressionTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static double[] numbers(List<Map<String, String>> rows, String column) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray();
    }

    @Test
    void predictionsAndFiguresEqualScikitLearns() throws IOException {
        Project project = new Project(folder);
        project.write("table.csv", resource("regression.csv"));
        List<Map<String, String>> expected = Project.rows(resource("regression-sklearn.csv"));
        String pipeline =
                "data: {table: table.csv, target: age}\nvalidate: {folds: [[p0, p3, p6, p9], [p1, p4, p7, p10], [p2, p5, p8, p11]]}\n";
        project.run(pipeline).succeeded();
        assertThat(numbers(project.csv("predictions.csv"), "predicted"))
                .containsExactly(numbers(expected, "tuned"), within(1e-6));
        project.run(pipeline + "classify: [{classifier: ridge, penalty: spectral}]")
                .succeeded();
        assertThat(numbers(project.csv("predictions.csv"), "predicted"))
                .containsExactly(numbers(expected, "spectral"), within(1e-6));
        assertThat(project.headline("r2")).isCloseTo(0.5800137737255813, within(1e-6));
        assertThat(project.headline("mae")).isCloseTo(7.2769974461065585, within(1e-6));
        assertThat(Descriptive.mean(numbers(project.csv("subjects.csv"), "mae")))
                .isCloseTo(7.2769974461065585, within(1e-6));
    }

    /** Ten people with four recordings of five rows. The score changes every so many rows, and x is a tenth of it. */
    private Project planted(int rowsOfAScore) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("subject,file,score,x,y\n");
        double score = 0;
        for (int row = 0; row < 200; row++) {
            score = row % rowsOfAScore == 0 ? 50 + 10 * random.nextGaussian() : score;
            table.append("p%d,f%d,%s,%s,%s\n"
                    .formatted(
                            row / 20, row / 5, score, score / 10 + random.nextGaussian() / 10, random.nextGaussian()));
        }
        Project project = new Project(folder);
        project.write("table.csv", table.toString());
        return project;
    }

    @ParameterizedTest
    @CsvSource({
        "20, subjects, ridge, person",
        "5, within, ridge, recording",
        "1, recordings, '{weka: functions.LinearRegression}', trial"
    })
    void aPlantedScoreIsRecoveredAndPredicted(int rowsOfAScore, String protocol, String model, String unit) {
        Project project = planted(rowsOfAScore);
        String out = project.run(
                        "data: {table: table.csv, target: score}\nclassify: [%s]\nvalidate: {protocols: [%s], permute: headline, permutations: 19}"
                                .formatted(model, protocol))
                .succeeded()
                .out();
        assertThat(out).contains("Score can be predicted");
        assertThat(project.headline("r")).isGreaterThan(0.9);
        assertThat(project.headline("mae")).isLessThan(project.headline("baseline_mae") / 3);
        assertThat(project.result("report.html"))
                .contains("Each point is a " + unit)
                .doesNotContain("Confusion matrix", "Balanced");
        List<Object> words =
                new ArrayList<>(List.of("predict", "last", project.write("new.csv", "x,y\n5.5,0.3\n5.45,-0.2\n")));
        words.addAll(protocol.equals("within") ? List.of("--subject", "p0") : List.of());
        assertThat(numbers(
                        Project.rows(
                                project.command(words.toArray()).succeeded().out()),
                        "predicted")[0])
                .isCloseTo(55, within(2.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        200 | seed: 1 | nothing to predict
        20 | validate: {protocols: [within]} | p0 has only 1 value of data.target
        20 | validate: {protocols: [recordings]} | each person has one number and lies in both
        20 | features: {normalise: subject} | each has one number
        20 | validate: {train: {subject: [p0, p1]}, test: {subject: p2}} | one value in all that validate.test picks
        20 | validate: {protocols: [paper, subjects]} | the protocol paper can only work on classes
        20 | contrasts: [[a, b]] | contrasts compare classes
        20 | classify: [linear] | ridge
        """)
    void whatCannotBePredictedIsRefusedWithItsCause(int rowsOfAScore, String setting, String cause) {
        assertThat(planted(rowsOfAScore)
                        .run("data: {table: table.csv, target: score}\n" + setting)
                        .refusal()
                        .replaceAll("\\s+", " "))
                .contains(cause);
    }
}
