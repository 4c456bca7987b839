package org.icaflow.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.io.BidsSettings;
import org.icaflow.io.ReadHints;
import org.icaflow.settings.FilePattern;
import org.icaflow.simulate.SimulationSettings;
import org.jspecify.annotations.Nullable;

/** Where the data come from. Exactly one of the {@link #SOURCES} is given. */
public record DataSettings(
        @Doc("A CSV or .xlsx file with the columns file, subject and label.") @Nullable
        Path manifest,

        @Doc("Paths or globs of recordings; each file is its own subject.") @Nullable
        List<FilePattern> files,

        @Doc("A BIDS dataset: its folder, or a map with filters.") @Nullable
        BidsSettings bids,

        @Doc("A CSV, .xlsx or ARFF file of features, with a label column and perhaps subject and file.") @Nullable
        Path table,

        @Doc("A made-up study with a known answer; {} takes the defaults.") @Nullable
        SimulationSettings simulate,

        @Doc("A list of names, 10-20, or shared for the EEG channels that all recordings have.")
        ChannelChoice channels,

        @Doc("Samples a second, for files that state none.") @Nullable
        Double rate,

        @Doc("V, mV, uV or nV, for files that state none.") @Nullable
        String unit) {
    public static final List<String> SOURCES = List.of("manifest", "files", "bids", "table", "simulate");

    public static final DataSettings DEFAULT =
            new DataSettings(null, null, null, null, null, ChannelChoice.DEFAULT, null, null);

    public DataSettings {
        long sources = Stream.of(manifest, files, bids, table, simulate)
                .filter(Objects::nonNull)
                .count();
        BadInputException.require(sources <= 1, "give only one of " + String.join(", ", SOURCES));
    }

    /**
     * Other recordings, to be read as these were.
     *
     * @param picked the channels that the study came to; names as written are kept, since a bare matrix goes by their order
     * @param told what is said of these files alone, and comes first
     */
    DataSettings withRecordings(
            @Nullable Path otherManifest, List<Path> otherFiles, List<String> picked, ReadHints told) {
        List<FilePattern> patterns =
                otherManifest == null ? otherFiles.stream().map(FilePattern::of).toList() : null;
        ChannelChoice choice = channels.names().isEmpty() ? ChannelChoice.of(picked) : channels;
        return new DataSettings(
                otherManifest,
                patterns,
                null,
                null,
                null,
                choice,
                told.rate() == null ? rate : told.rate(),
                told.unit() == null ? unit : told.unit());
    }

    ReadHints hints(boolean sidecars) {
        return new ReadHints(rate, unit, channels.names(), sidecars);
    }
}
