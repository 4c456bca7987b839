package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;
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
 */
public record Study(
        List<Member> members,
        List<String> channels,
        @Nullable Table table,
        List<SourceFile> listing,
        List<String> warnings,
        List<Dropped> dropped,
        List<String> cautions)
        implements ScopeValue {

    /** A feature table without its numbers, which a stage reads. Each list has an item for each row. */
    public record Table(
            Given source,
            List<String> columns,
            List<String> labels,
            @Nullable List<String> subjects,
            @Nullable List<String> recordings,
            @Nullable List<String> sessions,
            @Nullable List<String> sites,
            Map<String, List<String>> covariates) {}

    public static Study load(DataSettings data, long seed) {
        return load(data, seed, Purpose.NONE);
    }

    public static Study load(DataSettings data, long seed, Purpose purpose) {
        return data.table() == null
                ? new RecordingsLoader(data, seed, purpose, data.bids() != null).load()
                : TableLoader.load(data.table(), data.exclude());
    }

    /** For its {@link StudyFingerprint} alone: the recordings are not searched for copies of each other. */
    public static Study identify(DataSettings data, long seed, Purpose purpose) {
        return data.table() == null
                ? new RecordingsLoader(data, seed, purpose, data.bids() != null).identify()
                : load(data, seed, purpose);
    }

    /**
     * Other recordings, read as the study's were: with their BIDS sidecars, if those were.
     *
     * @param picked the channels that the study came to
     */
    public static Study ofOthers(
            DataSettings data, @Nullable Path manifest, List<Path> files, List<String> picked, ReadHints told) {
        return ofOthers(data, manifest, files, picked, told, Purpose.NONE);
    }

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
        return new Study(renamed, channels, table, listing, warnings, dropped, cautions);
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
