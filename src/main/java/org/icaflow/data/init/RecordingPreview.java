package org.icaflow.data.init;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.data.formats.bids.EventFiles;
import org.icaflow.data.formats.recording.Behaviour;
import org.icaflow.data.formats.recording.MissingRate;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.recording.RunningMoments;
import org.icaflow.data.formats.recording.StoredRecording;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.data.study.MarkerColumns;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Markers;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;

/**
 * What a pipeline file has to know about one recording, from its header and a few seconds of its samples.
 *
 * @param hints those that it was asked to be opened with
 * @param eeg the names of its EEG channels
 * @param rates of those channels; empty if the file states none, and its times then assume 128 Hz
 * @param flatTail how many seconds at its end are nearly flat
 * @param spread the standard deviation of a typical channel over a second, in microvolts
 *
 */
record RecordingPreview(
        Path file,
        ReadHints hints,
        RecordingFile opened,
        List<String> eeg,
        List<Double> rates,
        boolean statesUnit,
        int flatTail,
        double spread) {

    /** Stands in for a missing rate, to get at the rest. */
    private static final double SOME_RATE = 128;

    private static final int LONGEST_TAIL = 10;
    private static final int FEWEST_SAMPLES = 64;

    static RecordingPreview of(Path file, ReadHints hints) {
        try {
            return of(RecordingFile.open(file, hints), hints, true);
        } catch (BadInputException e) {
            if (!MissingRate.caused(e)) {
                throw e;
            }
            return of(RecordingFile.open(file, hints.withRate(SOME_RATE)), hints, false);
        }
    }

    private static RecordingPreview of(RecordingFile opened, ReadHints hints, boolean hasRate) {
        StoredRecording recording = opened.recording();
        List<Channel> channels = recording.channels();
        int[] eeg = recording.readableEeg();
        if (eeg.length == 0 || channels.get(eeg[0]).samples() < FEWEST_SAMPLES) {
            throw Refusal.of(
                    recording.file(), eeg.length == 0 ? "has no EEG channel." : "is too short to be a recording.");
        }
        Channel first = channels.get(eeg[0]);
        int[] alike = Arrays.stream(eeg)
                .filter(i -> channels.get(i).rate() == first.rate())
                .toArray();
        int second = (int) Math.max(2, Math.min(Math.min(first.rate(), 4096), (double) first.samples()));
        Matrix middle = recording.read(alike, (first.samples() - second) / 2, second);
        double spread = typical(middle);
        int flat = 0;
        while (hasRate
                && flat < LONGEST_TAIL
                && 4.0 * (flat + 1) * second < (double) first.samples()
                && typical(recording.read(alike, first.samples() - (flat + 1L) * second, second)) < 0.25 * spread) {
            flat++;
        }
        return new RecordingPreview(
                recording.file(),
                hints,
                opened,
                Arrays.stream(eeg).mapToObj(i -> channels.get(i).name()).toList(),
                hasRate
                        ? Arrays.stream(eeg)
                                .mapToObj(i -> channels.get(i).rate())
                                .distinct()
                                .toList()
                        : List.of(),
                Arrays.stream(eeg)
                        .noneMatch(
                                i -> VoltageUnits.isUnstated(recording.signal(i).unit())),
                flat,
                spread);
    }

    /** The median of the channels' standard deviations. */
    private static double typical(Matrix signals) {
        return Descriptive.median(Arrays.stream(signals.values())
                .mapToDouble(row -> new RunningMoments().add(row).std())
                .toArray());
    }

    Recording recording() {
        return opened.recording();
    }

    /** Without bad spans, which are never a class. */
    List<Event> events() {
        return recording().events().stream()
                .filter(event -> !Markers.isBadSpan(event.marker()))
                .toList();
    }

    /** Its longest stretch, in seconds. */
    double longest() {
        return recording().stretches().stream()
                .mapToDouble(Stretch::seconds)
                .max()
                .orElse(0);
    }

    /** What data.events could name: the columns of its table of events, or its channels that hold a few codes. */
    List<String> markerColumns() {
        Path table = EventFiles.of(file, hints);
        if (table != null) {
            return Stream.ofNullable(MarkerColumns.read(table, 1))
                    .flatMap(events -> events.columns().stream())
                    .toList();
        }
        List<Channel> channels = recording().channels();
        return IntStream.range(0, channels.size())
                .filter(i -> channels.get(i).type() == Channel.Type.OTHER
                        && Electrodes.typeOf(channels.get(i).label()) == null)
                .filter(i -> Behaviour.of(recording()
                                .read(new int[] {i}, 0, (int)
                                        Math.min(channels.get(i).samples(), 1 << 20))
                                .row(0))
                        == Behaviour.FEW_VALUES)
                .mapToObj(i -> channels.get(i).label())
                .toList();
    }
}
