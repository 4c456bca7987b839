package org.icaflow.data.inspect;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.recording.MissingRate;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.recording.StoredRecording;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.study.FileWarnings;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.quality.Fault;
import org.icaflow.science.signal.quality.RecordingLevels;

/** Inspects recordings one after another, and then compares their amplitudes. */
public final class Survey {
    private final Map<Path, RecordingLevels> levels = new LinkedHashMap<>();

    /** With the faults that show in the recording alone. */
    public Inspection recording(Path file, ReadHints hints) {
        RecordingFile opened = RecordingFile.open(file, hints);
        return Inspection.of(file, opened).with(faults(file, opened));
    }

    /** What is wrong with the recordings of a manifest. Those that need a rate are passed over, with one warning. */
    List<String> faults(List<Manifest.Entry> entries, ReadHints hints) {
        FileWarnings warnings = new FileWarnings();
        for (Manifest.Entry entry : entries) {
            ReadHints own = hints.withEventsFile(entry.events())
                    .withBadChannels(entry.badChannels().isEmpty() ? null : entry.badChannels());
            try {
                warnings.add(List.of(), faults(entry.file(), RecordingFile.open(entry.file(), own)));
            } catch (BadInputException e) {
                warnings.add(
                        List.of(entry.file()),
                        MissingRate.caused(e)
                                ? List.of("Recordings that state no rate were not looked at. Give --rate.")
                                : e.problems());
            }
        }
        return Stream.concat(warnings.merged().stream(), outliers().stream()).toList();
    }

    private List<String> faults(Path file, RecordingFile opened) {
        StoredRecording recording = opened.recording();
        List<String> eeg = Arrays.stream(recording.readableEeg())
                .mapToObj(recording.channels()::get)
                .filter(channel -> Limits.isEegRate(channel.rate()))
                .map(Channel::name)
                .toList();
        if (eeg.isEmpty()) {
            return List.of();
        }
        try {
            RecordingLevels measured = RecordingLevels.of(recording, eeg);
            levels.put(file, measured);
            return measured.faults().stream()
                    .map(fault -> fault.about(file.toString()))
                    .toList();
        } catch (BadInputException e) {
            return e.problems().stream()
                    .map(problem -> file + ": its levels were not measured: " + problem)
                    .toList();
        }
    }

    /** Warnings about those so far that are far louder or quieter than the others. */
    public List<String> outliers() {
        List<Path> files = List.copyOf(levels.keySet());
        List<List<Fault>> faults = RecordingLevels.faults(List.copyOf(levels.values()));
        return IntStream.range(0, files.size())
                .boxed()
                .flatMap(i -> faults.get(i).stream()
                        .filter(fault -> fault.kind() == Fault.Kind.LOUD || fault.kind() == Fault.Kind.QUIET)
                        .map(fault -> fault.about(files.get(i).toString())))
                .toList();
    }
}
