package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Routes;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.science.numeric.Seed;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The held-out error is honest: nothing of a tested subject reaches the model. */
class HonestyTest {
    private static final Set<String> FITTING = Set.of("components", "standardise", "outliers", "preselect", "select");
    private static final String FIXED_FOLDS = """
            route: with-ica.yaml
            data: {table: table.csv}
            outliers: {sigmas: 0.5}
            preselect: {keep: 8}
            classify: [{classifier: linear, shrink: auto}, quadratic, naive-bayes]
            validate: {protocols: [subjects], folds: [[s0, s1, s2], [s3, s4, s5, s6, s7]]}
            """;

    @TempDir
    Path folder;

    private Project project;

    @BeforeEach
    void writeARouteThatRunsIcaOnATable() {
        project = new Project(folder);
        project.write(
                "with-ica.yaml",
                Routes.text("classify-table")
                        .replace("- to: stage:standardise", "- to: stage:components\n        - to: stage:standardise"));
    }

    /** The hash of each thing that was fitted in the fold, and the fold's predictions for s1 and s2. */
    private Map<String, String> fitted(String table, String fold) {
        project.write("table.csv", table);
        project.run(FIXED_FOLDS).succeeded();
        Map<String, String> fitted = new TreeMap<>();
        try (Store store = Store.read(project.store())) {
            for (UnitRecord unit :
                    store.history().units(store.history().run("last").id())) {
                if (FITTING.contains(unit.stage()) && fold.equals(unit.scope().get("fold"))) {
                    fitted.put(unit.stage() + unit.scope(), unit.execution().artifact());
                }
            }
        }
        project.csv("subjects.csv").stream()
                .filter(row -> Set.of("s1", "s2").contains(row.get("subject")))
                .forEach(row -> fitted.put(row.toString(), "tested"));
        return fitted;
    }

    @Test
    void aHeldOutSubjectsDataAndLabelChangeNothingThatTheirFoldFitted() {
        MadeUpTable study = MadeUpTable.ofElectrodes(8, 25, 3);
        String otherData =
                study.csv(subject -> true, HonestyTest::alternating, subject -> subject == 0 ? 99L : subject);
        String otherLabel = study.csv(
                subject -> true, subject -> subject == 0 ? "b" : alternating(subject), subject -> (long) subject);
        Map<String, String> before = fitted(study.csv(), "1");

        assertThat(before).hasSize(3 + 2 * 5 + 2 * 15);
        assertThat(fitted(otherData, "1")).isEqualTo(before);
        assertThat(fitted(otherLabel, "1")).isEqualTo(before);
        // In the other fold that subject is trained on, so the same comparison does see the change.
        assertThat(fitted(otherData, "2")).isNotEqualTo(fitted(study.csv(), "2"));
    }

    @Test
    void labelsDealtAtRandomGiveChanceHeldOutWhileThePaperProtocolIsFooledAndSaidToBe() {
        MadeUpTable study =
                new MadeUpTable(IntStream.range(0, 60).mapToObj(i -> "x" + i).toList(), 18, 12, 0);
        double heldOut = 0;
        int deals = 16;
        for (int deal = 0; deal < deals; deal++) {
            int[] order = new Seed(deal).permutation(18);
            project.write("table.csv", study.csv(subject -> true, subject -> alternating(order[subject]), subject ->
                    (long) subject));
            Project.Result result = project.run("data: {table: table.csv}\nselect: [{size: 5}]\nclassify: [linear]")
                    .succeeded();
            List<Map<String, String>> rows = project.csv("results.csv");
            heldOut += project.headline("balanced_error") / deals;

            assertThat(Double.parseDouble(rows.get(1).get("error")))
                    .as(rows.get(1).get("protocol"))
                    .isLessThan(0.2);
            assertThat(result.err()).contains("mostly tell people apart");
            if (project.headline("balanced_error") > 0.3) {
                assertThat(result.err()).contains("paper-protocol figure is not to be trusted");
            }
        }
        // One deal's error has a deviation of about 0.13, so this is three deviations of the mean.
        assertThat(heldOut).isBetween(0.4, 0.6);
    }

    @Test
    void theHeadlineIsTheMethodNamedBeforeTheRunHoweverItDid() {
        project.write("table.csv", new MadeUpTable(List.of("x", "y", "z"), 12, 10, 4).csv());
        project.run("""
                data: {table: table.csv}
                select: [{size: 1}, {size: 3}]
                validate: {headline: {size: 3, classifier: quadratic}}
                """).succeeded();

        assertThat(project.csv("results.csv"))
                .filteredOn(row -> row.get("protocol").equals("subjects")
                        && row.get("size").equals("3")
                        && row.get("classifier").equals("quadratic"))
                .singleElement()
                .satisfies(row -> {
                    for (String figure : List.of("balanced_error", "low", "high")) {
                        assertThat(project.headline(figure)).isEqualTo(Double.parseDouble(row.get(figure)));
                    }
                });
    }

    @Test
    void nestedValidationFindsTheMethodThatWorksThoughItIsNotTheFirst() {
        project.write("table.csv", new MadeUpTable(List.of("x", "y", "z"), 12, 10, 10).csv());
        String pipeline = "data: {table: table.csv}\nselect: [{size: 1}]\nclassify: [{weka: rules.ZeroR}, linear]\n";

        project.run(pipeline).succeeded();
        assertThat(project.headline("balanced_error")).isGreaterThanOrEqualTo(0.5);
        project.run(pipeline, "--set", "validate.nested=true").succeeded();
        assertThat(project.headline("balanced_error")).isLessThan(0.1);
    }

    @Test
    void permutationsFindARealEffectAndRedoOnlyWhatSeesLabels() {
        project.write("table.csv", new MadeUpTable(List.of("x", "y", "z"), 16, 6, 10).csv());
        String pipeline =
                "data: {table: table.csv}\nselect: [{size: 1}]\nclassify: [linear]\nvalidate: {protocols: subjects}";
        project.run(pipeline).succeeded();
        project.run(pipeline, "--set", "validate.permutations=39").succeeded();

        assertThat(project.executed())
                .containsEntry("permute", 39)
                .doesNotContainKeys("table", "folds", "hold-out", "standardise");
        assertThat(Double.parseDouble(project.csv("results.csv").get(0).get("p_value")))
                .isLessThanOrEqualTo(0.05);

        project.run(pipeline, "--set", "validate.permutations=41").succeeded();
        assertThat(project.executed()).containsEntry("permute", 2);
        assertThat(project.summary().get("finding").inline()).contains("can be told apart in new people");

        project.run(pipeline, "--set", "validate.permutations=3").succeeded();
        assertThat(project.summary().get("finding").inline()).contains("needs at least 19 permutations");
    }

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aThousandPermutationsArePlannedWithoutStalling() {
        project.write("table.csv", new MadeUpTable(List.of("x", "y", "z"), 16, 6, 10).csv());
        Path pipeline = project.write(
                "study.yaml", "data: {table: table.csv}\nselect: [{size: 1}]\nvalidate: {permutations: 1000}");

        assertThat(project.command("plan", pipeline).succeeded().out()).containsPattern("score +may run 2002");
    }

    @Test
    void fourPeopleWithoutAnErrorProveNothing() {
        project.write(
                "table.csv", "subject,label,x p,a,0 p,a,1 q,a,1 q,a,2 r,b,20 r,b,21 s,b,22 s,b,21".replace(' ', '\n'));
        Project.Result result = project.run("""
                data: {table: table.csv}
                select: [{size: 1}]
                classify: [linear]
                validate: {protocols: subjects, folds: 2, permutations: 19}
                """).succeeded();

        assertThat(project.headline("balanced_error")).isZero();
        assertThat(Math.pow(1 - project.headline("high"), 4)).isCloseTo(0.025, within(1e-12));
        assertThat(result.out()).contains("cannot be told from chance", "in only 6 ways");
    }

    private static String alternating(int subject) {
        return subject % 2 == 0 ? "a" : "b";
    }
}
