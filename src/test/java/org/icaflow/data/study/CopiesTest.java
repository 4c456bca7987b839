package org.icaflow.data.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;

class CopiesTest {
    private static final int RATE = 256;
    private static final int SAMPLES = 30 * RATE;

    private record InMemory(List<String> names, double[][] values) implements Recording {
        @Override
        public List<Channel> channels() {
            return names.stream()
                    .map(name -> new Channel(name, name, Channel.Type.EEG, RATE, values[0].length))
                    .toList();
        }

        @Override
        public List<Event> events() {
            return List.of();
        }

        @Override
        public List<Stretch> stretches() {
            return List.of(new Stretch(0, (double) values[0].length / RATE));
        }

        @Override
        public Matrix read(int[] channels, long from, int count) {
            return Matrix.of(Arrays.stream(channels)
                    .mapToObj(i -> Arrays.copyOfRange(values[i], (int) from, (int) from + count))
                    .toArray(double[][]::new));
        }
    }

    /** Noise whose power falls with frequency, with a hum of one phase in everybody. */
    private static double[][] person(long seed, double hum) {
        Random random = new Random(seed);
        double[][] values = new double[3][SAMPLES];
        for (double[] channel : values) {
            double level = 0;
            for (int i = 0; i < SAMPLES; i++) {
                level = 0.9 * level + 5 * random.nextGaussian();
                channel[i] = level + hum * Math.sin(2 * Math.PI * 50 * i / RATE);
            }
        }
        return values;
    }

    private static List<Copies.Pair> among(double[][]... people) {
        return Copies.among(
                Stream.of(people)
                        .<Recording>map(values -> new InMemory(Fixtures.NAMES, values))
                        .toList(),
                Fixtures.NAMES);
    }

    private static double[][] each(double[][] values, UnaryOperator<double[]> change) {
        return Stream.of(values).map(change).toArray(double[][]::new);
    }

    @Test
    void aCopyIsFoundAfterRoundingScalingCuttingAndEditing() {
        for (int seed = 0; seed < 10; seed++) {
            double[][] original = person(seed, 0);
            double[][] rounded = each(
                    original,
                    row -> Arrays.stream(row)
                            .map(value -> 1e-3 * Math.rint(value) + 40)
                            .toArray());
            double[][] part = each(original, row -> Arrays.copyOfRange(row, 3001, 3001 + 4 * RATE));
            double[][] edited = each(
                    original,
                    row -> IntStream.range(0, SAMPLES)
                            .mapToDouble(i -> i % 1500 == 7 ? 999 : row[i])
                            .toArray());
            double[][] renamed = {original[2], original[0], original[1]};
            assertThat(among(person(99, 0), original, part)).containsExactly(new Copies.Pair(1, 2, 3001, 2));
            for (double[][] copy : List.of(rounded, edited, renamed)) {
                assertThat(among(original, person(99, 0), copy)).containsExactly(new Copies.Pair(0, 2, 0, 2));
            }
        }
    }

    @Test
    void peopleWhoShareOnlyMainsOrFlatnessOrOneChannelAreNoCopies() {
        for (double hum : new double[] {0, 50, 5000}) {
            assertThat(among(IntStream.range(0, 20)
                            .mapToObj(seed -> person(seed, hum))
                            .toArray(double[][][]::new)))
                    .isEmpty();
        }
        assertThat(among(new double[3][SAMPLES], new double[3][SAMPLES])).isEmpty();
        double[][] other = person(2, 0);
        other[0] = person(1, 0)[0];
        assertThat(among(person(1, 0), other)).isEmpty();
    }
}
