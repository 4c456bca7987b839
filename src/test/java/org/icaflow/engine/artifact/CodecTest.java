package org.icaflow.engine.artifact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import org.junit.jupiter.api.Test;

class CodecTest {
    sealed interface Shape {
        record Dot() implements Shape {}

        record Box(double side, Shape inside) implements Shape {}
    }

    enum Colour {
        RED,
        GREEN
    }

    record Everything(
            int whole,
            long large,
            boolean flag,
            String text,
            Integer absent,
            Colour colour,
            int[][] nested,
            boolean[] flags,
            long[] longs,
            float[] floats,
            Matrix matrix,
            List<Shape> shapes,
            Map<String, Double> named) {}

    record Old(int n) {}

    record Grown(String note, int n) {}

    record Located(Path file) {}

    record Named(Map<String, Integer> entries) {}

    @Test
    void doublesThatAreFloatsTakeHalfTheSpaceAndLoseNothing() {
        double[] floats = IntStream.range(0, 1000).mapToDouble(i -> -i * 0.1f).toArray();
        double[] doubles = floats.clone();
        doubles[999] = 0.1;

        assertThat(Encoder.encode(Matrix.of(doubles)).length - Encoder.encode(Matrix.of(floats)).length)
                .isEqualTo(4000);
        for (double[] numbers : List.of(floats, doubles)) {
            assertThat(Decoder.decode(Encoder.encode(Matrix.of(numbers)), Matrix.class)
                            .row(0))
                    .containsExactly(numbers);
        }
    }

    @Test
    void everyKindOfValueComesBack() {
        Everything value = new Everything(
                Integer.MIN_VALUE,
                Long.MAX_VALUE,
                true,
                "µV \uD83E\uDDE0",
                null,
                Colour.GREEN,
                new int[][] {{-1, 0, 300}, {}},
                new boolean[] {true, false},
                new long[] {Long.MIN_VALUE},
                new float[] {0.1f, -Float.MAX_VALUE},
                Matrix.of(new double[] {-0.0, Double.MIN_VALUE}, new double[] {Double.POSITIVE_INFINITY, 0.1}),
                List.of(new Shape.Box(2, new Shape.Box(1, new Shape.Dot())), new Shape.Dot()),
                Map.of("a", 1.5));

        assertThat(Decoder.decode(Encoder.encode(value), Everything.class))
                .usingRecursiveComparison()
                .isEqualTo(value);
    }

    @Test
    void theBytesAreThoseOfTheFormat() {
        // ICAF 1, a record of type 0 named "Old" with one component "n", then the whole number -2.
        assertThat(HexFormat.of().formatHex(Encoder.encode(new Old(-2))))
                .isEqualTo("4943414601" + "5200" + "064f6c64" + "02" + "026e" + "7703");
    }

    @Test
    void theOrderOfAMapChangesNoByte() {
        Map<String, Integer> backwards = new LinkedHashMap<>();
        backwards.put("b", 2);
        backwards.put("a", 1);
        Map<String, Integer> forwards = new LinkedHashMap<>();
        forwards.put("a", 1);
        forwards.put("b", 2);

        assertThat(Encoder.encode(new Named(backwards))).isEqualTo(Encoder.encode(new Named(forwards)));
    }

    @Test
    void aRecordThatHasGainedAComponentReadsItsOlderArtifacts() {
        assertThat(Decoder.decode(Encoder.encode(new Old(7)), Grown.class)).isEqualTo(new Grown(null, 7));
    }

    @Test
    void pathsCanBeFoundElsewhere() {
        byte[] bytes = Encoder.encode(new Located(Path.of("a.edf")));

        assertThat(Decoder.decode(bytes, Located.class, Path.of("copy")::resolve)
                        .file())
                .isEqualTo(Path.of("copy", "a.edf"));
    }

    @Test
    void anotherFormatIsRefused() {
        byte[] bytes = Encoder.encode(new Old(7));
        bytes[4]++;

        assertThatThrownBy(() -> Decoder.decode(bytes, Old.class)).hasMessageContaining("format");
    }
}
