package org.icaflow.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Given;
import org.icaflow.engine.SourceFile;
import org.icaflow.io.FeatureTable;
import org.icaflow.io.ReadHints;
import org.jspecify.annotations.Nullable;

/**
 * The data of a run, found, hashed and checked as far as headers allow.
 *
 * @param members empty for a feature table
 * @param channels the picked ones, in the order of {@link org.icaflow.signal.Electrodes#ORDER}
 * @param listing the files that say who is who, such as the manifest
 */
public record Study(
        List<Member> members,
        List<String> channels,
        @Nullable Table table,
        List<SourceFile> listing,
        List<String> warnings) {

    /** A feature table without its numbers, which a stage reads. Each list has an item for each row. */
    public record Table(
            Given source,
            List<String> columns,
            List<String> labels,
            @Nullable List<String> subjects,
            @Nullable List<String> recordings) {}

    public static Study load(DataSettings data, long seed) {
        return data.table() == null
                ? new RecordingsLoader(data, seed, data.bids() != null).load()
                : ofTable(data.table());
    }

    /**
     * Other recordings, read as the study's were: with their BIDS sidecars, if those were.
     *
     * @param picked the channels that the study came to
     */
    public static Study ofOthers(
            DataSettings data, @Nullable Path manifest, List<Path> files, List<String> picked, ReadHints told) {
        return new RecordingsLoader(data.withRecordings(manifest, files, picked, told), 0, data.bids() != null).load();
    }

    private static Study ofTable(Path file) {
        List<String> warnings = new ArrayList<>();
        FeatureTable read = FeatureTable.read(file, warnings::add);
        List<SourceFile> files = List.of(SourceFile.of(file));
        Given source = Given.of(Objects.toString(file.getFileName()), new TableSource(file), files);
        Table table = new Table(source, read.columns(), read.labels(), read.subjects(), read.recordings());
        return new Study(List.of(), List.of(), table, files, warnings);
    }

    /** With all its recordings taken for one person's. */
    public Study asOneSubject(String subject) {
        List<Member> renamed = members.stream()
                .map(member -> new Member(member.name(), subject, member.label(), member.source(), member.recording()))
                .toList();
        return new Study(renamed, channels, table, listing, warnings);
    }

    /** The members, for a route that needs signals. */
    public List<Member> recordings() {
        BadInputException.require(
                table == null,
                "data.table holds features, but the route needs recordings. Set route: classify-table, "
                        + "or give data.manifest.");
        return members;
    }
}
