package org.icaflow.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the benchmark running. The rates of false alarms need its thousands of studies. */
class CalibrationTest {
    @Test
    void aLargeEffectIsFoundUnderEachProtocol(@TempDir Path folder) throws IOException {
        for (StudyDesign design : StudyDesign.ALL) {
            if (design.hazard() == StudyDesign.Hazard.BLOCKS) {
                assertThat(Calibration.run(design, 4, 1, folder, 2))
                        .as(design.protocol())
                        .containsExactly(new Calibration.Outcome(true, true, false, false));
            }
        }
    }
}
