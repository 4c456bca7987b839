package org.icaflow.data.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.recording.ReadHints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyTest {
    @TempDir
    Path folder;

    private Path write(String name, double[][] values) throws IOException {
        return Fixtures.edf(Fixtures.NAMES, values, 128).write(folder.resolve(name));
    }

    @Test
    void aManifestsHalfFlatAndFarLouderRecordingsAreNamed() throws IOException {
        double[][] flat = Fixtures.signals(3, 10 * 128, 0);
        double[][] loud = Fixtures.signals(3, 10 * 128, 1);
        Stream.of(flat).forEach(channel -> Arrays.fill(channel, 5 * 128, 10 * 128, 0));
        Stream.of(loud).forEach(channel -> Arrays.setAll(channel, i -> 20 * channel[i]));
        assertThat(Inspection.of(write("flat.edf", flat), ReadHints.NONE).warnings())
                .singleElement()
                .asString()
                .contains("flat.edf is flat for 50.0%");
        write("loud.edf", loud);
        assertThat(Inspection.of(write("sound.edf", Fixtures.signals(3, 10 * 128, 2)), ReadHints.NONE)
                        .warnings())
                .isEmpty();

        Path manifest =
                Files.writeString(folder.resolve("study.csv"), "file,subject\nflat.edf,1\nloud.edf,2\nsound.edf,3\n");
        assertThat(Objects.requireNonNull(TableInspection.of(manifest)).warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("flat.edf is flat"),
                        second -> assertThat(second).contains("loud.edf is far louder"));
    }
}
