package org.icaflow.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Test;

/** verify, replay and gc. */
class UpkeepTest extends OnACopy {
    private JsonView faults(Object... words) {
        Project.Result result = study.command(
                Stream.concat(Stream.of(words), Stream.of("--json")).toArray());
        assertThat(result.code()).as(result.err()).isEqualTo(1);
        return JsonView.of(result.out());
    }

    @Test
    void verifyNamesAFlippedByteAndTheNextRunRecomputesThatUnitAlone() throws IOException {
        String hash = study.damage("features");
        JsonView found = faults("verify");
        assertThat(found.get("damaged").each("artifact")).containsExactly(hash);
        assertThat(found.list("damaged").get(0).texts("of").get(0)).startsWith("features (file data/p");
        assertThat(study.plan().get("stages").where("stage", "features").texts("reasons"))
                .containsExactly("its stored output is damaged");
        study.run();
        assertThat(study.project().executed()).isEqualTo(Map.of("features", 1));
        assertThat(study.results()).isEqualTo(base.results());
        assertThat(study.command("verify").succeeded().out()).contains("all sound");
    }

    @Test
    void aRunThatMeetsDamageNamesItAndRecomputesIt() throws IOException {
        String hash = study.damage("features");
        Project.Result result = study.project()
                .run(study.file("study.yaml"), "--rerun", "classify")
                .succeeded();
        assertThat(result.err()).contains("was damaged (artifact " + hash.substring(0, 12));
        assertThat(study.project().executed()).containsEntry("features", 1);
        assertThat(study.results()).isEqualTo(base.results());
        study.json("verify");
    }

    @Test
    void verifyNoticesAnAlteredRecord() throws IOException {
        study.flipByteIn("\"sigmas\":3".getBytes(StandardCharsets.UTF_8));
        assertThat(study.command("verify").code()).isEqualTo(1);
    }

    @Test
    void verifyFindsFilesThatMovedWithTheProjectAndNamesThoseThatChanged() throws IOException {
        assertThat(study.json("verify").number("files")).isEqualTo(TinyStudy.PEOPLE + 1);
        Path changed = study.record(1, 77);
        JsonView found = faults("verify");
        assertThat(found.get("sources").each("path")).containsExactly(changed.toString());
        assertThat(found.get("sources").each("state")).containsExactly("changed");
        study.run();
        assertThat(study.json("verify").get("outdated").each("run")).containsExactly(first);
        assertThat(faults("verify", first).list("sources")).hasSize(1);
        Files.delete(changed);
        assertThat(faults("verify").get("sources").each("state")).containsExactly("missing");
    }

    @Test
    void replayNeedsNoPipelineFileAndLeavesStoreAndResultsAlone() throws IOException {
        Files.delete(study.file("study.yaml"));
        JsonView replay = study.json("replay", "last");
        assertThat(replay.text("matches")).isEqualTo("true");
        assertThat(replay.get("stages").where("stage", "features").number("same"))
                .isEqualTo(TinyStudy.PEOPLE);
        assertThat(replay.number("results_compared")).isEqualTo(study.results().size());
        assertThat(study.database()).hasSameBinaryContentAs(base.database());
        assertThat(study.project().summary().get("id").inline()).isEqualTo(first);
    }

    @Test
    void replayNamesTheFirstStageThatDiffers() {
        study.record(4, 55);
        JsonView replay = faults("replay", first);
        assertThat(replay.text("first_difference")).isEqualTo("survey");
        assertThat(replay.get("stages").where("stage", "features").texts("different"))
                .containsExactly("features (file data/p4.csv)");
        assertThat(replay.get("sources").each("path"))
                .containsExactly(study.file("data/p4.csv").toString());
    }

    @Test
    void gcDropsNoRunUnaskedAndFreesOnlyWhatNoKeptRunNeeds() {
        String other = study.run("--set", "segment.seconds=2");
        String last = study.run();
        JsonView plain = study.json("gc");
        assertThat(plain.get("freed").number("artifacts")).isZero();
        assertThat(study.json("runs").each("id")).containsExactly(first, other, last);

        List<String> needed = study.sql("SELECT artifact FROM audit_units WHERE run = '" + last
                + "' UNION SELECT sha256 FROM audit_results WHERE name REGEXP '(csv|html)$' AND run = '"
                + last + "'");
        JsonView planned = study.json("gc", "--keep", "1", "--dry-run");
        JsonView done = study.json("gc", "--keep", "1");
        assertThat(done.get("freed")).isEqualTo(planned.get("freed"));
        assertThat(done.get("freed").texts("dropped")).containsExactly(first, other);
        assertThat(done.number("bytes_after"))
                .isEqualTo(study.database().toFile().length())
                .isLessThan(done.number("bytes_before"));
        assertThat(study.sql("SELECT sha256 FROM audit_artifacts")).containsExactlyInAnyOrderElementsOf(needed);
        assertThat(study.sql("SELECT DISTINCT made_by FROM audit_units")).containsExactly(first);
        study.json("verify");
        study.run();
        assertThat(study.project().executed()).isEmpty();
        assertThat(study.results()).isEqualTo(base.results());
    }

    @Test
    void gcLeavesDamageBehindAndRefusesAnUnknownRun() throws IOException {
        assertThat(study.command("gc", "--drop", "zz").refusal()).contains("No run starts with");
        assertThat(study.database()).hasSameBinaryContentAs(base.database());
        String hash = study.damage("select");
        assertThat(study.json("gc").get("freed").texts("damaged")).containsExactly(hash);
        study.run();
        assertThat(study.project().executed()).containsOnlyKeys("select");
        assertThat(study.json("gc", "--drop", first).get("freed").texts("damaged"))
                .isEmpty();
    }
}
