package org.icaflow.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.engine.store.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What scripts name. Adding is free, and removing fails. */
class ReleasedSurfaceTest {
    @TempDir
    Path folder;

    @Test
    void everyFlagKeyFieldAndViewIsStillThere() throws IOException {
        List<String> lost = new ArrayList<>(Files.readAllLines(Release.SURFACE));
        assertThat(lost).isNotEmpty();
        lost.removeAll(Surface.of(folder));
        assertThat(lost).isEmpty();
    }

    @Test
    void theExitCodesKeepTheirMeaning() {
        TinyStudy study = TinyStudy.in(folder);
        Object[] run = {
            "run",
            study.file("study.yaml"),
            "--until=preprocess",
            "--out",
            study.project().out()
        };

        assertThat(study.command(run).code()).as("done").isZero();
        study.record(0, 99);
        assertThat(study.command("verify").code()).as("a check found damage").isEqualTo(1);
        assertThat(study.command("run", "--no-such-flag").code())
                .as("bad usage")
                .isEqualTo(2);
        assertThat(study.command("run", study.file("study.csv")).code())
                .as("a bad pipeline")
                .isEqualTo(2);
        try (Store held = Store.write(study.project().store(), "testing")) {
            assertThat(study.command(run).code())
                    .as(held.folder() + " is in use")
                    .isEqualTo(3);
        }
    }
}
