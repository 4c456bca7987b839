package org.icaflow.data.formats.bids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What version 1.10 of BIDS states, and what its exporters get wrong. */
class BidsRulesTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private Path recording;

    @BeforeEach
    void oneRecording() throws IOException {
        recording = record("sub-1/ses-a/eeg/sub-1_ses-a_task-go_acq-dry_run-01_eeg.edf");
    }

    private Path record(String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Fixtures.edf(List.of("Fz", "Cz", "Pz"), Fixtures.signals(3, 20 * 200, 1), 200)
                .write(folder.resolve(name));
    }

    /** Spaces stand for tabs, and bars for line ends. */
    private void table(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text.replace(' ', '\t').replace('|', '\n'));
    }

    private Recording open() {
        RecordingFile file = RecordingFile.open(recording, ReadHints.NONE.withBids(true));
        warnings.addAll(file.warnings());
        return file.recording();
    }

    @Test
    void sessionsAndScansGiveLabelsAndCovariatesAndRunsCanBePicked() throws IOException {
        record("sub-1/ses-b/eeg/sub-1_ses-b_task-go_acq-wet_run-01_eeg.edf");
        record("sub-1/ses-b/eeg/sub-1_ses-b_task-go_acq-wet_run-02_eeg.edf");
        table("participants.tsv", "participant_id age|sub-1 89+");
        table("sub-1/sub-1_sessions.tsv", "session_id drug|ses-a NA|ses-b DA");
        table(
                "sub-1/ses-b/sub-1_ses-b_scans.tsv",
                "filename acq_time dose|eeg/sub-1_ses-b_task-go_acq-wet_run-02_eeg.edf 2020-01-01T10:00:00 5");
        Bids.Listed listed = Bids.list(BidsSettings.labelledBy(folder, "drug"), warnings::add);
        assertThat(listed.entries()).map(Manifest.Entry::label).containsExactly("NA", "DA", "DA");
        assertThat(listed.entries().get(2).circumstances().covariates()).isEqualTo(Map.of("age", "89", "dose", "5"));
        assertThat(listed.tables()).hasSize(3);
        assertThat(Bids.list(
                                new BidsSettings(folder, List.of(), List.of(), List.of("1"), List.of("wet"), "acq"),
                                warnings::add)
                        .entries())
                .singleElement()
                .satisfies(entry -> assertThat(entry.columns())
                        .containsEntry("label", "wet")
                        .containsEntry("run", "01"));
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> Bids.list(BidsSettings.labelledBy(folder, "drugs"), warnings::add))
                .hasMessageContaining("age, drug, acq_time, dose");
    }

    @Test
    void aCoordinateSystemIsInheritedWhereItsSpaceIsThatOfTheElectrodes() throws IOException {
        table("sub-1/ses-a/eeg/sub-1_ses-a_run-1_electrodes.tsv", "name x y z|Fz 85 0 0");
        table("sub-1/sub-1_coordsystem.json", "{\"EEGCoordinateSystem\": \"CTF\"}");
        table("sub-1/ses-a/eeg/sub-1_space-CapTrak_coordsystem.json", "{\"EEGCoordinateSystem\": \"CapTrak\"}");
        assertThat(open().positions().get("Fz").y()).isEqualTo(85);
    }

    @Test
    void channelsGiveFiltersAndAreRefusedUnderOtherNames() throws IOException {
        table("task-go_eeg.json", "{\"EEGReference\": \"FCz\"}");
        table(
                "task-go_channels.tsv",
                "name type low_cutoff high_cutoff|Fz EEG 0.1 70|Cz EEG 70 0.1|Pz EEG n/a n/a|Status TRIG n/a n/a");
        assertThat(open().acquisition()).isEqualTo(new Acquisition("FCz", 0.1, 70));
        table("task-go_channels.tsv", "name type|Fz EEG|Cz EEG|VEOG EOG");
        assertThatThrownBy(this::open).hasMessageContainingAll("channels.tsv", "VEOG", "Pz");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "onset sample trial_type|1.235 247 PA|7.48 1496 NA",
                "onset sample trial_type|1.235 248 PA|7.48 1497 NA",
                "onset sample trial_type|1.2 247 PA|7.5 1496 NA",
                "onset sample trial_type|1 247 PA|7 1496 NA",
                "onset sample trial_type|1235 247 PA|7480 1496 NA",
                "onset sample trial_type|1.235 1235 PA|7.48 7480 NA",
                "onset sample trial_type|1.235 n/a PA|7.48 n/a NA"
            })
    void theExactOneOfOnsetAndSampleCounts(String text) throws IOException {
        table("task-go_events.tsv", text);
        assertThat(open().events())
                .map(event -> Math.round(event.onset() * 1000) + event.label())
                .containsExactly("1235PA", "7480NA");
    }

    @Test
    void timesThatCannotBeSecondsFromTheFirstSampleAreNeverUsedAsSuch() throws IOException {
        table("task-go_events.tsv", "onset sample trial_type|1.235 847 a|7.48 2096 b");
        assertThatThrownBy(this::open).hasMessageContaining("disagree by up to 3 s");
        table("task-go_events.tsv", "onset duration trial_type|10 2000 a|7500 2000 b|15000 2000 a");
        assertThatThrownBy(this::open).hasMessageContaining("onsets run to 15000");
        table("task-go_events.json", "{\"onset\": {\"Units\": \"ms\"}, \"duration\": {\"Units\": \"milliseconds\"}}");
        assertThat(open().events()).contains(new Event(7.5, 2, "b"));
        assertThat(warnings).isEmpty();
        table("task-go_events.json", "{\"onset\": {\"Units\": \"ms\"}}");
        assertThat(open().events()).contains(new Event(7.5, 0, "b"));
        assertThat(warnings).singleElement().asString().contains("durations");
    }
}
