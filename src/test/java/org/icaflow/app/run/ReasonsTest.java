package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.icaflow.app.audit.TinyStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReasonsTest {
    private static List<String> reasons(TinyStudy study, String... options) {
        return study.plan(options).get("stages").where("stage", "ica").texts("reasons").stream()
                .filter(reason -> !reason.startsWith("after "))
                .toList();
    }

    @Test
    void aPooledFitIsExplainedByItsSettingAndByTheRecordingsThatChanged(@TempDir Path folder) {
        TinyStudy study = TinyStudy.in(folder);
        study.project()
                .write(
                        "study.yaml",
                        "route: ica\ndata: {manifest: study.csv, rate: 128, unit: uV}\nica: {fit: recording}\n");
        study.list(3);
        study.run("--until", "ica");
        assertThat(reasons(study, "--set", "ica.fit=pooled")).containsExactly("ica.fit: recording -> pooled");

        study = TinyStudy.in(folder.resolve("pooled"));
        study.project()
                .write(
                        "study.yaml",
                        "route: ica\ndata: {manifest: study.csv, rate: 128, unit: uV}\nica: {fit: pooled}\n");
        study.list(3);
        study.run("--until", "ica");
        assertThat(reasons(study, "--set", "ica.fit=recording")).containsExactly("ica.fit: pooled -> recording");
        study.list(2);
        assertThat(reasons(study)).containsExactly("it no longer reads p2.csv");
        study.list(4);
        assertThat(reasons(study)).containsExactly("it now reads p3.csv");
        study.list(3);
        study.record(1, 77);
        assertThat(reasons(study)).containsExactly("the bytes of p1.csv changed");
    }
}
