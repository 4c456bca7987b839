package org.icaflow.science.ica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.ica.clean.Cleaning;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("recordings")
class RecordedIcaTest {
    private static final int RATE = 500;

    /** How a blink falls off from the forehead, in the order of the 10-20 electrodes. */
    private static final double[] BLINK_PATTERN = {
        1, 1, 0.45, 0.4, 0.35, 0.4, 0.45, 0.12, 0.15, 0.13, 0.15, 0.12, 0.04, 0.06, 0.06, 0.06, 0.04, 0.02, 0.02
    };

    private static Matrix read(String file) {
        Recording recording = RecordingFile.open(Path.of("../shared/data/eegmat", file), ReadHints.NONE)
                .recording();
        var settings = new PreprocessSettings(
                new PreprocessSettings.Crop(0, -2), PreprocessSettings.Reference.NONE, null, null, null);
        return new PreparedSignal(recording, Preparations.of(recording, Electrodes.TEN_TWENTY, settings)).readAll();
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aRecordingOfRankEighteenGivesEighteenFiniteComponentsAndAWarning(Algorithm algorithm) {
        Decomposition fit =
                FixedOrderIca.fit(read("Subject00_1.edf"), IcaSettings.DEFAULT.with(algorithm), new Seed(1));
        assertThat(fit.order()).isEqualTo(18);
        assertThat(fit.unmixing().dot(fit.mixing().transpose())).isBetween(18 - 1e-6, 18 + 1e-6);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("19 channels have rank 18"));
    }

    @Test
    void cleaningRemovesAPlantedBlinkAndLittleElse() {
        Matrix original = read("Subject01_1.edf");
        Random random = new Random(1);
        double[] blinks = blinks(original.columns(), random);
        double[] eog =
                Arrays.stream(blinks).map(v -> v + 10 * random.nextGaussian()).toArray();
        Matrix planted = Matrix.of(BLINK_PATTERN).transpose().times(Matrix.of(blinks));
        Matrix dirty = original.plus(1, planted);

        Decomposition fit = FixedOrderIca.fit(dirty, IcaSettings.FOR_SIGNALS, new Seed(1));
        Cleaning cleaning = Cleaning.of(fit, dirty, Matrix.of(eog), CleaningSettings.DEFAULT);
        double blinkLeft = power(cleaning.projection().times(planted)) / power(planted);
        double eegChanged = power(cleaning.projection().times(original).plus(-1, original)) / power(original);

        assertThat(cleaning.removed()).hasSize(1);
        assertThat(blinkLeft).isLessThan(0.001);
        assertThat(eegChanged).isLessThan(0.01);
    }

    /** Of 150 microvolts and 0.3 s, every 2 to 6 s. */
    private static double[] blinks(int samples, Random random) {
        double[] blinks = new double[samples];
        int length = RATE * 3 / 10;
        for (int start = RATE; start + length < samples; start += 2 * RATE + random.nextInt(4 * RATE)) {
            for (int t = 0; t < length; t++) {
                blinks[start + t] = 150 * Math.pow(Math.sin(Math.PI * t / length), 2);
            }
        }
        return blinks;
    }

    private static double power(Matrix signals) {
        List<double[]> centred =
                Arrays.stream(signals.values()).map(Descriptive::centred).toList();
        return centred.stream().mapToDouble(row -> Vectors.dot(row, row)).sum();
    }
}
