package org.icaflow.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    /** The launcher hides a failure of it, and would only start more slowly. */
    @Test
    void theRehearsalRunsAndThenReuses(@TempDir Path folder) throws IOException {
        StringWriter log = new StringWriter();

        assertThat(Rehearsal.perform(folder, new PrintWriter(log)))
                .as("%s", log)
                .isZero();
        assertThat(log.toString()).contains("to compute", "all in the store");
    }
}
