package org.icaflow.science.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.icaflow.science.signal.PreprocessSettings.BadChannels;
import org.icaflow.science.signal.PreprocessSettings.Reference;
import org.junit.jupiter.api.Test;

/** Interpolation and the Laplacian, against MNE on the same positions. */
class SplinesTest {
    private static final List<String[]> MNE = MadeUp.fixture(SplinesTest.class, "splines.txt");

    private static String[] line(String cap, String what) {
        return MNE.stream()
                .filter(words -> words[0].equals(cap) && words[1].equals(what))
                .findFirst()
                .orElseThrow();
    }

    private static MadeUp recording(String cap) {
        String[] names = line(cap, "channels");
        double[][] rows = Arrays.stream(MadeUp.numbers(line(cap, "potentials"), 2))
                .mapToObj(value -> new double[] {value})
                .toArray(double[][]::new);
        return MadeUp.of(List.of(names).subList(2, names.length), 100, rows).withBad("F3", "T8", "Pz");
    }

    private static double[] prepared(MadeUp recording, Reference reference, BadChannels bad) {
        return recording
                .prepared(new PreprocessSettings(null, reference, null, null, null, bad, false))
                .readAll()
                .column(0);
    }

    @Test
    void markedChannelsAreInterpolatedBeforeTheReference() {
        for (String cap : List.of("19", "64")) {
            double[] expected = MadeUp.numbers(line(cap, "interpolated"), 2);
            assertThat(prepared(recording(cap), Reference.NONE, BadChannels.INTERPOLATE))
                    .containsExactly(expected, within(1e-6));
            double mean = Arrays.stream(expected).average().orElseThrow();
            assertThat(prepared(recording(cap), Reference.AVERAGE, BadChannels.INTERPOLATE))
                    .containsExactly(
                            Arrays.stream(expected).map(value -> value - mean).toArray(), within(1e-6));
        }
    }

    @Test
    void theLaplacianIsMnesCurrentSourceDensity() {
        for (String cap : List.of("19", "64")) {
            assertThat(prepared(recording(cap), Reference.LAPLACIAN, BadChannels.DROP))
                    .containsExactly(MadeUp.numbers(line(cap, "laplacian"), 2), within(1e-6));
        }
    }

    @Test
    void aChannelWithoutAPositionIsNamed() {
        MadeUp recording = recording("19").with("Ch7", 100, new double[1]).withBad("Ch7");
        assertThatThrownBy(() -> prepared(recording, Reference.LAPLACIAN, BadChannels.DROP))
                .hasMessageContainingAll("no position for Ch7", "data.channels");
    }

    @Test
    void aBadChannelWithoutAPositionBecomesTheMeanOfTheSoundOnes() {
        MadeUp recording = MadeUp.of(List.of("Ch1", "Ch2", "Ch3"), 100, new double[][] {{2}, {900}, {6}})
                .withBad("Ch2");
        assertThat(prepared(recording, Reference.NONE, BadChannels.INTERPOLATE)).containsExactly(2, 4, 6);
    }
}
