package org.icaflow.science.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One channel goes through the scalar kernel, and many through its twin. */
class ZeroPhaseFilterTest {
    @ParameterizedTest
    @CsvSource({"8, 13, 300", "0, 30, 129", "1, 0, 5", "4, 8, 1"})
    void channelsSideBySideGetTheBitsThatEachWouldGetAlone(double low, double high, int count) {
        ZeroPhaseFilter filter = ZeroPhaseFilter.bandpass(new Bandpass(low, high), 128);
        Preparation continuous = new MadeUp()
                .with("Cz", 128, new double[1280])
                .prepared(PreprocessSettings.DEFAULT)
                .preparation();
        Random random = new Random(count);
        double[][] channels = new double[11][];
        Arrays.setAll(channels, channel -> random.doubles(count + 9, 1000, 1001).toArray());
        int gap = count / 2;
        channels[9][3 + gap] = Double.NaN;

        Matrix together = Matrix.of(ChannelChain.of(
                        new Bandpass(low, high), continuous, continuous.spans().get(0))
                .apply(
                        Matrix.of(channels)
                                .mapRows(row -> Arrays.copyOfRange(row, 3, 3 + count))
                                .values(),
                        3,
                        3,
                        count));

        for (int channel = 0; channel < channels.length; channel++) {
            double[] alone = Arrays.copyOfRange(channels[channel], 3, 3 + count);
            if (channel == 9) {
                filterRun(filter, alone, 0, gap);
                filterRun(filter, alone, gap + 1, count);
            } else {
                filter.apply(alone);
            }
            assertThat(together.row(channel)).isEqualTo(alone);
        }
    }

    private static void filterRun(ZeroPhaseFilter filter, double[] channel, int from, int to) {
        if (to > from) {
            double[] run = Arrays.copyOfRange(channel, from, to);
            filter.apply(run);
            System.arraycopy(run, 0, channel, from, run.length);
        }
    }
}
