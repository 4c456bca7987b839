package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Recording;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Small recordings for tests. MATLAB files are written by the MAT File Library, which shares nothing with our reader. */
public final class Fixtures {
    public static final List<String> NAMES = List.of("Fz", "Cz", "Pz");

    private Fixtures() {}

    /** Channels by samples: whole tenths of a microvolt, which every format holds to its own precision. */
    public static double[][] signals(int channels, int samples, long seed) {
        Random random = new Random(seed);
        double[][] values = new double[channels][samples];
        for (double[] channel : values) {
            Arrays.setAll(channel, i -> Math.round(200 * random.nextGaussian()) / 10.0);
        }
        return values;
    }

    static int[] tenths(double[] values) {
        return Arrays.stream(values)
                .mapToInt(value -> (int) Math.round(10 * value))
                .toArray();
    }

    public static double[][] all(Recording recording) {
        int[] channels = IntStream.range(0, recording.channels().size()).toArray();
        return recording
                .read(channels, 0, (int) recording.channels().get(0).samples())
                .values();
    }

    public static List<String> names(RecordingFile file) {
        return file.recording().channels().stream().map(Channel::name).toList();
    }

    /** Checks the whole recording, and a range from the middle with the channels in another order. */
    public static void assertHolds(RecordingFile file, double[][] expected, double tolerance) {
        double[][] whole = all(file.recording());
        assertThat(whole.length).isEqualTo(expected.length);
        for (int channel = 0; channel < expected.length; channel++) {
            assertClose(whole[channel], expected[channel], tolerance);
        }
        int from = expected[0].length / 2 + 1;
        int count = expected[0].length / 3;
        int[] picked = {expected.length - 1, 0};
        Matrix part = file.recording().read(picked, from, count);
        for (int row = 0; row < picked.length; row++) {
            assertClose(part.row(row), Arrays.copyOfRange(expected[picked[row]], from, from + count), tolerance);
        }
    }

    private static void assertClose(double[] actual, double[] expected, double tolerance) {
        assertThat(actual.length).isEqualTo(expected.length);
        assertThat(IntStream.range(0, actual.length)
                        .filter(i -> !(Math.abs(actual[i] - expected[i]) <= tolerance))
                        .findFirst())
                .as("the first sample that differs")
                .isEmpty();
    }

    public static EdfFile edf(List<String> names, double[][] values, int rate) {
        EdfFile edf = new EdfFile(values[0].length / rate);
        for (int i = 0; i < values.length; i++) {
            edf.add(names.get(i), tenths(values[i]));
        }
        return edf;
    }

    /** A line for each instant, or for each channel. */
    public static String text(double[][] values, String separator, boolean multiplexed) {
        double[][] lines = multiplexed ? Matrix.of(values).transpose().values() : values;
        return Stream.of(lines)
                .map(line ->
                        Arrays.stream(line).mapToObj(Double::toString).collect(Collectors.joining(separator, "", "\n")))
                .collect(Collectors.joining());
    }

    /** Little-endian, with integers in tenths. The format is one of BrainVision's. */
    static byte[] binary(double[][] values, String format, boolean multiplexed) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * values[0].length * (format.equals("INT_16") ? 2 : 4));
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        for (double[] line : multiplexed ? Matrix.of(values).transpose().values() : values) {
            for (double value : line) {
                switch (format) {
                    case "INT_16" -> bytes.putShort((short) Math.round(10 * value));
                    case "INT_32" -> bytes.putInt((int) Math.round(10 * value));
                    default -> bytes.putFloat((float) value);
                }
            }
        }
        return bytes.array();
    }

    static String brainVisionHeader(String stem, List<String> names, int rate, String format, boolean multiplexed) {
        String resolution = format.startsWith("INT") ? "0.1" : "";
        return "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=" + stem
                + ".eeg\nMarkerFile="
                + stem + ".vmrk\nDataOrientation=" + (multiplexed ? "MULTIPLEXED" : "VECTORIZED")
                + "\nNumberOfChannels="
                + names.size() + "\nSamplingInterval=" + 1e6 / rate + "\n"
                + (format.equals("ASCII")
                        ? "DataFormat=ASCII\n[ASCII Infos]\nSkipLines=0\nSkipColumns=0\n"
                        : "DataFormat=BINARY\n[Binary Infos]\nBinaryFormat=" + format + "\n")
                + "[Channel Infos]\n"
                + IntStream.range(0, names.size())
                        .mapToObj(i -> "Ch" + (i + 1) + "=" + names.get(i) + ",," + resolution + ",µV\n")
                        .collect(Collectors.joining());
    }

    static String brainVisionMarkers(String... markers) {
        return "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
                + IntStream.range(0, markers.length)
                        .mapToObj(i -> "Mk" + (i + 1) + "=" + markers[i] + "\n")
                        .collect(Collectors.joining());
    }

    static byte[] brainVisionData(double[][] values, String format, boolean multiplexed) {
        return format.equals("ASCII")
                ? text(values, " ", multiplexed).getBytes(StandardCharsets.UTF_8)
                : binary(values, format, multiplexed);
    }

    public static Path brainVision(
            Path folder,
            String stem,
            double[][] values,
            int rate,
            String format,
            boolean multiplexed,
            String... markers)
            throws IOException {
        Files.write(folder.resolve(stem + ".eeg"), brainVisionData(values, format, multiplexed));
        Files.writeString(folder.resolve(stem + ".vmrk"), brainVisionMarkers(markers));
        return Files.writeString(
                folder.resolve(stem + ".vhdr"), brainVisionHeader(stem, NAMES, rate, format, multiplexed));
    }

    /** The values fill the shape with the channel running fastest. */
    static us.hebi.matlab.mat.types.Matrix array(double[][] values, int... shape) {
        us.hebi.matlab.mat.types.Matrix array =
                Mat5.newMatrix(shape.length > 0 ? shape : new int[] {values.length, values[0].length});
        for (int i = 0; i < array.getNumElements(); i++) {
            array.setDouble(i, values[i % values.length][i / values.length]);
        }
        return array;
    }

    /** Each event is "type latency duration". */
    static Struct eeglab(double[][] values, int rate, int epochs, String... events) {
        Struct locations = Mat5.newStruct(1, values.length);
        for (int i = 0; i < values.length; i++) {
            locations.set("labels", i, Mat5.newString(NAMES.get(i)));
        }
        Struct list = Mat5.newStruct(1, events.length);
        for (int i = 0; i < events.length; i++) {
            String[] parts = events[i].split(" ", -1);
            list.set(
                    "type",
                    i,
                    parts[0].matches("-?\\d+")
                            ? Mat5.newScalar(Double.parseDouble(parts[0]))
                            : Mat5.newString(parts[0]));
            list.set("latency", i, Mat5.newScalar(Double.parseDouble(parts[1])));
            list.set("duration", i, Mat5.newScalar(Double.parseDouble(parts[2])));
        }
        int points = values[0].length / epochs;
        return Mat5.newStruct()
                .set("nbchan", Mat5.newScalar(values.length))
                .set("trials", Mat5.newScalar(epochs))
                .set("pnts", Mat5.newScalar(points))
                .set("srate", Mat5.newScalar(rate))
                .set("data", epochs == 1 ? array(values) : array(values, values.length, points, epochs))
                .set("chanlocs", locations)
                .set("event", list);
    }

    static Path write(MatFile variables, Path file, boolean compressed) throws IOException {
        try (var sink = Sinks.newStreamingFile(file.toFile())) {
            Mat5.newWriter(sink)
                    .setDeflateLevel(compressed ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION)
                    .writeMat(variables);
        }
        return file;
    }
}
