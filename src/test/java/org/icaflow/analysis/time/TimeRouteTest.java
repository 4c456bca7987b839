package org.icaflow.analysis.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.time.FoldCourses;
import org.icaflow.science.time.TimeCourses;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Six people with 40 trials of 10 samples. The class b raises Cz from 60 to 100 ms, and each trial's score raises Pz from
 * 140 ms. make-oracle.py draws the same numbers, and mne.csv has MNE's answers.
 */
class TimeRouteTest {
    private static final int PEOPLE = 6;
    private static final int TRIALS = 40;
    private static final int TIMES = 10;
    private static final double RATE = 50;

    private static final String STUDY = """
            route: decode-time
            data: {manifest: study.csv, rate: 50, unit: uV}
            preprocess: {bandpass: null, notch: null, bad-channels: drop}
            clean: {eyes: false}
            segment: {seconds: 0.2, window: [0, 0.2], events: {a: a, b: b}}
            validate: {folds: 4, permutations: 1000}
            """;

    private Project project;
    private long state = 1;

    private int draw() {
        state = state * 48271 % 2147483647;
        return (int) (state % 201) - 100;
    }

    @BeforeEach
    void writeTheStudy(@TempDir Path folder) {
        project = new Project(folder);
        StringBuilder manifest = new StringBuilder("file,subject,events\n");
        for (int person = 0; person < PEOPLE; person++) {
            StringBuilder samples = new StringBuilder("Fz,Cz,Pz,Oz\n");
            StringBuilder events = new StringBuilder("onset\tduration\ttrial_type\tscore\thalf\n");
            int label = 0;
            for (int trial = 0; trial < TRIALS; trial++) {
                label = trial % 2 == 1 ? 1 - label : draw() > 0 ? 1 : 0;
                int score = draw();
                events.append(trial * TIMES / RATE + "\t0\t" + "ab".charAt(label) + "\t" + score
                        + (2 * trial < TRIALS ? "\tfirst\n" : "\tsecond\n"));
                for (int time = 0; time < TIMES; time++) {
                    int shared = draw();
                    for (int channel = 0; channel < 4; channel++) {
                        int planted = channel == 1 && time >= 3 && time <= 5
                                ? 70 * label
                                : channel == 2 && time >= 7 ? score : 0;
                        samples.append((draw() + channel * shared + planted) / 10.0)
                                .append(channel < 3 ? ',' : '\n');
                    }
                }
            }
            project.write("p" + person + ".csv", samples.toString());
            project.write("p" + person + ".tsv", events.toString());
            manifest.append("p%d.csv,p%d,p%d.tsv\n".formatted(person, person, person));
        }
        project.write("study.csv", manifest.toString());
    }

    private Project.Result run(String... settings) {
        return project.run(
                STUDY,
                Arrays.stream(settings).flatMap(one -> Stream.of("--set", one)).toArray(String[]::new));
    }

    private double[] column(String file, String name) {
        return project.csv(file).stream()
                .mapToDouble(row -> Double.parseDouble(row.get(name)))
                .toArray();
    }

    private static double[] mne(String model, String kind) throws IOException {
        try (var answers = TimeRouteTest.class.getResourceAsStream("mne.csv")) {
            return Project.rows(new String(answers.readAllBytes(), StandardCharsets.UTF_8)).stream()
                    .filter(row ->
                            row.get("model").equals(model) && row.get("kind").equals(kind))
                    .flatMapToDouble(
                            row -> Arrays.stream(row.get("values").split(" ")).mapToDouble(Double::parseDouble))
                    .toArray();
        }
    }

    private List<String> significant() {
        return project.csv("time-clusters.csv").stream()
                .filter(row -> Double.parseDouble(row.get("p_value")) <= 0.05)
                .map(row -> row.get("from") + " to " + row.get("to"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"linear, classify=[linear], auc", "ridge, classify=[ridge], auc", "regression, data.target=score, r"})
    void coursesMatricesAndClustersAreThoseOfMne(String model, String setting, String measure) throws IOException {
        run(setting, "validate.protocols=[blocks]").succeeded();

        assertThat(column("timecourse.csv", measure)).containsExactly(mne(model, "course"), within(1e-5));
        assertThat(column("generalisation.csv", measure)).containsExactly(mne(model, "matrix"), within(1e-5));
        double[] clusters = mne(model, "clusters");
        Matrix expected = Matrix.of(IntStream.range(0, clusters.length / 4)
                .mapToObj(i -> Arrays.copyOfRange(clusters, 4 * i, 4 * i + 4))
                .toArray(double[][]::new));
        assertThat(column("time-clusters.csv", "from"))
                .containsExactly(Vectors.scaled(expected.column(0), 1 / RATE), within(1e-9));
        assertThat(column("time-clusters.csv", "to"))
                .containsExactly(Vectors.scaled(expected.column(1), 1 / RATE), within(1e-9));
        assertThat(column("time-clusters.csv", "mass")).containsExactly(expected.column(2), within(1e-4));
        // Both go through the 64 patterns of signs, but MNE counts the true one twice where rounding lets it.
        assertThat(column("time-clusters.csv", "p_value")).containsExactly(expected.column(3), within(1.0 / 64));
    }

    @Test
    void theReportNamesThePlantedTimesAndElectrodeButNoOnset() {
        Project.Result result = run("time.patterns=[0.08]").succeeded();

        assertThat(result.out())
                .contains("A and b can be told apart", "The cluster spans about 60 to 100 ms")
                .doesNotContain("onset");
        assertThat(project.summary().get("headline").inline()).contains("auc", "effect", "blocks");
        assertThat(project.result("report.html"))
                .contains("Temporal generalisation", "80 ms", "Largest at Cz", "flips of sign");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "data.exclude=[p2, p3, p4, p5]; ridge",
                "validate.protocols=[subjects]; ridge",
                "data.exclude=[p2, p3, p4, p5]; {weka: functions.Logistic}"
            })
    void fewPeopleOrASharedModelAreTestedByPermutations(String setting, String classifier) {
        run(setting, "classify=[" + classifier + "]", "validate.permutations=19")
                .succeeded();

        assertThat(significant()).singleElement().isIn("0.06 to 0.08", "0.06 to 0.1", "0.08 to 0.1");
        assertThat(project.result("report.html")).contains("19 permutations of the labels", "The matrix is not tested");
    }

    @Test
    void aGainThatPermutedLabelsHaveTooIsNoEffect() {
        Random random = new Random(1);
        List<FoldCourses.Scored> biased = new ArrayList<>();
        Matrix none = Matrix.zeros(0, 0);
        for (int person = 0; person < 8; person++) {
            Matrix courses = Matrix.zeros(20, TIMES)
                    .mapRows(row -> random.doubles(TIMES, 0.52, 0.58).toArray());
            biased.add(new FoldCourses.Scored(
                    person, 0, Matrix.of(Vectors.filled(TIMES, 0.52 + 0.008 * person)), none, none));
            biased.add(new FoldCourses.Scored(person, 1, courses, none, none));
        }

        TimeCourses found = TimeCourses.of(
                List.of(new FoldCourses(biased)), new TimeCourses.Test(0.5, true, 1000, 1e9, 0, new Seed(1)));

        assertThat(found.clusters())
                .singleElement()
                .matches(cluster -> cluster.points().length == TIMES && cluster.p() > 0.05);
    }

    @Test
    void aTransferLearnsFromOneSideAlone() throws IOException {
        // In the second halves the classes change their names, so what the first halves teach is wrong there.
        for (int person = 0; person < PEOPLE; person++) {
            String events = "p" + person + ".tsv";
            project.write(
                    events,
                    Files.readString(project.folder().resolve(events))
                            .lines()
                            .map(line -> line.endsWith("first")
                                    ? line
                                    : line.contains("\ta\t")
                                            ? line.replace("\ta\t", "\tb\t")
                                            : line.replace("\tb\t", "\ta\t"))
                            .collect(Collectors.joining("\n")));
        }

        run("validate.train={half: first}", "validate.test={half: second}").succeeded();

        assertThat(project.csv("timecourse.csv").stream()
                        .filter(row -> row.get("time").equals("0.08"))
                        .mapToDouble(row -> Double.parseDouble(row.get("auc")))
                        .average()
                        .orElseThrow())
                .isLessThan(0.4);
        assertThat(project.result("report.html")).contains("Transfer was tested from half first to half second");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "segment={seconds: 0.2}; needs events",
                "classify=[linear, quadratic]; takes one classifier",
                "validate.protocols=[paper]; one protocol that holds data out",
                "time.patterns=[170]; time.patterns has 170"
            })
    void whatCannotBeDecodedIsRefusedWithItsCause(String setting, String cause) {
        assertThat(run(setting).refusal()).contains(cause);
    }
}
