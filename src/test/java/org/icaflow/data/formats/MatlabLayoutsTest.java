package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Struct;

class MatlabLayoutsTest {
    private static final double[][] VALUES = Fixtures.signals(3, 400, 1);

    @TempDir
    Path folder;

    private RecordingFile open(MatFile variables, ReadHints hints) throws IOException {
        return RecordingFile.open(Fixtures.write(variables, folder.resolve("a.mat"), true), hints);
    }

    private RecordingFile open(Struct data, ReadHints hints) throws IOException {
        return open(Mat5.newMatFile().addArray("data", data), hints);
    }

    @Test
    void fieldTripTrialsHaveAnEventAtTheirTimeZero() throws IOException {
        Struct data = MatlabLayouts.fieldTrip(VALUES, -0.5);
        RecordingFile file = open(data, ReadHints.NONE);

        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(2, 2));
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 0, "1"), new Event(2.5, 0, "2"));
        assertThat(open(data, ReadHints.NONE.withEvents("2")).recording().events())
                .map(Event::label)
                .containsExactly("7", "8");
        assertThatThrownBy(() -> open(data, ReadHints.NONE.withEvents("3"))).hasMessageContaining("from 1 to 2");
    }

    @Test
    void aTimeZeroBeforeItsTrialLiesInAGapAndNotInTheTrialBefore() throws IOException {
        Recording recording =
                open(MatlabLayouts.fieldTrip(VALUES, 1), ReadHints.NONE).recording();

        assertThat(recording.stretches()).containsExactly(new Stretch(1, 2), new Stretch(4, 2));
        assertThat(recording.events()).map(Event::onset).containsExactly(0.0, 3.0);
    }

    @Test
    void aRateThatTheTimesContradictIsRefused() {
        assertThatThrownBy(() ->
                        open(MatlabLayouts.fieldTrip(VALUES, 0).set("fsample", Mat5.newScalar(500)), ReadHints.NONE))
                .hasMessageContainingAll("500", "100");
    }

    @Test
    void berlinsLayoutIsInTenthsOfAMicrovolt() throws IOException {
        RecordingFile file = open(MatlabLayouts.berlin(VALUES), ReadHints.NONE);

        Fixtures.assertHolds(file, VALUES, 1e-9);
        assertThat(file.recording().events()).containsExactly(new Event(0.01, 0, "-1"), new Event(0.03, 0, "1"));
        assertThat(file.warnings()).singleElement().asString().contains("1 trial without a class");
        assertThat(open(MatlabLayouts.berlin(VALUES), ReadHints.NONE.withEvents("classes"))
                        .recording()
                        .events())
                .map(Event::label)
                .containsExactly("left", "foot");
    }

    @Test
    void eachOfGrazsRunsIsAStretch() throws IOException {
        RecordingFile file = open(MatlabLayouts.graz(VALUES), ReadHints.NONE);

        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(2, 2));
        assertThat(file.recording().events())
                .containsExactly(
                        new Event(0, 0, "2"), new Event(0.02, 0, "1"), new Event(2, 0, "2"), new Event(2.02, 0, "1"));
        assertThat(file.warnings()).singleElement().asString().contains("1 trial as holding artefacts");
    }

    @Test
    void ofTwoArraysOfTrialsTheOneWithClassesIsRead() throws IOException {
        MatFile variables = Mat5.newMatFile()
                .addArray("x_test", Fixtures.array(new double[3][400], 3, 100, 4))
                .addArray("x_train", Fixtures.array(VALUES, 3, 100, 4))
                .addArray("y_train", MatlabLayouts.row(1, 2, 2, 1));
        RecordingFile file = open(variables, ReadHints.NONE.withRate(100.0));

        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(file.recording().events()).map(Event::label).containsExactly("1", "2", "2", "1");
    }

    @Test
    void aClassForEachSampleGivesAnEventForEachRun() throws IOException {
        MatFile variables = Mat5.newMatFile()
                .addArray("X", Fixtures.array(VALUES))
                .addArray(
                        "eyes",
                        MatlabLayouts.row(IntStream.range(0, 400)
                                .mapToDouble(i -> i < 150 ? 0 : 1)
                                .toArray()));

        assertThat(open(variables, ReadHints.NONE.withRate(100.0).withEvents("eyes"))
                        .recording()
                        .events())
                .containsExactly(new Event(0, 1.5, "0"), new Event(1.5, 2.5, "1"));
    }

    @Test
    void anEventThatTwoEeglabEpochsListCountsOnce() throws IOException {
        Struct eeg = Fixtures.eeglab(VALUES, 100, 2, "a 51 0", "b 151 0", "press 181 0", "b 251 0", "press 281 0")
                .set("xmin", Mat5.newScalar(-0.5));
        double[] originals = {1, 2, 3, 2, 3};
        IntStream.range(0, 5).forEach(i -> eeg.getStruct("event").set("urevent", i, Mat5.newScalar(originals[i])));
        RecordingFile file = open(eeg, ReadHints.NONE);

        assertThat(file.recording().events())
                .containsExactly(new Event(0.5, 0, "a"), new Event(1.8, 0, "press"), new Event(2.5, 0, "b"));
        assertThat(file.warnings()).singleElement().asString().contains("left out 2 events");
    }

    @Test
    void eeglabsAxesAreTurnedToOurs() throws IOException {
        Struct eeg = Fixtures.eeglab(VALUES, 100, 1);
        eeg.getStruct("chanlocs")
                .set("X", 0, Mat5.newScalar(3))
                .set("Y", 0, Mat5.newScalar(1))
                .set("Z", 0, Mat5.newScalar(2));

        assertThat(open(eeg, ReadHints.NONE).recording().positions()).isEqualTo(Map.of("Fz", new Position(-1, 3, 2)));
    }

    @Test
    void aRunWithoutTrialsHasNoEventsWhicheverVariableIsNamed() throws IOException {
        MatFile variables = MatlabLayouts.graz(VALUES);
        variables
                .getCell("data")
                .getStruct(0)
                .set("trial", Mat5.newMatrix(0, 0))
                .set("y", Mat5.newMatrix(0, 0));

        assertThat(open(variables, ReadHints.NONE.withEvents("y")).recording().events())
                .map(Event::onset)
                .containsExactly(2.0, 2.02);
    }
}
