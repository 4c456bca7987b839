package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FuzzTest {
    @Test
    void anHdf5HeaderThatClaimsAHugeLengthIsRefusedWithoutAllocatingIt(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a.set"), Fuzz.resource("huge-header-v73.set"));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();

        assertThatThrownBy(() -> RecordingFile.open(file, ReadHints.NONE)).hasMessageContaining("damaged");

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100 << 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"edf", "brainvision", "matlab", "hdf5", "fif", "gdf", "xdf", "numpy", "text", "table"})
    void damagedSeedsAreReadOrRefused(String parser, @TempDir Path folder) throws IOException {
        Random random = new Random(1);
        for (byte[] seed : Fuzz.seeds(parser, folder)) {
            for (int trial = 0; trial < 10; trial++) {
                byte[] input = trial % 2 == 0 ? seed.clone() : Arrays.copyOf(seed, 1 + random.nextInt(seed.length));
                input[random.nextInt(input.length)] = (byte) random.nextInt();
                Fuzz.read(parser, input, folder);
            }
        }
    }
}
