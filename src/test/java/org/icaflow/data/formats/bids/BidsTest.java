package org.icaflow.data.formats.bids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BidsTest {
    private static final ReadHints SIDECARS = new ReadHints(null, null, List.of(), true);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void makeDataset() throws IOException {
        for (String name : List.of("01/1/rest", "01/2/sums", "02/1/rest", "03/1/rest")) {
            String[] parts = name.split("/", -1);
            Path file = folder.resolve(String.format(
                    "sub-%1$s/ses-0%2$s/eeg/sub-%1$s_ses-0%2$s_task-%3$s_eeg.edf", parts[0], parts[1], parts[2]));
            Files.createDirectories(file.getParent());
            Fixtures.edf(Fixtures.NAMES, Fixtures.signals(3, 40, 1), 10).write(file);
        }
        Files.writeString(
                folder.resolve("participants.tsv"),
                "\uFEFFparticipant_id\tGroup\r\nsub-01\tpatient\r\nsub-02\tcontrol\r\nsub-03\tn/a\r\n");
    }

    private List<Manifest.Entry> list(List<String> tasks, List<String> sessions, String label) {
        return Bids.list(new BidsSettings(folder, tasks, sessions, List.of(), List.of(), label), warnings::add)
                .entries();
    }

    @Test
    void labelsComeFromTheTaskUnlessToldOtherwise() {
        List<Manifest.Entry> entries =
                Bids.list(BidsSettings.of(folder), warnings::add).entries();
        assertThat(entries)
                .map(entry -> entry.subject() + " " + entry.label())
                .containsExactly("sub-01 rest", "sub-01 sums", "sub-02 rest", "sub-03 rest");
        assertThat(entries.get(1).name()).isEqualTo("sub-01/ses-02/eeg/sub-01_ses-02_task-sums_eeg.edf");
        assertThat(list(List.of(), List.of("2"), "events"))
                .singleElement()
                .extracting(Manifest.Entry::label)
                .isNull();
    }

    @Test
    void aParticipantWithoutALabelIsLeftOutWithAWarning() {
        assertThat(list(List.of("task-rest"), List.of(), "group"))
                .map(Manifest.Entry::label)
                .containsExactly("patient", "control");
        assertThat(warnings).singleElement().asString().contains("sub-03");
    }

    @Test
    void aMistypedFilterOrColumnIsAnsweredWithWhatThereIs() {
        assertThatThrownBy(() -> list(List.of("rets"), List.of(), "task"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'rets'", "rest, sums");
        assertThatThrownBy(() -> list(List.of(), List.of(), "sex"))
                .hasMessageContainingAll("participants.tsv", ": group.");
    }

    @Test
    void sidecarsGiveTypesBadChannelsAndEventsAndAreInherited() throws IOException {
        Path recording = list(List.of("sums"), List.of(), "task").get(0).file();
        Files.writeString(
                folder.resolve("task-sums_channels.tsv"),
                "name\ttype\tunits\tstatus\nFZ\tVEOG\tuV\tgood\nCz\tEEG\tuV\tbad\nPz\tEEG\tuV\tn/a\n");
        Files.writeString(folder.resolve("task-sums_events.tsv"), "onset\tduration\ttrial_type\n0\t1\toverridden\n");
        Files.writeString(
                recording.resolveSibling("sub-01_ses-02_task-other_events.tsv"),
                "onset\tduration\ttrial_type\n0\t1\tother\n");
        Files.writeString(
                recording.resolveSibling("sub-01_ses-02_task-sums_events.tsv"),
                "onset\tduration\ttrial_type\tvalue\n2\tn/a\tn/a\t7\n0.5\t1\tgo\t1\n");
        RecordingFile file = RecordingFile.open(recording, SIDECARS);
        assertThat(file.recording().channels())
                .map(Channel::type)
                .containsExactly(Channel.Type.EOG, Channel.Type.OTHER, Channel.Type.EEG);
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 1, "go"), new Event(2, 0, "7"));
        assertThat(file.files()).hasSize(3);
        assertThat(file.check(new int[] {1})).singleElement().asString().contains("Cz as bad");
        assertThat(RecordingFile.open(recording, ReadHints.NONE).files()).hasSize(1);
    }

    @Test
    void idsThatDifferInLeadingZerosAreMatchedAndOtherColumnsAreCovariates() throws IOException {
        Files.writeString(
                folder.resolve("participants.tsv"),
                "participant_id,group,age,site\nsub-1,p,31,Lyon\nsub-2,c,n/a,Brno\n");
        List<Manifest.Entry> entries = list(List.of("rest"), List.of(), "group");
        assertThat(entries).map(Manifest.Entry::label).containsExactly("p", "c");
        assertThat(entries)
                .map(entry -> List.of(
                        entry.circumstances().session(),
                        entry.circumstances().site(),
                        entry.circumstances().covariates()))
                .containsExactly(
                        List.of("ses-01", "Lyon", Map.of("age", "31")), List.of("ses-01", "Brno", Map.of("age", "")));
        assertThat(warnings.get(0)).contains("sub-1 for sub-01");

        Files.writeString(folder.resolve("participants.tsv"), "participant_id\tgroup\nsub-A\tp\n");
        assertThatThrownBy(() -> list(List.of(), List.of(), "group")).hasMessageContainingAll("sub-A", "sub-01");
    }

    @Test
    void epochsBecomeStretchesAndPositionsTakeOurAxes() throws IOException {
        Path recording = list(List.of("sums"), List.of(), "task").get(0).file();
        Files.writeString(
                folder.resolve("task-sums_eeg.json"), "{\"Filters\": {\"EpochLength\": 9}, \"EpochLength\": 1}");
        Files.writeString(
                recording.resolveSibling("sub-01_ses-02_task-sums_eeg.json"), "{\"RecordingType\": \"epoched\"}");
        Files.writeString(
                recording.resolveSibling("sub-01_space-CTF_electrodes.tsv"),
                "name\tx\ty\tz\nFZ\t6\t1\t7\nCz\tn/a\tn/a\tn/a\n");
        Files.writeString(recording.resolveSibling("._events.tsv"), "\0\5\26\7");

        Recording read = RecordingFile.open(recording, SIDECARS).recording();
        assertThat(read.stretches()).map(Stretch::start).containsExactly(0.0, 1.0, 2.0, 3.0);
        assertThat(read.positions()).isEqualTo(Map.of("Fz", new Position(-1, 6, 7)));
    }
}
