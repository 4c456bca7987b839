package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.bids.Bids;
import org.icaflow.data.formats.bids.BidsSettings;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.table.FeatureTable;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.inspect.Inspection;
import us.hebi.matlab.mat.format.Mat5;

/**
 * The target for Jazzer, run by fuzz/run. Whatever the bytes, a reader must give a result or a refusal. An input for
 * a format of several files holds them one after another, parted by {@link #PARTING}.
 */
public final class Fuzz {
    static final String PARTING = "\n--8<--\n";

    /** The files that an input is cut into, for each parser. The first is opened. */
    static final Map<String, List<String>> PARSERS = Map.of(
            "edf", List.of("a.edf"),
            "brainvision", List.of("a.vhdr", "a.vmrk", "a.eeg"),
            "matlab", List.of("a.set", "a.fdt"),
            "hdf5", List.of("a.set"),
            "fif", List.of("a_raw.fif", "a-eve.fif"),
            "gdf", List.of("a.gdf"),
            "xdf", List.of("a.xdf"),
            "numpy", List.of("a.npz"),
            "text", List.of("a.csv"),
            "table",
                    List.of("a.csv", "participants.tsv", "sub-1/eeg/sub-1_channels.tsv", "sub-1/eeg/sub-1_events.tsv"));

    private static final ReadHints HINTS = new ReadHints(100.0, null, List.of(), false);
    private static final double[][] VALUES = Fixtures.signals(3, 8, 1);

    private Fuzz() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        read(System.getProperty("fuzz.parser"), input, Path.of(System.getProperty("fuzz.folder")));
    }

    static void read(String parser, byte[] input, Path folder) throws IOException {
        List<String> names = PARSERS.get(parser);
        Path recording = folder.resolve("sub-1/eeg/sub-1_task-a_eeg.edf");
        if (parser.equals("table") && !Files.exists(recording)) {
            Files.createDirectories(recording.getParent());
            Fixtures.edf(Fixtures.NAMES, VALUES, 4).write(recording);
        }
        String[] parts = new String(input, StandardCharsets.ISO_8859_1).split(PARTING, names.size());
        for (int i = 0; i < names.size(); i++) {
            Files.writeString(
                    folder.resolve(names.get(i)), i < parts.length ? parts[i] : "", StandardCharsets.ISO_8859_1);
        }
        Path file = folder.resolve(names.get(0));
        if (!parser.equals("table")) {
            allowingRefusal(() -> Inspection.of(file, hintsFor(input)));
        } else if (parts.length > 1) {
            allowingRefusal(() -> Bids.list(BidsSettings.labelledBy(folder, "group"), warning -> {}));
            allowingRefusal(() -> Inspection.of(recording, new ReadHints(null, null, List.of(), true)));
        } else {
            allowingRefusal(() -> TextFiles.read(file));
            allowingRefusal(() -> FeatureTable.read(file, warning -> {}));
            allowingRefusal(() -> Manifest.read(file, warning -> {}));
        }
    }

    private static ReadHints hintsFor(byte[] input) {
        return input.length % 2 != 0 ? ReadHints.NONE : input.length % 8 == 2 ? HINTS.withEvents("y") : HINTS;
    }

    private static void allowingRefusal(Runnable reading) {
        try {
            reading.run();
        } catch (BadInputException refusal) {
            assertThat(refusal.problems()).isNotEmpty();
        }
    }

    /** Writes the seeds of a parser into a folder. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[1]));
        List<byte[]> seeds = seeds(arguments[0], folder);
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(folder.resolve("seed-" + i), seeds.get(i));
        }
    }

    static List<byte[]> seeds(String parser, Path scratch) throws IOException {
        return switch (parser) {
            case "edf" -> List.of(edf(false, "EDF+D"), edf(true, "BDF+C"));
            case "brainvision" ->
                List.of(
                        brainVision("INT_16", true),
                        brainVision("IEEE_FLOAT_32", false),
                        brainVision("ASCII", true),
                        brainVision("ASCII", false));
            case "matlab" -> matlab(scratch.resolve("seed-0"));
            case "fif" -> fif();
            case "gdf" ->
                Stream.of("1.25", "2.10", "2.51")
                        .map(version -> GdfFile.bytes(version, VALUES, new int[] {2, 769, 3}, new int[] {5, 32766, 0}))
                        .toList();
            case "xdf" -> List.of(xdf());
            case "numpy" -> numpy();
            case "hdf5" -> List.of(resource("epoched-v73.set"), resource("matrix-v73.mat"));
            case "text" ->
                encoded(
                        "time (s),Fz (uV),Cz,marker,label\n0,1.5,2,0,a\n0.01,2,NaN,3,a\n0.02,1,4,0,b\n0.03,1,4,0,b\n0.5,1e2,-4,0,b\n",
                        "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n0, 1.5, 2.5, 0, 0, 0\n1, 1, 2, 0, 0, 0\n4, 3, 2, 0, 0, 0\n",
                        "timestamps,TP9,AF7,AF8,TP10,Right AUX\n1.000,1,2,3,4,5\n1.004,2,3,1,4,5\n1.008,2,3,1,4,5\n",
                        "Title\r\n\"Fz\";Cz\r\nuV;mV\r\n1,5;1.234,5\r\n;\r\n3;4\r\n",
                        "Fz 1 2.5 3 4 5\nCz 4 3 2.5 1 0\n",
                        Fixtures.text(Fixtures.signals(2, 20, 1), "\t", true));
            default ->
                encoded(
                        "Study\nFile;SUBJECT ;label\r\nsub-1\\eeg\\sub-1_task-a_eeg.edf;007;\"a \"\"b\"\"\"\r\n;;\r\n",
                        "file,subject,label,start,a,b\nx,1,'=a,0,1.5,\"2,5\"\ny,2,B,1,?,3\ny,2,b,1,1e3,3\n",
                        "% c\n@relation r\n@attribute a numeric\n@attribute subject string\n@attribute c {x,y}\n@data\n1,'s',x\n{0 2,1 t,2 y}\n",
                        String.join(
                                PARTING,
                                "",
                                "participant_id\tgroup\nsub-1\tA\n",
                                "name\ttype\tunits\tstatus\nFz\tEOG\tmV\tbad\n",
                                "onset\tduration\ttrial_type\tvalue\n0.5\tn/a\tgo\t1\n"));
        };
    }

    private static byte[] edf(boolean bdf, String variant) {
        EdfFile edf = Fixtures.edf(List.of("EEG Fp1-Ref", "T3", "Status"), VALUES, 4);
        edf.bdf = bdf;
        edf.variant = variant;
        edf.annotate(StandardCharsets.UTF_8, "+0.5||$+1~0.5|go|é|", "+3||");
        return edf.bytes();
    }

    private static byte[] brainVision(String format, boolean multiplexed) {
        String header = Fixtures.brainVisionHeader("a", Fixtures.NAMES, 100, format, multiplexed)
                .replace("DataFormat", "DataPoints=8\nDataFormat");
        String markers = Fixtures.brainVisionMarkers(
                "New Segment,,1,1,0,20200101120000000000",
                "Stimulus,S  1,2,3,0",
                "New Segment,,5,1,0,20200101120005000000");
        String data = new String(Fixtures.brainVisionData(VALUES, format, multiplexed), StandardCharsets.ISO_8859_1);
        return String.join(PARTING, header, markers, data).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static List<byte[]> matlab(Path scratch) throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (boolean compressed : new boolean[] {false, true}) {
            var dataset =
                    Mat5.newMatFile().addArray("EEG", Fixtures.eeglab(VALUES, 100, 2, "go 2 3", "boundary 3.5 10"));
            seeds.add(Files.readAllBytes(Fixtures.write(dataset, scratch, compressed)));
            var labels = Mat5.newCell(1, 3)
                    .set(0, Mat5.newString("Fz"))
                    .set(1, Mat5.newString("Cz"))
                    .set(2, Mat5.newString("Pz"));
            var matrix = Mat5.newMatFile()
                    .addArray("x", Fixtures.array(VALUES))
                    .addArray("fs", Mat5.newScalar(50))
                    .addArray("labels", labels);
            seeds.add(Files.readAllBytes(Fixtures.write(matrix, scratch, compressed)));
        }
        for (var layout : List.of(
                MatlabLayouts.berlin(VALUES),
                MatlabLayouts.graz(VALUES),
                Mat5.newMatFile().addArray("data", MatlabLayouts.fieldTrip(VALUES, -0.01)),
                Mat5.newMatFile()
                        .addArray("X", Fixtures.array(VALUES, 3, 4, 2))
                        .addArray("y", MatlabLayouts.row(1, 2)))) {
            seeds.add(Files.readAllBytes(Fixtures.write(layout, scratch, false)));
        }
        Fixtures.write(
                Mat5.newMatFile()
                        .addArray("EEG", Fixtures.eeglab(VALUES, 100, 1).set("data", Mat5.newString("a.fdt"))),
                scratch,
                false);
        Files.writeString(scratch, PARTING, StandardOpenOption.APPEND);
        Files.write(scratch, Fixtures.binary(VALUES, "IEEE_FLOAT_32", true), StandardOpenOption.APPEND);
        seeds.add(Files.readAllBytes(scratch));
        return seeds;
    }

    private static List<byte[]> fif() {
        byte[] raw = FifWriter.measurement("Cz")
                .start(3810)
                .floats(3568, 0.02)
                .floats(3569, 0.03)
                .text(206, "BAD")
                .end()
                .start(102)
                .integers(208, 1)
                .buffer(VALUES, 0, 4)
                .integers(301, 1)
                .buffer(VALUES, 4, 8)
                .end()
                .end()
                .bytes();
        byte[] epochs = FifWriter.measurement("")
                .start(373)
                .events("a:1", 5, 0, 1, 9, 0, 2)
                .start(3811)
                .text(206, "[{\"y\":1},{\"y\":\"b\"}]")
                .end()
                .integers(208, -1)
                .epochs(VALUES, 2)
                .end()
                .end()
                .bytes();
        String events = PARTING + new String(new FifWriter().events("", 3, 0, 1).bytes(), StandardCharsets.ISO_8859_1);
        return Stream.of(raw, epochs)
                .map(fif ->
                        (new String(fif, StandardCharsets.ISO_8859_1) + events).getBytes(StandardCharsets.ISO_8859_1))
                .toList();
    }

    private static byte[] xdf() {
        double[][] values = Fixtures.signals(1, 40, 1);
        return new XdfWriter()
                .stream(1, "amp", "EEG", 8, "double64", List.of("Cz")).stream(
                                2, "y", "Markers", 0, "string", List.of("m"))
                        .offset(1, 0, 5)
                        .samples(1, values, 0, 40, i -> i % 10 == 0 ? i / 8.0 + (i > 20 ? 0.5 : 0) : Double.NaN)
                        .marker(2, 6, "go")
                        .offset(1, 5, 5.01)
                        .offset(2, 5, 0)
                        .bytes();
    }

    private static List<byte[]> numpy() throws IOException {
        Map<String, byte[]> trials = Map.of(
                "X",
                NumpyFiles.doubles(false, "2, 3, 4", VALUES),
                "y",
                NumpyFiles.texts(List.of("a", "b")),
                "fs",
                NumpyFiles.doubles(false, "", new double[] {50}));
        Map<String, byte[]> continuous = Map.of(
                "data",
                NumpyFiles.doubles(true, "8, 3", VALUES),
                "events",
                NumpyFiles.doubles(false, "1, 3", new double[] {2, 0, 1}));
        return List.of(
                NumpyFiles.doubles(false, "3, 8", VALUES),
                NumpyFiles.archive(false, trials),
                NumpyFiles.archive(true, trials),
                NumpyFiles.archive(false, continuous));
    }

    private static List<byte[]> encoded(String... texts) {
        return Stream.concat(
                        Stream.of(texts).map(text -> text.getBytes(StandardCharsets.UTF_8)),
                        Stream.of(texts[0].getBytes(StandardCharsets.UTF_16)))
                .toList();
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = Fuzz.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}
