package org.icaflow.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A small seeded part of the benchmark. It shows a test that is badly off; the exact rates need its thousands of studies. */
class CalibrationTest {
    @TempDir
    Path folder;

    @Test
    void aLargeEffectIsFoundUnderEachProtocol() throws IOException {
        for (StudyDesign design : StudyDesign.ALL) {
            if (design.hazard() == Hazard.BLOCKS) {
                assertThat(Calibration.run(design, 4, 1, folder, 2))
                        .as(design.protocol())
                        .allMatch(outcome -> outcome.claimed() && outcome.primary() && !outcome.covers());
            }
        }
    }

    /** At 5%, four or more of twelve come up once in 450 times. */
    @ParameterizedTest
    @EnumSource(names = {"PAIRS", "RARE_TRIALS", "TIME", "MUSCLE", "NUMBER_OF_TRIALS"})
    void studiesWithoutAnEffectSeldomClaimOne(Hazard hazard) throws IOException {
        StudyDesign design = StudyDesign.ALL.stream()
                .filter(one -> one.hazard() == hazard)
                .findFirst()
                .orElseThrow();
        List<Calibration.Outcome> outcomes = Calibration.run(design, 0, 12, folder, 2);
        assertThat(outcomes).filteredOn(Calibration.Outcome::claimed).hasSizeLessThan(4);
        assertThat(outcomes).filteredOn(Calibration.Outcome::primary).hasSizeLessThan(4);
        assertThat(outcomes)
                .filteredOn(outcome -> outcome.flagged() && !hazard.isConfounded())
                .hasSizeLessThan(4);
    }
}
