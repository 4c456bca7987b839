package org.icaflow.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.app.cli.Project;
import org.icaflow.base.Sha256;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands that only read, on one store with two runs: the second has another classifier and another recording. */
class HistoryCommandsTest {
    @TempDir
    static Path folder;

    private static TinyStudy study;
    private static String first;
    private static String second;
    private static String third;
    private static List<Map<String, String>> secondResults;

    @BeforeAll
    static void run() {
        study = TinyStudy.in(folder);
        first = study.run();
        second = study.run("--set", "classify=[linear, quadratic]");
        secondResults = study.project().csv("results.csv");
        study.record(3, 99);
        third = study.run("--set", "classify=[linear, quadratic]");
    }

    @Test
    void runsListsThemOldestFirstWithTheirCounts() {
        JsonView runs = study.json("runs");
        assertThat(runs.each("id")).containsExactly(first, second, third);
        assertThat(runs.each("status")).containsOnly("done");
        assertThat(runs.where("id", first).number("reused")).isZero();
        assertThat(runs.where("id", third).number("executed"))
                .isEqualTo(study.project().executed().values().stream()
                        .mapToInt(count -> count)
                        .sum());
        assertThat(study.command("runs").out().lines()).hasSize(4);
    }

    @Test
    void aFolderWithoutAStoreHasNoRunsAndGetsNone(@TempDir Path empty) {
        Project project = new Project(empty);
        assertThat(project.command("runs", "--json").succeeded().out()).isEqualTo("[]\n");
        for (String command : List.of("verify", "gc", "resume")) {
            assertThat(project.command(command).refusal()).contains("no store");
        }
        assertThat(empty).isEmptyDirectory();
    }

    @Test
    void showGivesSettingsInputHashesVersionsAndTheMakerOfReusedUnits() throws IOException {
        JsonView run = study.json("show", second.substring(0, 7), "--units");
        assertThat(run.get("settings").get("segment").text("seconds")).isEqualTo("1");
        assertThat(run.text("route")).contains("stage:features");
        assertThat(run.get("environment").text("java"))
                .contains(Runtime.version().toString());
        assertThat(run.get("inputs").where("name", "data/p0.csv").get("files").each("sha256"))
                .containsExactly(Sha256.of(study.file("data/p0.csv")));
        assertThat(run.get("stages").where("stage", "features").texts("reused_from"))
                .containsExactly(first);
        assertThat(run.list("units"))
                .filteredOn(unit -> unit.text("stage").equals("classify"))
                .hasSize(5)
                .allMatch(unit -> unit.text("made_by")
                        .equals(unit.get("scope").text("classifier").equals("linear") ? first : second));
        assertThat(study.command("show", "last", "--stage", "features")
                        .succeeded()
                        .out())
                .contains("Run " + third, "features (file data/p3.csv)")
                .doesNotContain("classify (");
    }

    @Test
    void wrongNamesAreRefusedWithTheRightOnes() {
        assertThat(study.command("show", "zz").refusal()).contains("icaflow runs");
        assertThat(study.command("lineage", "last", "clasify").refusal()).contains("did you mean 'classify'");
        assertThat(study.command("lineage", "last", "--where", "fold=9").refusal())
                .contains("fold '9'");
        assertThat(study.command("lineage", "last", "--row", "3").refusal()).contains("from 1 to 2");
    }

    @Test
    void diffNamesTheSettingAndTheRowsThatItAdded() {
        JsonView diff = study.json("diff", first, second);
        assertThat(diff.get("settings").each("key")).containsExactly("classify");
        assertThat(diff.list("inputs")).isEmpty();
        assertThat(diff.get("stages").each("stage")).containsExactly("classify", "score", "statistics");
        JsonView table = diff.get("results").where("file", "results.csv").get("table");
        assertThat(table.get("rows_added").each("classifier")).containsExactly("quadratic");
        assertThat(study.json("diff", first, first).text("same")).isEqualTo("true");
    }

    @Test
    void diffNamesTheFileAndEveryNumberThatChanged() {
        List<Map<String, String>> now = study.project().csv("results.csv");
        List<String> expected = new ArrayList<>();
        for (int row = 0; row < now.size(); row++) {
            Map<String, String> old = secondResults.get(row);
            now.get(row).forEach((column, value) -> {
                if (!value.equals(old.get(column))) {
                    expected.add(old.get("classifier") + " " + column + " " + old.get(column) + " " + value);
                }
            });
        }
        JsonView diff = study.json("diff", second, third);
        assertThat(diff.list("settings")).isEmpty();
        assertThat(diff.get("inputs").each("file")).containsExactly("data/p3.csv");
        assertThat(diff.get("results").where("file", "results.csv").get("table").list("cells"))
                .map(cell -> String.join(
                        " ",
                        cell.get("row").text("classifier"),
                        cell.text("column"),
                        cell.text("before"),
                        cell.text("after")))
                .isNotEmpty()
                .isEqualTo(expected);
        assertThat(study.command("diff", second, third).out()).contains("data/p3.csv: changed", "balanced_error");
    }

    @Test
    void routesAreComparedLineByLineWithoutComments() {
        assertThat(LineChanges.between("a\nb # old\nc\nd\n", "# new\na\nb\nd\nc\n"))
                .containsExactly("-3: c", "+5: c");
    }

    @Test
    void tablesAreMatchedByTheirLeadingColumnsInAnyOrder() {
        TableChanges changes = TableChanges.between(
                ResultTable.parse("file,start,x,old\n\"a,b\",0,1,7\n\"a,b\",1,NA,7\n#c,0,3,7\n"),
                ResultTable.parse("file,start,x\n\"a,b\",1,\n\"a,b\",0,1\nd,0,3\n"));
        assertThat(changes.cells())
                .containsExactly(new TableChanges.Cell(Map.of("file", "a,b", "start", "1"), "x", "NA", ""));
        assertThat(changes.rowsRemoved()).containsExactly(Map.of("file", "#c", "start", "0"));
        assertThat(changes.rowsAdded()).containsExactly(Map.of("file", "d", "start", "0"));
        assertThat(changes.columnsRemoved()).containsExactly("old");
    }

    @Test
    void aRowOfTheResultsLeadsBackToItsOwnUnitsAndEveryFile() {
        JsonView lineage = study.json("lineage", second, "--row", "2");
        assertThat(lineage.get("row").text("error"))
                .isEqualTo(secondResults.get(1).get("error"));
        assertThat(lineage.texts("roots"))
                .map(root -> lineage.get("units").where("number", root).get("scope"))
                .map(scope -> scope.text("classifier") + scope.text("fold"))
                .containsExactlyInAnyOrder("quadratic1", "quadratic2");
        assertThat(lineage.get("inputs").each("name"))
                .hasSize(TinyStudy.PEOPLE + 2)
                .contains("data/p5.csv", "the labels");
        Set<String> known = new HashSet<>(lineage.get("units").each("number"));
        known.addAll(lineage.get("inputs").each("number"));
        assertThat(lineage.list("units")).allSatisfy(unit -> assertThat(known).containsAll(unit.texts("inputs")));
    }

    @Test
    void oneRecordingsFeaturesRestOnThatFileAndOnTheStudysMains() {
        String tree = study.command("lineage", "last", "features", "--where", "file=data/p2.csv")
                .succeeded()
                .out();
        assertThat(tree)
                .contains("preprocess", "p2.csv", "made by " + first, "mains")
                .doesNotContain("layout");
        assertThat(tree.substring(0, tree.indexOf("mains"))).doesNotContain("p1.csv");
    }

    @Test
    void theTreeDrawsEachStageAndFileOnceAndGraphvizHasEveryEdge() {
        List<String> tree =
                study.command("lineage", "last").succeeded().out().lines().toList();
        assertThat(tree)
                .filteredOn(line -> line.contains("- features, 6 units"))
                .hasSize(1);
        assertThat(tree).filteredOn(line -> line.contains("p4.csv  sha256")).hasSize(1);
        int edges = study.json("lineage", "last").list("units").stream()
                .mapToInt(unit -> unit.list("inputs").size())
                .sum();
        assertThat(study.command("lineage", "last", "--format", "dot", "--units")
                        .out()
                        .lines())
                .filteredOn(line -> line.contains(" -> "))
                .hasSize(edges);
        assertThat(study.command("lineage", "last", "--format", "dot").out())
                .startsWith("digraph")
                .contains("\"preprocess\" -> \"features\"");
    }

    @Test
    void sqlReadsEveryView() {
        assertThat(study.sql(
                        "SELECT DISTINCT made_by FROM audit_units WHERE stage = 'features' AND run = '" + third + "'"))
                .containsExactlyInAnyOrder(first, third);
        for (String view : List.of("runs", "units", "inputs", "files", "results", "artifacts")) {
            assertThat(study.sql("SELECT * FROM audit_" + view)).isNotEmpty();
        }
    }

    @Test
    void sqlCanNeitherWriteNorReachFiles() throws IOException {
        String before = Sha256.of(study.database());
        Path target = folder.resolve("written.csv");
        Path manifest = study.file("study.csv");
        List<String> refused = List.of(
                "DELETE FROM run",
                "DROP VIEW audit_runs",
                "SELECT * FROM OLD TABLE (DELETE FROM run)",
                "SELECT 1; DELETE FROM run",
                "SELECT * FROM artifact_chunk",
                "SELECT FILE_READ('" + manifest + "')",
                "SELECT * FROM CSVREAD('" + manifest + "')",
                "SELECT FILE_WRITE('x', '" + target + "')",
                "CALL CSVWRITE('" + target + "', 'SELECT 1')",
                "SCRIPT TO '" + target + "'",
                "");
        assertThat(refused)
                .allSatisfy(query ->
                        assertThat(study.command("sql", query).refusal()).contains("audit_runs"));
        assertThat(target).doesNotExist();
        assertThat(Sha256.of(study.database())).isEqualTo(before);
    }

    @Test
    void lookingChangesNoByteOfTheStore() throws IOException {
        String before = Sha256.of(study.database());
        study.plan("--set", "seed=5");
        study.json("verify");
        study.json("gc", "--keep", "1", "--dry-run");
        assertThat(Sha256.of(study.database())).isEqualTo(before);
    }
}
