package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.data.formats.brainvision.BrainVisionWriter;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.ElectrodeFiles;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.data.init.StudyDraft;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;

/** What a file states of its clock, its channels and its acquisition is applied. */
class StatedFactsTest {
    private static final double[][] VALUES = Fixtures.signals(3, 400, 1);
    private static final ReadHints RATE = ReadHints.NONE.withRate(100.0);

    @TempDir
    Path folder;

    private RecordingFile open(String name, byte[] bytes, ReadHints hints) throws IOException {
        return RecordingFile.open(Files.write(folder.resolve(name), bytes), hints);
    }

    private Recording open(byte[] bytes) throws IOException {
        return open("a", bytes, RATE).recording();
    }

    private static List<Channel.Type> types(RecordingFile file) {
        return file.recording().channels().stream().map(Channel::type).toList();
    }

    private List<Event> scored(String recordingStart, String eventsStart) throws IOException {
        EdfFile recording = Fixtures.edf(Fixtures.NAMES, VALUES, 100);
        recording.start = recordingStart;
        EdfFile events = new EdfFile(1);
        events.start = eventsStart;
        events.annotate(StandardCharsets.UTF_8, "+0||$+1|N3|");
        return open("a.edf", recording.bytes(), RATE.withEventsFile(events.write(folder.resolve("b.edf"))))
                .recording()
                .events();
    }

    @ParameterizedTest
    @CsvSource({
        "05.03.2122.00.00, 05.03.2122.00.02, 3",
        "01.01.8523.59.59, 06.03.2100.00.01, 3",
        "05.03.2122.00.00, 01.01.8500.00.00, 1"
    })
    void aFileOfEventsFollowsItsOwnStartAsFarAsThatIsNotWithheld(String recording, String events, double onset)
            throws IOException {
        assertThat(scored(recording, events)).containsExactly(new Event(onset, 0, "N3"));
    }

    @Test
    void eventsOfAnotherDayAreRefusedWithBothStarts() {
        assertThatThrownBy(() -> scored("05.03.2122.00.00", "06.03.2122.00.00"))
                .hasMessageContainingAll("2021-03-05 22:00:00", "2021-03-06 22:00:00");
    }

    /** The recording has no date, lost its first 2 s, and lasts 4 s. */
    @ParameterizedTest
    @CsvSource({"1, 3, 1", "3, 5, 1", "2.5, 3.5, NaN"})
    void undatedAnnotationsOfACroppedRecordingArePlacedOnlyWhereOneClockFits(double first, double second, double onset)
            throws IOException {
        byte[] fif = FifWriter.measurement("")
                .start(102)
                .integers(208, 200)
                .buffer(VALUES, 0, 400)
                .end()
                .end()
                .bytes();
        ReadHints hints = RATE.withEventsFile(Files.writeString(
                folder.resolve("a.txt"), "# MNE-Annotations\n" + first + ",0,más\n" + second + ",0,b\n"));
        if (Double.isNaN(onset)) {
            assertThatThrownBy(() -> open("a.fif", fif, hints)).hasMessageContaining("cropped by 2 s");
        } else {
            assertThat(open("a.fif", fif, hints).recording().events()).startsWith(new Event(onset, 0, "más"));
        }
    }

    @Test
    void aMarkerInTheEncodingOfItsFormatIsNotPutToAGuess() throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1)) {
            EdfFile edf = Fixtures.edf(Fixtures.NAMES, VALUES, 100);
            edf.annotate(charset, "+0||$+1|más|Fuß|", "+1||", "+2||", "+3||");
            assertThat(open(edf.bytes()).events()).map(Event::label).containsExactly("más", "Fuß");
        }
        Path header = Fixtures.brainVision(
                folder,
                "a",
                VALUES,
                100,
                "INT_16",
                true,
                "Comment,más,5,1,0",
                "\"New\u00a0Segment,,7,1,0\"",
                "Comment,ma\u0301s,9,1,0");
        assertThat(RecordingFile.open(header, RATE).recording().events())
                .map(Event::label)
                .containsExactly("más", "más");
    }

    @Test
    void codesThatMneExportedAsMicrovoltsAndTheTypesBesideAnArrayAreRead() throws IOException {
        double[] codes = new double[400];
        Arrays.fill(codes, 100, 110, 257e6);
        Path file = Fixtures.write(
                Mat5.newMatFile()
                        .addArray("data", Fixtures.array(new double[][] {VALUES[0], VALUES[1], VALUES[2], codes}))
                        .addArray("ch_names", MatlabLayouts.texts(List.of("Fz", "Cz", "left", "port")))
                        .addArray("ch_types", MatlabLayouts.texts(List.of("eeg", "eeg", "eog", "stim")))
                        .addArray("bads", MatlabLayouts.texts(List.of("Cz"))),
                folder.resolve("a.mat"),
                false);
        RecordingFile read = RecordingFile.open(file, RATE);
        assertThat(types(read)).map(Channel.Type::name).containsExactly("EEG", "OTHER", "EOG", "TRIGGER");
        assertThat(read.recording().events()).containsExactly(new Event(1, 0, "257"));
    }

    @Test
    void aDamagedHeaderIsNotTakenForATableOfText() {
        byte[] edf = Fixtures.edf(Fixtures.NAMES, VALUES, 100).bytes();
        edf[1] = 'x';
        assertThatThrownBy(() -> open("a.edf", Arrays.copyOf(edf, 600), RATE))
                .hasMessageContaining("does not begin as EDF does");
    }

    @Test
    void timesInMillisecondsDoNotPassForASlowRate() throws IOException {
        var times =
                MatlabLayouts.row(IntStream.range(0, 200).mapToDouble(i -> i).toArray());
        Path file = Fixtures.write(
                Mat5.newMatFile()
                        .addArray(
                                "data",
                                MatlabLayouts.fieldTrip(VALUES, 0)
                                        .set(
                                                "time",
                                                Mat5.newCell(1, 2).set(0, times).set(1, times))),
                folder.resolve("a.mat"),
                false);
        assertThatThrownBy(() -> RecordingFile.open(file, RATE)).hasMessageContaining("no seconds");
        assertThatThrownBy(() -> open(NumpyFiles.archive(
                        false,
                        Map.of(
                                "data",
                                NumpyFiles.doubles(false, "3, 400", VALUES),
                                "fs",
                                NumpyFiles.doubles(false, "", new double[] {0.004})))))
                .hasMessageContaining("a rate of 0.004 Hz");
    }

    @Test
    void berlinMarkersCountAtTheirOwnRate() throws IOException {
        MatFile berlin = MatlabLayouts.berlin(VALUES);
        berlin.getStruct("mrk").set("fs", Mat5.newScalar(1000));
        assertThat(RecordingFile.open(Fixtures.write(berlin, folder.resolve("a.mat"), false), RATE)
                        .recording()
                        .events())
                .map(Event::onset)
                .containsExactly(0.001, 0.003);
    }

    /** The first three are what MNE's find_events gives. */
    @ParameterizedTest
    @CsvSource({
        "0 1 1 257 257 1 1 0 2 2, 1@1 257@3 2@8",
        "0 256 256 257 257 1 1 0, 256@1 257@3",
        "0 5 5 3 3 0 3 3 4 4 0, 5@1 3@6 4@8",
        "0 2 1 0, 2@1 1@2",
        "0 2 2 1 1 2 2 1 1 3 3 2 2, 2@1 1@3 2@5 1@7 3@9 2@11"
    })
    void aFallingCodeIsAnEventOnlyWhereCodesAreHeldUntilTheNext(String samples, String events) throws IOException {
        double[] codes = Arrays.copyOf(
                Stream.of(samples.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                400);
        double[][] values = {VALUES[0], codes};
        List<byte[]> files = List.of(
                Fixtures.edf(List.of("Cz", "Trigger"), values, 100).bytes(),
                ("Cz,marker\n" + Fixtures.text(values, ",", true)).getBytes(StandardCharsets.UTF_8),
                NumpyFiles.archive(
                        false,
                        Map.of(
                                "data",
                                NumpyFiles.doubles(false, "3, 400", VALUES),
                                "stim",
                                NumpyFiles.doubles(false, "400,", codes))),
                new XdfWriter()
                        .stream(1, "amp", "EEG", 100, "double64", Fixtures.NAMES).stream(
                                        2, "port", "Markers", 100, "double64", List.of("code"))
                                .samples(1, VALUES, 0, 400, i -> i / 100.0)
                                .samples(2, new double[][] {codes}, 0, 400, i -> i / 100.0)
                                .bytes());
        for (byte[] file : files) {
            assertThat(open(file).events())
                    .map(event -> event.label() + "@" + Math.round(100 * event.onset()))
                    .containsExactly(events.split(" ", -1));
        }
    }

    @Test
    void gdfEndsItsEventsByCodeAndKeepsMissingSamplesAtItsLimits() throws IOException {
        double[][] values = Fixtures.signals(3, 400, 1);
        values[0][7] = -100;
        values[1][8] = 300;
        Recording recording =
                open(GdfFile.bytes("2.10", values, new int[] {101, 769, 0}, new int[] {251, 769 | 0x8000, 0}));

        assertThat(recording.events()).containsExactly(new Event(1, 1.5, "769"));
        double[][] read = Fixtures.all(recording);
        assertThat(IntStream.range(0, 1200).filter(n -> Double.isNaN(read[n / 400][n % 400])))
                .containsExactly(7, 408);
    }

    @Test
    void aHeaderThatCannotBeRightIsRefusedByItsField() {
        EdfFile edf = Fixtures.edf(Fixtures.NAMES, VALUES, 100);
        edf.seconds = "99999999";
        byte[] gdf = GdfFile.bytes("1.25", VALUES);
        gdf[185] = 8;

        assertThatThrownBy(() -> open(edf.bytes())).hasMessageContainingAll("duration of a record", "99999999");
        assertThatThrownBy(() -> open(gdf)).hasMessageContaining("its own length as 2048");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aPendingProjectorIsAppliedWithoutTheBadChannels(int applied) throws IOException {
        FifWriter fif = FifWriter.measurement(
                "Cz",
                info -> info.floats(223, 0.1)
                        .floats(219, 40)
                        .start(313)
                        .start(314)
                        .integers(3411, 10)
                        .integers(3560, applied)
                        .text(3417, "Pz:Cz:Fz")
                        .floats(3415, 1, 1, 1, 0, 0, 0)
                        .end()
                        .end());
        RecordingFile file =
                open("a.fif", fif.start(102).buffer(VALUES, 0, 400).end().end().bytes(), RATE);

        double[][] expected = new double[3][400];
        for (int i = 0; i < 400; i++) {
            double half = (VALUES[0][i] - VALUES[2][i]) / 2;
            expected[0][i] = half;
            expected[1][i] = VALUES[1][i];
            expected[2][i] = -half;
        }
        Fixtures.assertHolds(file, applied == 0 ? expected : VALUES, 1e-4);
        assertThat(file.recording().acquisition()).isEqualTo(new Acquisition("average", 0.1, 40));
    }

    @Test
    void aBadChannelOfALongNameIsKnownByItsShortOne() throws IOException {
        FifWriter fif = FifWriter.measurement(
                "Cz",
                info -> Stream.of("Fz", "Cz &#956; on the vertex", "Pz")
                        .forEach(name -> info.start(113).text(258, name).end()));

        assertThat(open(fif.start(102).buffer(VALUES, 0, 400).end().end().bytes())
                        .markedBad())
                .containsExactly("Cz μ on the vertex");
    }

    @Test
    void aLaterPartOfSplitEpochsLeadsToTheFirst() throws IOException {
        Supplier<FifWriter> part = () -> FifWriter.measurement("")
                .start(373)
                .events("", 0, 0, 1, 500, 0, 2)
                .epochs(VALUES, 2)
                .end();
        Path later = Files.write(folder.resolve("s-epo-1.fif"), part.get().end().bytes());
        byte[] first = part.get()
                .start(118)
                .integers(115, 2)
                .text(118, "s-epo-1.fif")
                .end()
                .end()
                .bytes();

        assertThat(open("s-epo.fif", first, RATE).recording().events()).hasSize(4);
        assertThatThrownBy(() -> RecordingFile.open(later, RATE)).hasMessageContainingAll("later part", "'s-epo.fif'");
    }

    @Test
    void anXdfStreamStatesItsLagItsScaleAndItsUnitAndItsLastOffsetMayBeGarbage() throws IOException {
        XdfWriter xdf = new XdfWriter()
                        .header(
                                1,
                                "<info><type>EEG</type><channel_count>1</channel_count><nominal_srate>100</nominal_srate><channel_format>int16</channel_format>"
                                        + "<desc><synchronization><offset_mean>0.05</offset_mean></synchronization><channels><channel><label>Cz</label>"
                                        + "<unit>-3</unit><scaling_factor>0.0001</scaling_factor></channel></channels></desc></info>")
                        .stream(2, "task", "Markers", 0, "string", List.of("m"))
                        .offset(1, 0, 0)
                        .offset(1, 1.5, 0)
                        .offset(2, 0, 0)
                        .counts(1, 0, Fixtures.tenths(VALUES[0]))
                        .marker(2, 3, "go")
                        .offset(1, 4, 1e6);
        RecordingFile file = open("a.xdf", xdf.bytes(), ReadHints.NONE);

        Fixtures.assertHolds(file, new double[][] {VALUES[0]}, 1e-9);
        assertThat(file.recording().events()).containsExactly(new Event(3.05, 0, "go"));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void numpyTrialsAreInMnesOrderEvenWithMoreChannelsThanSamples() throws IOException {
        byte[] trials = NumpyFiles.doubles(false, "3, 40, 10", VALUES);

        assertThat(open(trials).channels()).hasSize(40);
        assertThat(open("a", trials, RATE.withNames(InputFile.numbered(10)))
                        .recording()
                        .channels())
                .hasSize(10);
        assertThatThrownBy(() -> open(NumpyFiles.archive(
                        false,
                        Map.of(
                                "X",
                                trials,
                                "times",
                                NumpyFiles.doubles(
                                        false,
                                        "10,",
                                        IntStream.range(0, 10)
                                                .mapToDouble(i -> 4.0 * i)
                                                .toArray())))))
                .hasMessageContaining("times rise by 4");
    }

    @Test
    void fieldTripsHeaderGivesTypesAndUnitsByLabel() throws IOException {
        Path file = Fixtures.write(
                Mat5.newMatFile()
                        .addArray(
                                "data",
                                MatlabLayouts.fieldTrip(VALUES, 0)
                                        .set(
                                                "hdr",
                                                Mat5.newStruct()
                                                        .set(
                                                                "label",
                                                                MatlabLayouts.texts(List.of("Pz", "Oz", "Fz", "Cz")))
                                                        .set(
                                                                "chantype",
                                                                MatlabLayouts.texts(
                                                                        List.of("megmag", "eeg", "eeg", "eog")))
                                                        .set(
                                                                "chanunit",
                                                                MatlabLayouts.texts(List.of("T", "V", "mV", "uV"))))),
                folder.resolve("a.mat"),
                false);

        assertThat(types(RecordingFile.open(file, RATE)))
                .containsExactly(Channel.Type.EEG, Channel.Type.EOG, Channel.Type.OTHER);
        assertThat(Fixtures.all(RecordingFile.open(file, RATE).recording())[0][0])
                .isEqualTo(1000 * VALUES[0][0]);
    }

    @Test
    void aGrazDataSetIsKnownWithItsEyesAndItsImagery() throws IOException {
        Cell runs = Mat5.newCell(1, 2);
        for (int run = 0; run < 2; run++) {
            runs.set(
                    run,
                    Mat5.newStruct()
                            .set(
                                    "X",
                                    Fixtures.array(Matrix.of(Fixtures.signals(6, 400, run))
                                            .transpose()
                                            .values()))
                            .set("trial", MatlabLayouts.row(1, 3))
                            .set("y", MatlabLayouts.row(2, 1))
                            .set("fs", Mat5.newScalar(250))
                            .set("classes", MatlabLayouts.texts(List.of("left", "right"))));
        }
        RecordingFile file = RecordingFile.open(
                Fixtures.write(Mat5.newMatFile().addArray("data", runs), folder.resolve("a.mat"), false),
                ReadHints.NONE);

        assertThat(types(file)).map(Channel.Type::name).containsExactly("EEG", "EEG", "EEG", "EOG", "EOG", "EOG");
        assertThat(file.task()).isEqualTo(new Stretch(3, 4.5));
        StudyDraft.write(folder, folder.resolve("draft"), ReadHints.NONE);
        assertThat(folder.resolve("draft/pipeline.yaml")).content().contains("window: [3, 7.5]");
    }

    @ParameterizedTest
    @CsvSource({"24, 2, 250, 9, 16", "8, 0, 256, 1, 4", "8, 0, 250, 1, 8"})
    void aBrainFlowBoardIsKnownByItsShape(int live, int spare, int rate, int firstColumn, int channels)
            throws IOException {
        double[][] columns = Fixtures.signals(live + spare + 3, 400, 1);
        Arrays.setAll(columns[0], i -> i % 256);
        IntStream.range(live + 1, columns.length).forEach(column -> Arrays.fill(columns[column], 0));
        Arrays.setAll(columns[columns.length - 2], i -> 1.7e9 + (double) i / rate);
        RecordingFile file = RecordingFile.open(
                Files.writeString(folder.resolve("a.csv"), Fixtures.text(columns, "\t", true)), ReadHints.NONE);

        assertThat(types(file)).filteredOn(Channel.Type.EEG::equals).hasSize(channels);
        assertThat(Fixtures.all(file.recording())[types(file).indexOf(Channel.Type.EEG)])
                .isEqualTo(columns[firstColumn]);
    }

    @ParameterizedTest
    @CsvSource({
        "EEG Fz-REF|EEG Cz-REF|ECG, HP:0.1Hz LP:75Hz N:50Hz, common, 0.1, 75",
        "Fz-LE|Cz-LE|Pz-LE, HP: DC; LP: 1.5 kHz, linked ears, 0, 1500",
        "Fz-A1|Cz-A1|Pz-A1, HP:10s, A1, 0.0159154943, NaN",
        "Fz-Cz|Cz-Pz|EEG-Oz, '', '', NaN, NaN"
    })
    void edfStatesItsReferenceInItsLabelsAndItsFilters(
            String labels, String prefilter, String reference, double highpass, double lowpass) throws IOException {
        EdfFile edf = Fixtures.edf(List.of(labels.split("\\|", -1)), VALUES, 100);
        edf.prefilter = prefilter;
        Acquisition stated = open(edf.bytes()).acquisition();

        assertThat(stated.reference()).isEqualTo(reference);
        assertThat(stated.highpass()).isCloseTo(highpass, within(1e-9));
        assertThat(stated.lowpass()).isCloseTo(lowpass, within(1e-9));
    }

    @Test
    void brainVisionsNarrowestFiltersCount() throws IOException {
        Path header = Fixtures.brainVision(folder, "a", VALUES, 100, "INT_16", true);
        Files.writeString(header, Files.readString(header).replace(",,", ",FCz,") + """
                [Comment]
                #     Name      Phys. Chn.    Resolution / Unit   Low Cutoff [Hz]   High Cutoff [Hz]   Notch [Hz]
                1     Fz          1                0.1 µV             DC              250              Off
                2     Cz          2                0.1 µV             DC              250              Off

                #     Low Cutoff [Hz]   High Cutoff [Hz]   Notch [Hz]
                1      0.5              Off                 50
                2      0.5              Off                 50
                """);

        assertThat(RecordingFile.open(header, RATE).recording().acquisition())
                .isEqualTo(new Acquisition("FCz", 0.5, 250));
    }

    @Test
    void whatIsWrittenKeepsItsGapsBadSpansAndPlaces() throws IOException {
        byte[] fif = FifWriter.measurement("")
                .start(3810)
                .floats(3568, 0.5, 3, 6.5)
                .floats(3569, 1, 3, 6.5)
                .text(206, "BAD_blink:lost:gauche, très")
                .end()
                .start(102)
                .buffer(VALUES, 0, 200)
                .integers(301, 2)
                .buffer(VALUES, 200, 400)
                .end()
                .end()
                .bytes();
        BrainVisionWriter.write(folder.resolve("b.vhdr"), open(fif));
        RecordingFile file = RecordingFile.open(folder.resolve("b.vhdr"), ReadHints.NONE);

        Fixtures.assertHolds(file, VALUES, 1e-4);
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(6, 2));
        assertThat(file.recording().events())
                .containsExactly(
                        new Event(0.5, 0.5, "BAD_blink", "Bad Interval"), new Event(6.5, 0, "gauche, très", "Comment"));
        assertThat(file.recording().positions().get("Fz").y()).isCloseTo(Math.sqrt(0.5), within(1e-3));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void namesNameAndChannelsOnlyPick() throws IOException {
        byte[] matrix = NumpyFiles.doubles(false, "3, 400", VALUES);
        ReadHints picking = RATE.withChannelNames(List.of("Pz"));

        assertThat(Fixtures.names(open("a", matrix, picking.withNames(Fixtures.NAMES))))
                .isEqualTo(Fixtures.NAMES);
        assertThatThrownBy(() -> open("a", matrix, picking)).hasMessageContaining("under data.names");
    }

    @ParameterizedTest
    @CsvSource({"Fp1 Fp2 notes, 2", "C3 C4, 2", "O1 O2 EOG, 3", "C1 C2 C3 P1 P2 P3, 0", "P03 P04, 0", "Cz, 0"})
    void filesNamedForElectrodesAreOneRecordingAndFilesNamedForPeopleAreNot(String stems, int channels)
            throws IOException {
        for (String stem : stems.split(" ", -1)) {
            Files.writeString(folder.resolve(stem + ".eea"), Fixtures.text(new double[][] {VALUES[0]}, ",", true));
        }

        assertThat(ElectrodeFiles.in(folder)).hasSize(channels);
        assertThat(RecordingFile.open(folder.resolve(stems.split(" ", -1)[0] + ".eea"), RATE)
                        .recording()
                        .channels())
                .hasSize(Math.max(1, channels));
    }

    /** Version 2.5.0 of the detector takes the first two for Chinese. */
    @ParameterizedTest
    @ValueSource(strings = {"contrôle", "relajación", "µV", "покой", "安静"})
    void utf8StaysUtf8(String word) throws IOException {
        String text = ("a.edf,s1," + word + "\n").repeat(20);

        assertThat(TextFiles.read(Files.writeString(folder.resolve("a.csv"), text)))
                .isEqualTo(text);
    }
}
