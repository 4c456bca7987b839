package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.recording.StoredRecording;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.simulate.SimulatedStudy;
import org.icaflow.science.simulate.SimulationSettings;
import org.jspecify.annotations.Nullable;

/** All that a unit needs to get at one recording's samples. */
public sealed interface RecordingSource {
    Recording open();

    /**
     * @param files the one to open, then the others that it leads to
     * @param readerVersion enters the hash, so that what a corrected reader read is computed again
     * @param unusedEvents the indices, in rising order, of the trials that data.where or a missing target leaves out
     */
    record Stored(
            List<Path> files,
            ReadHints hints,
            @Nullable Integer readerVersion,
            @Nullable List<Integer> unusedEvents) implements RecordingSource {

        @Override
        public Recording open() {
            return narrowed(RecordingFile.open(files.get(0), hints).recording());
        }

        Recording narrowed(Recording whole) {
            List<Integer> unused = unusedEvents;
            return unused == null
                    ? whole
                    : ((StoredRecording) whole)
                            .withEvents(IntStream.range(0, whole.events().size())
                                    .filter(event -> Collections.binarySearch(unused, event) < 0)
                                    .mapToObj(whole.events()::get)
                                    .toList());
        }
    }

    record Simulated(SimulationSettings simulate, int member, long seed) implements RecordingSource {
        public Seed stream() {
            return new Seed(seed).then("simulate");
        }

        @Override
        public Recording open() {
            return SimulatedStudy.recording(simulate, member, stream());
        }
    }
}
