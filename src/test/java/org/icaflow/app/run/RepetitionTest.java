package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.icaflow.app.audit.TinyStudy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A job that is the store's latest over again. A run that takes the usual way writes its report, with its own id. */
class RepetitionTest {
    private TinyStudy study;
    private String first;
    private Map<String, String> results;

    @BeforeEach
    void runOnce(@TempDir Path folder) {
        study = TinyStudy.in(folder);
        first = study.run();
        results = study.results();
    }

    private boolean isRepeated(String... options) {
        String run = study.run(options);
        return !study.project().result("report.html").contains(run);
    }

    private Object unitsOf(String run) {
        return study.sql(
                "SELECT CONCAT_WS(' ', stage, scope, unit_key, artifact, made_by) FROM audit_units WHERE run = '" + run
                        + "' ORDER BY 1");
    }

    @Test
    void itLeavesTheResultsAloneAndIsRecordedLikeAnyRun() throws IOException {
        Path table = study.project().out().resolve("predictions.csv");
        Files.setLastModifiedTime(table, FileTime.fromMillis(0));
        String said = study.project().run(study.file("study.yaml")).succeeded().out();
        String third = study.run();

        assertThat(Files.getLastModifiedTime(table).toMillis()).isZero();
        assertThat(study.project().executed()).isEmpty();
        assertThat(third).isNotEqualTo(first);
        assertThat(unitsOf(third)).isEqualTo(unitsOf(first));
        assertThat(study.sql("SELECT DISTINCT outcome FROM audit_units WHERE run = '" + third + "'"))
                .contains("reused")
                .doesNotContain("executed");
        assertThat(study.json("verify").number("runs")).isEqualTo(3);
        study.command("export", third, "--out", study.file("crate.zip")).succeeded();

        Files.delete(study.project().store().resolve("last-run"));
        assertThat(study.project().run(study.file("study.yaml")).succeeded().out())
                .isEqualTo(said);
        assertThat(study.results()).isEqualTo(results);
    }

    @Test
    void changedBytesUnderTheSameSizeAndTimeAreNoticed() throws IOException {
        assertThat(isRepeated()).isTrue();
        FileTime time = Files.getLastModifiedTime(study.file("data/p2.csv"));
        Files.setLastModifiedTime(study.record(2, 42), time);

        assertThat(isRepeated()).isFalse();
        assertThat(study.project().executed()).containsEntry("features", 1);
    }

    @Test
    void soAreALabelAndASetting() throws IOException {
        study.project()
                .write("study.csv", Files.readString(study.file("study.csv")).replace("task", "sums"));
        assertThat(isRepeated()).isFalse();
        assertThat(study.project().result("predictions.csv")).contains("sums");

        assertThat(isRepeated("--set", "seed=2")).isFalse();
    }

    @Test
    void soIsAFileThatAPatternNewlyMatches() {
        study.project().write("study.yaml", "route: features\ndata: {files: ['data/*.csv'], rate: 128, unit: uV}\n");
        study.run();
        study.run();
        assertThat(isRepeated()).isTrue();
        study.record(6, 6);

        assertThat(isRepeated()).isFalse();
        assertThat(study.project().executed()).containsEntry("features", 1);
    }

    @Test
    void aDeletedOrEditedResultIsWrittenAgain() throws IOException {
        Path table = study.project().out().resolve("predictions.csv");
        String written = Files.readString(table);
        Files.delete(table);
        study.run();
        assertThat(table).hasContent(written);

        Files.writeString(table, written.replace("rest", "task"));
        study.run();
        assertThat(table).hasContent(written);
    }

    @Test
    void aDamagedCacheOnlyCostsTime() throws IOException {
        Path cache = study.project().store().resolve("last-run");
        byte[] bytes = Files.readAllBytes(cache);
        bytes[bytes.length / 2] ^= 1;
        Files.write(cache, bytes);

        assertThat(isRepeated()).isFalse();
        assertThat(study.results()).isEqualTo(results);
    }

    @Test
    void aCacheThatTheDatabaseHasMovedPastIsNotBelieved() throws IOException {
        Path cache = study.project().store().resolve("last-run");
        byte[] bytes = Files.readAllBytes(cache);
        study.command("run", study.file("study.yaml"), "--rerun", "classify", "--out", study.file("elsewhere"))
                .succeeded();
        Files.write(cache, bytes);

        assertThat(isRepeated()).isFalse();
    }
}
