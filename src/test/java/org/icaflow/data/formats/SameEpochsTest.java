package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.data.formats.brainvision.BrainVisionWriter;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Struct;

/** One recording with events, cropped and moved in time, gives the same epochs from every format. */
class SameEpochsTest {
    private static final int RATE = 100;
    private static final int EPOCH = 30;
    private static final ReadHints HINTS = new ReadHints(100.0, "uV", List.of(), false).withNames(Fixtures.NAMES);

    @TempDir
    Path folder;

    private double[][] whole = {};
    private double[][] values = {};

    /** The code of each event, by its sample in the whole recording. */
    private final NavigableMap<Integer, Integer> codes = new TreeMap<>();

    private int cropped;
    private LocalDateTime began = LocalDateTime.MIN;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void everyFormatGivesThePlantedEpochs(int seed) throws IOException {
        Random random = new Random(seed);
        whole = Fixtures.signals(3, 1200, seed);
        cropped = 1 + random.nextInt(400);
        values = Arrays.stream(whole)
                .map(channel -> Arrays.copyOfRange(channel, cropped, cropped + 800))
                .toArray(double[][]::new);
        for (int at = cropped + 1 + random.nextInt(50); at < cropped + 800 - EPOCH; at += 10 + random.nextInt(150)) {
            codes.put(at, 1 + random.nextInt(20));
        }
        // Some of these recordings run over midnight.
        began = LocalDateTime.of(2021, 12, 31, 23, 59, 52).plusSeconds(random.nextInt(10));

        Map<String, RecordingFile> files = new TreeMap<>();
        edf(files);
        fif(files, random);
        arrays(files);
        others(files, random);
        mneText(files);
        cut(files);
        assertThat(files).hasSize(27);
        files.forEach(this::assertPlanted);
    }

    private void assertPlanted(String format, RecordingFile file) {
        Recording recording = file.recording();
        assertThat(recording.events())
                .as(format)
                .map(Event::label)
                .isEqualTo(codes.values().stream().map(String::valueOf).toList());
        int[] channels =
                Fixtures.NAMES.stream().mapToInt(Fixtures.names(file)::indexOf).toArray();
        List<Integer> planted = List.copyOf(codes.keySet());
        for (int i = 0; i < planted.size(); i++) {
            Matrix epoch = recording.read(
                    channels, Math.round(recording.events().get(i).onset() * RATE), EPOCH);
            for (int channel = 0; channel < 3; channel++) {
                assertThat(epoch.row(channel))
                        .as(format)
                        .containsExactly(
                                Arrays.copyOfRange(whole[channel], planted.get(i), planted.get(i) + EPOCH),
                                within(1e-3));
            }
        }
    }

    private void edf(Map<String, RecordingFile> files) throws IOException {
        // The header has the whole seconds of the start, and the first record's stamp the rest.
        EdfFile annotated = signals();
        annotated.annotate(
                StandardCharsets.UTF_8,
                IntStream.range(0, 8)
                        .mapToObj(second -> "+" + seconds(cropped % RATE + second * RATE) + "||$")
                        .toArray(String[]::new));
        Path plain = annotated.write(folder.resolve("plain.edf"));
        for (int at : codes.keySet()) {
            String[] lists = new String[8];
            Arrays.fill(lists, "");
            lists[0] = "+" + seconds(at - cropped / RATE * RATE) + "|" + codes.get(at) + "|";
            annotated.annotate(StandardCharsets.UTF_8, lists);
        }
        files.put("EDF+", open("a.edf", annotated.bytes()));

        EdfFile bdf = signals();
        bdf.bdf = true;
        bdf.add(
                "Status",
                Arrays.stream(triggers())
                        .mapToInt(code -> (int) code | 0x100000)
                        .toArray());
        files.put("BDF", open("a.bdf", bdf.bytes()));

        EdfFile hypnogram = new EdfFile(codes.size());
        hypnogram.start = start(0);
        hypnogram.seconds = "0";
        hypnogram.annotate(StandardCharsets.UTF_8, each(at -> "+0||$+" + seconds(at) + "|" + codes.get(at) + "|"));
        ReadHints earlier = HINTS.withEventsFile(hypnogram.write(folder.resolve("events.edf")));
        files.put("EDF+ with earlier events", RecordingFile.open(plain, earlier));
        files.put(
                "FIF with earlier EDF+ events",
                RecordingFile.open(
                        Files.write(folder.resolve("b.fif"), raw().end().bytes()), earlier));
        String date = began.plusNanos(cropped * 10_000_000L)
                .format(DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT));
        files.put(
                "BrainVision with earlier EDF+ events",
                RecordingFile.open(
                        Fixtures.brainVision(folder, "b", values, RATE, "INT_16", true, "New Segment,,1,1,0," + date),
                        earlier));
        Path annotations = Files.write(
                folder.resolve("annot.fif"), annotations(new FifWriter(), 0).bytes());
        files.put("EDF+ with FIF annotations", RecordingFile.open(plain, HINTS.withEventsFile(annotations)));
        Path table = Files.writeString(
                folder.resolve("events.tsv"),
                "onset\ttrial_type\n" + String.join("\n", each(at -> seconds(at - cropped) + "\t" + codes.get(at))));
        files.put("EDF+ with a table", RecordingFile.open(plain, HINTS.withEventsFile(table)));
    }

    private void fif(Map<String, RecordingFile> files, Random random) throws IOException {
        files.put(
                "FIF annotations",
                open("c.fif", annotations(raw(), random.nextInt(60)).end().bytes()));
        Files.write(
                folder.resolve("d-eve.fif"),
                new FifWriter().events("", triples().toArray()).bytes());
        files.put("FIF events", open("d.fif", raw().end().bytes()));
    }

    private void mneText(Map<String, RecordingFile> files) throws IOException {
        Path raw = Files.write(folder.resolve("e.fif"), raw().end().bytes());
        DateTimeFormatter date = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);
        Map<String, String> texts = Map.of(
                "annotations.txt",
                        "# MNE-Annotations\n# orig_time : " + began.format(date) + "\n# onset, duration, description\n"
                                + String.join("\n", each(at -> seconds(at) + ",0.0," + codes.get(at))),
                "annotations.csv",
                        "onset,duration,description\n"
                                + String.join(
                                        "\n",
                                        each(at -> began.plusNanos(at * 10_000_000L)
                                                        .format(date) + ",0.0," + codes.get(at))),
                "events.eve", String.join("\n", each(at -> "  " + at + "   0  " + codes.get(at))));
        for (Map.Entry<String, String> text : texts.entrySet()) {
            files.put(
                    "FIF with " + text.getKey(),
                    RecordingFile.open(
                            raw,
                            HINTS.withEventsFile(Files.writeString(folder.resolve(text.getKey()), text.getValue()))));
        }
    }

    /** Trials that were cut elsewhere, each from a sample before its event. */
    private void cut(Map<String, RecordingFile> files) throws IOException {
        List<Integer> planted = List.copyOf(codes.keySet());
        int count = planted.size();
        double[][] joined = Arrays.stream(whole)
                .map(channel -> planted.stream()
                        .flatMapToDouble(at -> Arrays.stream(channel, at - 1, at + EPOCH))
                        .toArray())
                .toArray(double[][]::new);
        files.put(
                "FIF epochs",
                open(
                        "a-epo.fif",
                        FifWriter.measurement("")
                                .start(373)
                                .events("", triples().toArray())
                                .integers(208, -1)
                                .epochs(joined, count)
                                .end()
                                .end()
                                .bytes()));
        // MNE exports the latencies of the continuous recording.
        for (boolean exported : List.of(false, true)) {
            Struct set = Fixtures.eeglab(
                            joined,
                            RATE,
                            count,
                            each(at -> codes.get(at) + " " + (exported ? at + 1 : planted.indexOf(at) * (EPOCH + 1) + 2)
                                    + " 0"))
                    .set("xmin", Mat5.newScalar(-0.01));
            IntStream.range(0, count).forEach(i -> set.getStruct("event").set("epoch", i, Mat5.newScalar(i + 1)));
            files.put(
                    "EEGLAB epochs " + exported,
                    RecordingFile.open(
                            Fixtures.write(
                                    Mat5.newMatFile().addArray("EEG", set),
                                    folder.resolve(exported + ".set"),
                                    exported),
                            HINTS));
        }
        Cell trials = Mat5.newCell(1, count);
        Cell times = Mat5.newCell(1, count);
        for (int i = 0; i < count; i++) {
            trials.set(i, Fixtures.array(MatlabLayouts.part(whole, planted.get(i) - 1, planted.get(i) + EPOCH)));
            times.set(
                    i,
                    MatlabLayouts.row(IntStream.range(-1, EPOCH)
                            .mapToDouble(n -> n / 100.0)
                            .toArray()));
        }
        Struct data = Mat5.newStruct()
                .set("label", MatlabLayouts.texts(Fixtures.NAMES))
                .set("trial", trials)
                .set("time", times)
                .set(
                        "trialinfo",
                        MatlabLayouts.row(codes.values().stream()
                                .mapToDouble(code -> code)
                                .toArray()));
        files.put(
                "FieldTrip",
                RecordingFile.open(
                        Fixtures.write(Mat5.newMatFile().addArray("data", data), folder.resolve("b.mat"), true),
                        HINTS));
    }

    private void arrays(Map<String, RecordingFile> files) throws IOException {
        byte[] data = NumpyFiles.doubles(false, "3, 800", values);
        files.put(
                "NumPy events",
                open(
                        "a.npz",
                        NumpyFiles.archive(
                                true,
                                Map.of(
                                        "data", data,
                                        "events",
                                                NumpyFiles.doubles(
                                                        false,
                                                        codes.size() + ", 3",
                                                        triples()
                                                                .asDoubleStream()
                                                                .toArray()),
                                        "first_samp", NumpyFiles.doubles(false, "", new double[] {cropped})))));
        // Each trial begins a sample before its event.
        double[][] trials = codes.keySet().stream()
                .flatMap(at -> Arrays.stream(whole).map(channel -> Arrays.copyOfRange(channel, at - 1, at + EPOCH)))
                .toArray(double[][]::new);
        files.put(
                "NumPy trials",
                open(
                        "b.npz",
                        NumpyFiles.archive(
                                false,
                                Map.of(
                                        "X", NumpyFiles.doubles(false, codes.size() + ", 3, " + (EPOCH + 1), trials),
                                        "y",
                                                NumpyFiles.doubles(
                                                        false,
                                                        codes.size() + ",",
                                                        codes.values().stream()
                                                                .mapToDouble(code -> code)
                                                                .toArray()),
                                        "times",
                                                NumpyFiles.doubles(
                                                        false,
                                                        (EPOCH + 1) + ",",
                                                        IntStream.range(-1, EPOCH)
                                                                .mapToDouble(i -> 10.0 * i)
                                                                .toArray())))));
        files.put(
                "MATLAB",
                RecordingFile.open(
                        Fixtures.write(
                                Mat5.newMatFile()
                                        .addArray("data", Fixtures.array(values))
                                        .addArray("trigger", MatlabLayouts.row(triggers())),
                                folder.resolve("a.mat"),
                                true),
                        HINTS));
        files.put(
                "EEGLAB",
                RecordingFile.open(
                        Fixtures.write(
                                Mat5.newMatFile()
                                        .addArray(
                                                "EEG",
                                                Fixtures.eeglab(
                                                        values,
                                                        RATE,
                                                        1,
                                                        each(at -> codes.get(at) + " " + (at - cropped + 1) + " 0"))),
                                folder.resolve("a.set"),
                                false),
                        HINTS));
    }

    private void others(Map<String, RecordingFile> files, Random random) throws IOException {
        int[][] table = codes.keySet().stream()
                .map(at -> new int[] {at - cropped + 1, codes.get(at), 0})
                .toArray(int[][]::new);
        files.put("GDF 1", open("a.gdf", GdfFile.bytes("1.25", values, table)));
        files.put("GDF 2", open("b.gdf", GdfFile.bytes("2.51", values, table)));
        files.put(
                "BrainVision",
                RecordingFile.open(
                        Fixtures.brainVision(
                                folder,
                                "a",
                                values,
                                RATE,
                                "ASCII",
                                false,
                                each(at -> "Stimulus," + codes.get(at) + "," + (at - cropped + 1) + ",1,0")),
                        HINTS));
        BrainVisionWriter.write(
                folder.resolve("written.vhdr"),
                open("a.gdf", GdfFile.bytes("1.25", values, table)).recording());
        files.put("BrainVision as we write it", RecordingFile.open(folder.resolve("written.vhdr"), HINTS));

        double offset = 1000 * random.nextDouble();
        XdfWriter xdf = new XdfWriter()
                .stream(1, "amp", "EEG", RATE, "double64", Fixtures.NAMES).stream(
                                2, "task", "Markers", 0, "string", List.of("m"))
                        .offset(1, 0, 0)
                        .offset(2, offset, -offset)
                        .samples(1, values, 0, 800, i -> (cropped + i) / 100.0);
        codes.forEach((at, code) -> xdf.marker(2, offset + at / 100.0, code.toString()));
        files.put("XDF", open("a.xdf", xdf.bytes()));

        double[] times =
                IntStream.range(0, 800).mapToDouble(i -> 10.0 * (cropped + i)).toArray();
        files.put(
                "CSV",
                RecordingFile.open(
                        Files.writeString(
                                folder.resolve("a.csv"),
                                "time (ms),Fz,Cz,Pz,marker\n"
                                        + Fixtures.text(
                                                new double[][] {times, values[0], values[1], values[2], triggers()},
                                                ",",
                                                true)),
                        HINTS));
        Path electrodes = Files.createDirectory(folder.resolve("electrodes"));
        for (int i = 0; i < 4; i++) {
            Files.writeString(
                    electrodes.resolve((i < 3 ? Fixtures.NAMES.get(i) : "Trigger") + ".txt"),
                    Fixtures.text(new double[][] {i < 3 ? values[i] : triggers()}, ",", true));
        }
        files.put("a file for each electrode", RecordingFile.open(electrodes, HINTS));
    }

    private EdfFile signals() {
        EdfFile edf = Fixtures.edf(Fixtures.NAMES, values, RATE);
        edf.start = start(cropped / RATE);
        return edf;
    }

    private String start(int seconds) {
        return began.plusSeconds(seconds).format(DateTimeFormatter.ofPattern("dd.MM.uuHH.mm.ss", Locale.ROOT));
    }

    private FifWriter raw() {
        return FifWriter.measurement("", fif -> fif.integers(204, (int) began.toEpochSecond(ZoneOffset.UTC), 0))
                .start(102)
                .integers(208, cropped)
                .buffer(values, 0, 800)
                .end();
    }

    /** Their origin lies so many seconds before the whole recording. */
    private FifWriter annotations(FifWriter fif, int lead) {
        double[] onsets =
                codes.keySet().stream().mapToDouble(at -> lead + at / 100.0).toArray();
        return fif.start(3810)
                .floats(3568, onsets)
                .floats(3569, onsets)
                .text(206, String.join(":", each(at -> "" + codes.get(at))))
                .integers(204, (int) began.toEpochSecond(ZoneOffset.UTC) - lead, 0)
                .end();
    }

    private IntStream triples() {
        return codes.entrySet().stream().flatMapToInt(event -> IntStream.of(event.getKey(), 0, event.getValue()));
    }

    /** Each code is held for four samples, and three more without its lowest line. */
    private double[] triggers() {
        double[] triggers = new double[800];
        codes.forEach((at, code) -> {
            Arrays.fill(triggers, at - cropped, at - cropped + 4, code);
            Arrays.fill(triggers, at - cropped + 4, at - cropped + 7, code & (code - 1));
        });
        return triggers;
    }

    private String[] each(IntFunction<String> text) {
        return codes.keySet().stream().map(text::apply).toArray(String[]::new);
    }

    private static String seconds(int samples) {
        return Double.toString(samples / 100.0);
    }

    private RecordingFile open(String name, byte[] bytes) throws IOException {
        return RecordingFile.open(Files.write(folder.resolve(name), bytes), HINTS);
    }
}
