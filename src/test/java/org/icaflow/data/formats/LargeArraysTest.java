package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;

/** The quick ways of reading give the same numbers as the plain ones. */
class LargeArraysTest {
    @TempDir
    Path folder;

    /** Arrays of over 1 MB are held in memory, one at a time. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void trialsThatRunFastestAreReadFromTwoFilesInTurn(boolean compressed) throws IOException {
        List<double[][]> planted = List.of(Fixtures.signals(3, 50_000, 1), Fixtures.signals(3, 50_000, 2));
        List<RecordingFile> files = new ArrayList<>();
        for (double[][] values : planted) {
            var trials = Mat5.newMatrix(new int[] {100, 3, 500});
            for (int n = 0; n < trials.getNumElements(); n++) {
                trials.setDouble(n, values[n / 100 % 3][n % 100 * 500 + n / 300]);
            }
            Path file = Fixtures.write(
                    Mat5.newMatFile().addArray("X", trials).addArray("y", MatlabLayouts.row(new double[100])),
                    folder.resolve(files.size() + ".mat"),
                    compressed);
            files.add(RecordingFile.open(file, ReadHints.NONE.withRate(100.0)));
        }
        for (int i = 0; i < 3; i++) {
            Fixtures.assertHolds(files.get(i % 2), planted.get(i % 2), 0);
        }
    }

    @Test
    void decimalsAreRoundedAsJavaRoundsThem() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
                    .toPlainString();
            assertThat(new Fields(text + ",", ',').nextNumber()).isEqualTo(Double.parseDouble(text));
        }
        assertThat(Stream.of("", "-", ".", "1.2.3", "1-", "+-1").map(Numbers::parse))
                .allMatch(value -> value.isNaN());
    }
}
