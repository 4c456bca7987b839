package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.engine.Given;
import org.icaflow.engine.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * The data of a run, found, hashed and checked as far as headers allow.
 *
 * @param members empty for a feature table
 * @param channels the picked ones, in the order of {@link org.icaflow.science.signal.Electrodes#ORDER}
 * @param listing the files that say who is who, such as the manifest
 * @param dropped every recording, table row and event row that loading left out
 * @param cautions the warnings that must stand beside the finding; they are among the warnings too
 * @param markers the keys of segment.events, which say which events are trials
 * @param namesSubjects whether a column or data.subjects says whose the rows are
 * @param target the column of data.target, which has a number for every row
 */
public record Study(
        List<Member> members,
        List<String> channels,
        @Nullable Table table,
        List<SourceFile> listing,
        List<String> warnings,
        List<Dropped> dropped,
        List<String> cautions,
        Set<String> markers,
        boolean namesSubjects,
        @Nullable StudyColumn target)
        implements ScopeValue {
    /** Labels that are more numbers than this may be measurements. */
    private static final int MOST_CODES = 5;

    /** A feature table without its numbers, which a stage reads. Each list has an item for each row. */
    public record Table(
            Given source,
            List<String> columns,
            List<String> labels,
            @Nullable List<String> subjects,
            @Nullable List<String> recordings,
            @Nullable List<String> sessions,
            @Nullable List<String> sites,
            Map<String, List<String>> covariates,
            Map<String, List<String>> described) {}

    public static Study load(DataSettings data, long seed, Purpose purpose) {
        return data.table() == null
                ? new RecordingsLoader(data, seed, purpose, data.bids() != null).load()
                : TableLoader.load(data.table(), data, purpose);
    }

    /**
     * Other recordings, read as the study's were: with their BIDS sidecars, if those were.
     *
     * @param picked the channels that the study came to
     */
    public static Study ofOthers(
            DataSettings data,
            @Nullable Path manifest,
            List<Path> files,
            List<String> picked,
            ReadHints told,
            Purpose purpose) {
        return new RecordingsLoader(data.withRecordings(manifest, files, picked, told), 0, purpose, data.bids() != null)
                .load();
    }

    /** With all its recordings taken for one person's. */
    public Study asOneSubject(String subject) {
        List<Member> renamed =
                members.stream().map(member -> member.withSubject(subject)).toList();
        return new Study(renamed, channels, table, listing, warnings, dropped, cautions, markers, true, target);
    }

    /**
     * A column of the manifest, the BIDS tables, the events or the feature table. Of a table's columns of numbers, only
     * those that the {@link Purpose} names are kept apart from the features.
     *
     * @param key the pipeline's key that names it, for the refusal where there is none
     */
    public StudyColumn column(String name, String key) {
        return (table == null ? StudyColumns.ofMembers(members, markers) : StudyColumns.ofTable(table.described()))
                .get(name, key);
    }

    /** Refuses several recordings a class with no word on whose they are: one person might be both trained on and tested. */
    public void requireSubjects() {
        int units = table == null
                ? members.size()
                : table.recordings() == null
                        ? table.labels().size()
                        : Set.copyOf(table.recordings()).size();
        int classes =
                target != null || !markers.isEmpty() ? 1 : Set.copyOf(labels()).size();
        String unit = table != null && table.recordings() == null ? "row" : "recording";
        BadInputException.require(
                namesSubjects || units <= classes,
                "Nothing says whose the " + Words.count(units, unit)
                        + " are, so one person could be both trained on and tested. "
                        + (listing.isEmpty()
                                ? "List them in a manifest with a column named subject"
                                : "Add a column named subject to "
                                        + FileNames.name(listing.get(0).path()))
                        + ", or set data.subjects: distinct if each " + unit
                        + " is another person's, or same if all are one person's.");
    }

    /** Refuses labels that are measurements: many numbers, most of which too few people share for a class. */
    public void requireClasses() {
        List<String> labels = labels();
        Set<String> distinct = Set.copyOf(labels);
        if (target != null
                || !markers.isEmpty()
                || distinct.size() <= MOST_CODES
                || distinct.stream().anyMatch(label -> Double.isNaN(StudyColumn.number(label)))) {
            return;
        }
        List<String> subjects = table == null
                ? members.stream().map(Member::subject).toList()
                : Objects.requireNonNullElse(table.subjects(), List.of());
        boolean byPerson = Set.copyOf(subjects).size() > 1;
        Map<String, Set<Object>> holders = new HashMap<>();
        for (int index = 0; index < labels.size(); index++) {
            holders.computeIfAbsent(labels.get(index), label -> new HashSet<>())
                    .add(byPerson ? subjects.get(index) : index);
        }
        BadInputException.require(
                4 * holders.values().stream().filter(own -> own.size() == 1).count() < distinct.size(),
                "The labels are " + distinct.size() + " different numbers, such as " + labels.get(0)
                        + ", which makes too many classes to learn."
                        + " To predict the number, set data.target: label. To compare groups, give each group one label.");
    }

    private List<String> labels() {
        return table == null
                ? members.stream()
                        .map(member -> Objects.requireNonNullElse(member.label(), ""))
                        .toList()
                : table.labels();
    }

    /** The members, for a route that needs signals. */
    public List<Member> recordings() {
        BadInputException.require(
                table == null,
                "data.table holds features, but the route needs recordings. Set route: classify-table, "
                        + "or give data.manifest.");
        return members;
    }

    /** The channels of any recording that are not among the picked ones, such as EOG, triggers and sensors. */
    public List<String> unusedChannels() {
        return Channels.unused(members, channels, channel -> true);
    }
}
