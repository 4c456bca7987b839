package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.icaflow.app.audit.JsonView;
import org.icaflow.app.audit.OnACopy;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an edit reruns, and what plan says of it. Each test has a moved copy of a project that has run once. */
class RerunTest extends OnACopy {
    private List<String> reasons(String stage, String... options) {
        return study.plan(options).get("stages").where("stage", stage).texts("reasons");
    }

    @Test
    void movingTouchingRenamingAndRespellingRerunNothing() throws IOException {
        Files.setLastModifiedTime(study.file("data/p0.csv"), FileTime.fromMillis(0));
        Files.move(study.file("data/p1.csv"), study.file("renamed.csv"));
        study.project()
                .write("study.csv", Files.readString(study.file("study.csv")).replace("data/p1.csv", "renamed.csv"));
        List<String> lines = new ArrayList<>(TinyStudy.PIPELINE.lines().toList());
        Collections.reverse(lines);
        study.project()
                .write("study.yaml", "# A remark.\nsegment: {seconds: 1.0}\nseed: 1\n" + String.join("\n", lines));
        String second = study.run();
        assertThat(study.project().executed()).isEmpty();
        assertThat(study.project().result("predictions.csv")).contains("renamed.csv");
        assertThat(study.json("diff", first, second)
                        .get("inputs")
                        .where("file", "renamed.csv")
                        .text("before"))
                .isEqualTo("data/p1.csv");
    }

    @Test
    void changedBytesUnderTheSameNameSizeAndTimeAreNoticed() throws IOException {
        Path file = study.file("data/p2.csv");
        FileTime time = Files.getLastModifiedTime(file);
        long size = Files.size(file);
        Files.setLastModifiedTime(study.record(2, 42), time);
        assertThat(file).hasSize(size);
        assertThat(reasons("preprocess")).containsExactly("the bytes of p2.csv changed", "after mains");
        study.run();
        assertThat(study.project().executed()).containsEntry("features", 1);
    }

    @Test
    void anAddedRecordingIsTheOnlyOneExtracted() {
        study.record(6, 6);
        study.list(7);
        assertThat(reasons("survey")).containsExactly("not computed yet (subject s6, file data/p6.csv)");
        study.run();
        assertThat(study.project().executed()).containsEntry("features", 1);
    }

    @Test
    void planNamesTheSettingWithItsOldAndNewValue() {
        JsonView stages = study.plan("--set", "outliers.sigmas=2.5").get("stages");
        assertThat(stages.where("stage", "standardise").number("run")).isZero();
        assertThat(stages.where("stage", "outliers").texts("reasons")).containsExactly("outliers.sigmas: 3 -> 2.5");
        assertThat(stages.where("stage", "preselect").texts("reasons")).containsExactly("after outliers");
        assertThat(stages.where("stage", "preselect").number("may_run")).isPositive();
        assertThat(reasons("segments", "--set", "segment.seconds=2")).containsExactly("segment.seconds: 1 -> 2");
        assertThat(reasons("preprocess", "--set", "data.rate=256")).contains("data.rate: 128 -> 256");
        assertThat(reasons("select", "--set", "select=[{search: forward, criterion: inter-intra, size: 3}]"))
                .contains("select.size: 2 -> 3");
    }

    @Test
    void extendsRerunsOnlyWhatTheChildChangesAndGoingBackRerunsNothing() {
        Path child = study.project().write("more/child.yaml", "extends: ../study.yaml\nclassify: [quadratic]\n");
        study.project().run(child).succeeded();
        assertThat(study.project().executed())
                .containsOnlyKeys("classify", "pattern", "portrait", "score", "statistics");
        study.run();
        assertThat(study.project().executed()).isEmpty();
        assertThat(study.results()).isEqualTo(base.results());
    }

    @Test
    void aSweepRunsSharedStagesOnceAndEachRowLeadsBackToItsVariant() {
        study.project()
                .write("study.yaml", TinyStudy.PIPELINE + "segment: {seconds: 0.5}\nsweep: {preselect.keep: [4, 5]}\n");
        String printed = study.project()
                .run(study.file("study.yaml"), "--set", "segment.seconds=2")
                .succeeded()
                .out();
        assertThat(study.project().executed())
                .containsEntry("features", TinyStudy.PEOPLE)
                .containsEntry("classify", 6);
        double error =
                Double.parseDouble(study.project().csv("sweep.csv").get(0).get("balanced_error"));
        assertThat(printed).contains(String.format(Locale.ROOT, " %.1f%% ", 100 * (1 - error)));
        assertThat(study.project().csv("sweep.csv"))
                .map(row -> row.get("preselect.keep"))
                .containsExactly("4", "5");
        assertThat(study.json("lineage", "last", "--row", "2").list("units"))
                .allMatch(unit -> unit.get("scope").text("variant").equals("preselect.keep=5"));
        study.json("verify");
    }

    @Test
    void aSweepOverRoutesListsEveryVariantAndNamesNoFolderOfASweptPath() {
        study.run(
                "--set",
                "sweep={route: [features, feature-components], data.manifest: ['" + study.file("study.csv") + "']}");

        assertThat(study.project().csv("sweep.csv"))
                .map(row -> row.get("balanced_error").isEmpty())
                .containsExactly(true, false);
        assertThat(study.project().out().resolve("1-route=features,data.manifest=study.csv"))
                .isDirectory();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aGlobFollowsLinksAndReplayIgnoresWhatHasJoinedIt() throws IOException {
        Files.createDirectories(study.file("linked"));
        Files.createSymbolicLink(study.file("linked/all"), study.file("data"));
        study.project()
                .run("route: features\ndata: {files: ['linked/*/*.csv'], rate: 128}")
                .succeeded();
        assertThat(study.project().csv("features.csv")).hasSize(10 * TinyStudy.PEOPLE);

        study.record(TinyStudy.PEOPLE, 99);
        assertThat(study.json("replay", "last").text("matches")).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"data/*.csv", "data/p[0-5].csv", "{data,more}/p?.csv"})
    void aGlobMovesWithAProjectWhoseFolderHasBrackets(String glob, @TempDir Path parent) throws IOException {
        TinyStudy first = TinyStudy.in(Files.createDirectory(parent.resolve("study [1]")));
        first.project()
                .run("route: features\ndata: {files: ['" + glob + "'], rate: 128}")
                .succeeded();
        TinyStudy moved = new TinyStudy(new Project(Files.move(first.project().folder(), parent.resolve("study [2]"))));
        assertThat(moved.json("replay", "last").text("matches")).isEqualTo("true");
    }

    @Test
    void aStageThatIsRerunToTheSameBytesRerunsNothingAfterIt() {
        assertThat(reasons("features", "--rerun", "features")).containsExactly("rerun was asked for");
        study.project().write("study.yaml", TinyStudy.PIPELINE + "rerun: [score]\n");
        study.run("--rerun", "features");
        assertThat(study.project().executed()).isEqualTo(Map.of("features", TinyStudy.PEOPLE, "score", 1));
    }

    @Test
    void untilStopsThereAndLeavesTheLastResultsMarkedStale() {
        study.run("--set", "segment.seconds=2", "--until", "features");
        assertThat(study.project().executed()).containsOnlyKeys("segments", "profile", "features");
        assertThat(study.results()).isEqualTo(base.results());
        assertThat(study.project().summary().get("stale_files").inline()).contains("results.csv");
        study.run("--set", "segment.seconds=2");
        assertThat(study.project().executed()).doesNotContainKey("features").containsKey("classify");
    }

    @Test
    void theUsersFilesInTheOutputFolderSurviveAndOurStaleOnesGo() {
        Project project = study.project();
        project.write("out/notes.txt", "mine");
        project.write("out/figures/sketch.svg", "mine too");
        project.write("out/features.csv", "not icaflow's");
        project.write("out/selected.csv", "edited");
        Project.Result result =
                project.run(study.file("study.yaml"), "--set", "route=features").succeeded();
        assertThat(Stream.of("notes.txt", "figures/sketch.svg", "features.yours.csv", "selected.csv")
                        .map(project::result))
                .containsExactly("mine", "mine too", "not icaflow's", "edited");
        assertThat(result.err()).contains("kept as features.yours.csv");
        assertThat(project.result("features.csv")).startsWith("file,");
        assertThat(project.out()).isDirectoryNotContaining("glob:**{results.csv,report.yours.html,.icaflow-writing}");
    }
}
