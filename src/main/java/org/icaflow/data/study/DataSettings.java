package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.bids.BidsSettings;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.engine.settings.FilePattern;
import org.icaflow.science.simulate.SimulationSettings;
import org.jspecify.annotations.Nullable;

/** Where the data come from. Exactly one of the {@link #SOURCES} is given. */
public record DataSettings(
        @Doc("A CSV or .xlsx file with the columns file, subject and label.") @Nullable
        Path manifest,

        @Doc("Paths or globs of recordings.") @Nullable List<FilePattern> files,

        @Doc("A BIDS dataset: its folder, or a map with filters.") @Nullable
        BidsSettings bids,

        @Doc("A CSV, .xlsx or ARFF file of features, with a label column and perhaps subject and file.") @Nullable
        Path table,

        @Doc("A made-up study with a known answer; {} takes the defaults.") @Nullable
        SimulationSettings simulate,

        @Doc(
                "Where no column says whose the recordings are: distinct if each file is another person's, same if all are one person's.")
        @Nullable
        Subjects subjects,

        @Doc(
                "A column of numbers to predict, such as age, from the manifest, the BIDS tables, the events or the feature table. The study then needs no labels.")
        @Nullable
        String target,

        @Doc(
                "Keeps the recordings, trials or rows that match, by any column, such as {group: patient} or {block: [1, 2]}.")
        Map<String, List<String>> where,

        @Doc(
                "What a file without names holds: every channel, in stored order, such as [F3, F4, O1, O2]. data.channels then picks among them.")
        List<String> names,

        @Doc("A list of names, 10-20, or shared for the EEG channels that all recordings have.")
        ChannelChoice channels,

        @Doc("Samples a second, for files that state none.") @Nullable
        Double rate,

        @Doc("V, mV, uV or nV, for files that state none.") @Nullable
        String unit,

        @Doc(
                "The column of events.tsv, of a file of events or of a text recording that holds the markers, such as face_type."
                        + " Set it where the classes are not in trial_type.")
        @Nullable
        String events,

        @Doc("Set it to stacked for files of one column that hold channel after channel, and list those in data.names.")
        ReadHints.@Nullable Layout layout,

        @Doc("Subjects or files to leave out, such as [s07, bad.edf]; * stands for any text. dropped.csv lists them.")
        List<String> exclude,

        @Doc("Set it to true to go on without the recordings that cannot be read. A warning and dropped.csv name each.")
        boolean skipUnreadable) {
    public static final List<String> SOURCES = List.of("manifest", "files", "bids", "table", "simulate");

    public static final DataSettings DEFAULT = new DataSettings(
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            Map.of(),
            List.of(),
            ChannelChoice.DEFAULT,
            null,
            null,
            null,
            null,
            List.of(),
            false);

    public DataSettings {
        long sources = Stream.of(manifest, files, bids, table, simulate)
                .filter(Objects::nonNull)
                .count();
        BadInputException.require(sources <= 1, "give only one of " + String.join(", ", SOURCES));
        BadInputException.require(events == null || !events.isBlank(), "events must name a column, such as face_type");
        BadInputException.require(
                exclude.stream().noneMatch(String::isBlank),
                "exclude must list subjects or files, such as [s07, bad.edf]");
        BadInputException.require(
                target == null || !target.isBlank(), "target must name a column of numbers, such as age");
        BadInputException.require(
                where.values().stream().noneMatch(List::isEmpty),
                "where must give each column a value, as in {group: patient}");
        exclude = List.copyOf(exclude);
    }

    /** The columns that the pipeline names. */
    public List<String> columns(Purpose purpose) {
        return Stream.of(purpose.columns().stream(), where.keySet().stream(), Stream.ofNullable(target))
                .flatMap(names -> names)
                .distinct()
                .sorted()
                .toList();
    }

    boolean isTarget(String column) {
        return target != null && Headings.key(target).equals(Headings.key(column));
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
                null,
                null,
                Map.of(),
                names,
                choice,
                told.rate() == null ? rate : told.rate(),
                told.unit() == null ? unit : told.unit(),
                events,
                layout,
                List.of(),
                false);
    }

    ReadHints hints(boolean sidecars) {
        return new ReadHints(rate, unit, channels.names(), sidecars)
                .withNames(names)
                .withEvents(events)
                .withLayout(layout);
    }
}
