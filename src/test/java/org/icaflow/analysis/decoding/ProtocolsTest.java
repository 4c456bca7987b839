package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.Tables;
import org.icaflow.app.cli.Project;
import org.icaflow.app.run.ObservedRun;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProtocolsTest {
    @TempDir
    Path folder;

    /** Six people on two days. The effect has the given sign for each person and day. */
    private Project study(IntBinaryOperator sign) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("subject,session,site,file,label,x,y\n");
        for (int row = 0; row < 6 * 2 * 20; row++) {
            int person = row / 40;
            int day = row / 20 % 2;
            table.append("p%d,day%d,site%d,f%d,c%d,%s,%s\n"
                    .formatted(
                            person,
                            day,
                            person / 3,
                            row / 20,
                            row % 2,
                            sign.applyAsInt(person, day) * (row % 2 - 0.5) * 10 + random.nextGaussian(),
                            random.nextGaussian()));
        }
        Project project = new Project(folder);
        project.write("table.csv", table.toString());
        return project;
    }

    private static Project.Result run(Project project, String protocol) {
        return project.run(
                "data: {table: table.csv}\nselect: [{search: none}]\nclassify: [linear]\nvalidate: {protocols: ["
                        + protocol + "]}");
    }

    @Test
    void eachSessionIsTestedOnAModelOfTheOthers() {
        Project project = study((person, day) -> 1);
        assertThat(run(project, "sessions").succeeded().out()).contains("in new sessions");
        assertThat(project.headline("balanced_error")).isZero();
        assertThat(project.csv("predictions.csv").stream()
                        .map(row -> Integer.parseInt(row.get("file").substring(1)) % 2 + row.get("fold"))
                        .distinct())
                .hasSize(2);
        run(study((person, day) -> day == 0 ? 1 : -1), "sessions").succeeded();
        assertThat(project.headline("balanced_error")).isOne();
    }

    @Test
    void aStudyWithoutSessionsIsToldWhatToAdd() {
        Project project = new Project(folder);
        project.write("table.csv", new MadeUpTable(List.of("x"), 6, 4, 0).csv());
        assertThat(run(project, "sessions").refusal()).contains("needs a session column");
    }

    @Test
    void aSiteIsTestedOnTheOtherSitesAndAPersonOnTheirOwnModel() {
        Project project = study((person, day) -> person < 3 ? 1 : -1);
        run(project, "sites").succeeded();
        assertThat(project.headline("balanced_error")).isOne();
        assertThat(run(project, "within").succeeded().out()).contains("in new data of the same people");
        assertThat(project.headline("balanced_error")).isZero();
    }

    @Test
    void underWithinEachPersonCountsTheSameHoweverManyRowsTheyHave() throws IOException {
        Project project = study((person, day) -> person > 0 || day == 0 ? 1 : -1);
        project.write(
                "table.csv",
                Files.readString(folder.resolve("table.csv"))
                        .lines()
                        .flatMap(line -> Stream.generate(() -> line).limit(line.startsWith("p0") ? 5 : 1))
                        .collect(Collectors.joining("\n")));
        run(project, "within").succeeded();
        assertThat(project.headline("balanced_error")).isEqualTo(1 / 6.0);
        assertThat(project.csv("results.csv").get(0)).containsEntry("error", "0.5");
    }

    /** No effect. Each person has a long recording of one class and a short one of the other, and each recording an offset. */
    private static String noise(Random random) {
        StringBuilder table = new StringBuilder("subject,file,label,x,y\n");
        for (int file = 0; file < 16; file++) {
            double offset = random.nextGaussian();
            for (int row = 0; row < (file % 2 == 0 ? 9 : 3); row++) {
                table.append("p%d,f%d,c%d,%s,%s\n"
                        .formatted(
                                file / 2, file, file % 2, offset + random.nextGaussian() / 10, random.nextGaussian()));
            }
        }
        return table.toString();
    }

    @Test
    void normalisingLeavesNoTraceOfARecordingsLength() {
        Project project = new Project(folder);
        project.write("table.csv", noise(new Random(1)));
        ObservedRun run = new ObservedRun(
                project,
                "data: {table: table.csv}\nfeatures: {normalise: subject}\nstandardise: false\nselect: [{search: none}]\nclassify: [ridge]\nvalidate: {protocols: [subjects]}");
        FeatureView table = Tables.view(run.inputs(
                run.units().stream()
                        .filter(unit -> unit.stage().name().equals("classify") && Question.isMain(unit.scope()))
                        .findFirst()
                        .orElseThrow(),
                value -> value));
        double[] means = Arrays.stream(Indices.members(table.layout().recordings()))
                .mapToDouble(
                        rows -> Descriptive.mean(Indices.pick(table.columns().column(0), rows)))
                .toArray();
        IntStream.range(0, 8)
                .forEach(person -> assertThat(means[2 * person]).isCloseTo(-means[2 * person + 1], within(1e-12)));
    }

    @Test
    void underRecordingsEachPermutationGetsFoldsThatAreAsBalancedAsTheTrueOnes() {
        Project project = new Project(folder);
        project.write("table.csv", noiseOfTwoPeople());
        ObservedRun run = new ObservedRun(
                project,
                "data: {table: table.csv}\nselect: [{search: none}]\noutliers: false\nclassify: [linear]\nvalidate: {protocols: [recordings], folds: 4, permutations: 5}");
        assertThat(run.units())
                .filteredOn(unit -> unit.stage().name().equals("classify")
                        && unit.scope().labels().containsKey("permutation"))
                .hasSize(20)
                .allSatisfy(unit -> {
                    TrainingSet learning = TrainingSet.of(run.inputs(unit, value -> value));
                    int[] recordings = Indices.renumbered(
                            Indices.pick(learning.table().layout().recordings(), learning.rows()));
                    assertThat(Arrays.stream(Indices.pick(learning.classes(), Indices.firsts(recordings)))
                                    .sum())
                            .isEqualTo(6);
                });
    }

    @Test
    void aPersonsTrainingAndTestRecordingsOfOneClassEachAreNeverNormalisedTogether() {
        Project project = new Project(folder);
        project.write("table.csv", noiseOfTwoPeople());
        String pipeline =
                "data: {table: table.csv}\nselect: [{search: none}]\nclassify: [ridge]\nvalidate: {protocols: [recordings]}\nfeatures: {normalise: %s}";
        project.run(pipeline.formatted("auto")).succeeded();
        assertThat(project.executed()).doesNotContainKey("normalise");
        assertThat(project.run(pipeline.formatted("subject")).refusal())
                .contains("training and test recordings together");
    }

    @Test
    void oneRecordingOfEachClassAPersonCannotBeHeldOutByRecordings() {
        Project project = new Project(folder);
        project.write("table.csv", noise(new Random(1)));

        assertThat(run(project, "recordings").refusal()).contains("allows no estimate", "Add subjects");
    }

    private static String noiseOfTwoPeople() {
        return noise(new Random(1)).replaceAll("(?m)^p[0-3],", "p,").replaceAll("(?m)^p[4-7],", "q,");
    }

    @Test
    void underWithinRecordingsOfOneClassAreHeldOutWithOneOfTheOtherClass() {
        Project project = new Project(folder);
        project.write("table.csv", noiseOfTwoPeople());
        run(project, "within").succeeded();
        assertThat(project.csv("predictions.csv").stream()
                        .collect(Collectors.groupingBy(
                                row -> row.get("fold"),
                                Collectors.mapping(row -> row.get("label") + row.get("file"), Collectors.toSet())))
                        .values())
                .hasSize(8)
                .allSatisfy(recordings ->
                        assertThat(recordings).map(name -> name.substring(0, 2)).containsExactlyInAnyOrder("c0", "c1"));
    }
}
