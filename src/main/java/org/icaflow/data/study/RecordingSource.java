package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.List;
import org.icaflow.data.formats.recording.ReadHints;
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
     */
    record Stored(
            List<Path> files, ReadHints hints, @Nullable Integer readerVersion) implements RecordingSource {
        public Stored(List<Path> files, ReadHints hints) {
            this(files, hints, null);
        }

        @Override
        public Recording open() {
            return RecordingFile.open(files.get(0), hints).recording();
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
