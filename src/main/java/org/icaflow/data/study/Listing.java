package org.icaflow.data.study;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.bids.Bids;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.formats.table.Wanted;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.settings.FilePattern;
import org.jspecify.annotations.Nullable;

/** The recordings that a pipeline's data section names, before any is opened. */
record Listing(List<Manifest.Entry> entries, List<SourceFile> files) {
    /** Columns that the listing lacks are left for the events to have, if there are markers. */
    static Listing of(DataSettings data, Purpose purpose, Consumer<String> warn, Consumer<Dropped> drop) {
        return everything(data, purpose, new Exclusions(data.exclude()), warn, drop)
                .kept(data, purpose.markers().isEmpty(), drop);
    }

    /** @param whole whether it has every column that data.where and data.target may name */
    Listing kept(DataSettings data, boolean whole, Consumer<Dropped> drop) {
        Exclusions exclusions = new Exclusions(data.exclude());
        exclusions.requireMatches(
                entries.stream().map(Manifest.Entry::subject).toList(),
                entries.stream().map(Listing::pathOf).toList());
        RowFilter filter = new RowFilter(
                data,
                StudyColumns.ofListing(
                        entries.stream().map(Manifest.Entry::columns).toList()),
                whole);
        List<Manifest.Entry> named = withShortNames(entries);
        List<Manifest.Entry> kept = new ArrayList<>();
        for (int index = 0; index < entries.size(); index++) {
            Manifest.Entry entry = entries.get(index);
            String reason =
                    exclusions.covers(entry.subject(), pathOf(entry)) ? Exclusions.REASON : filter.reason(index, -1);
            if (reason == null) {
                kept.add(entry);
            } else {
                drop.accept(Dropped.of(named.get(index), reason));
            }
        }
        RowFilter.requireSome(!kept.isEmpty(), data);
        // A replay has only the recordings that were kept, and must come to the same names.
        List<Manifest.Entry> used = withShortNames(kept);
        return new Listing(data.subjects() == null ? used : withSubjects(used, data.subjects()), files);
    }

    /** Results name no folder of the user's machine: absolute paths are cut to as few parts as tell all files apart. */
    private static List<Manifest.Entry> withShortNames(List<Manifest.Entry> entries) {
        for (int parts = 1; ; parts++) {
            Pattern folders = Pattern.compile("^(?:[A-Za-z]:)?/.*?(?<=/)(?=(?:[^/]+/){" + (parts - 1) + "}[^/]+/?$)");
            List<Manifest.Entry> renamed = entries.stream()
                    .map(entry -> entry.withName(folders.matcher(entry.name()).replaceFirst("")))
                    .toList();
            if (renamed.stream().map(Manifest.Entry::name).distinct().count() == entries.size()
                    || (parts > 1 && renamed.equals(entries))) {
                return renamed;
            }
        }
    }

    private static List<Manifest.Entry> withSubjects(List<Manifest.Entry> entries, Subjects said) {
        List<String> subjects = said.of(
                entries.stream().map(Manifest.Entry::name).toList(),
                entries.get(0).namesSubject()
                        ? entries.stream().map(Manifest.Entry::subject).toList()
                        : null);
        return IntStream.range(0, entries.size())
                .mapToObj(index -> entries.get(index).withSubject(subjects.get(index)))
                .toList();
    }

    /** What stands before the names of its files, and those of the tables that go with them. */
    Stream<String> folders(DataSettings data) {
        Stream<String> ofRecordings = entries.stream().map(entry -> {
            String path = entry.file().toAbsolutePath().toString();
            return path.replace('\\', '/').endsWith("/" + entry.name())
                    ? path.substring(0, path.length() - entry.name().length())
                    : FileWarnings.folderOf(entry.file());
        });
        Stream<@Nullable Path> others = Stream.concat(
                entries.stream().map(Manifest.Entry::events),
                Stream.of(
                        data.manifest(),
                        data.bids() == null ? null : data.bids().folder()));
        return Stream.concat(
                ofRecordings,
                others.filter(Objects::nonNull).map(file -> FileWarnings.folderOf(Objects.requireNonNull(file))));
    }

    /** The whole path where the name is its end, so that data.exclude may give more folders than the name has. */
    private static String pathOf(Manifest.Entry entry) {
        String path = FileNames.withForwardSlashes(entry.file());
        return path.endsWith("/" + entry.name()) ? path : entry.name();
    }

    private static Listing everything(
            DataSettings data, Purpose purpose, Exclusions exclusions, Consumer<String> warn, Consumer<Dropped> drop) {
        if (data.manifest() != null) {
            List<Manifest.Entry> entries = Manifest.read(
                    data.manifest(),
                    new Wanted(
                            data.columns(purpose),
                            data.target() == null && purpose.markers().isEmpty()),
                    entry -> data.skipUnreadable() || exclusions.covers(entry.subject(), entry.name()),
                    warn);
            return new Listing(entries, List.of(SourceFile.of(data.manifest())));
        } else if (data.bids() != null) {
            Bids.Listed listed = Bids.list(data.bids(), warn);
            listed.unlabelled().stream().map(Dropped::of).forEach(drop);
            return new Listing(
                    listed.entries(),
                    listed.tables().stream().map(SourceFile::of).toList());
        } else if (data.files() != null && !data.files().isEmpty()) {
            return new Listing(matching(data.files()), List.of());
        }
        throw new BadInputException("The pipeline names no data. Give one of data."
                + String.join(", data.", DataSettings.SOURCES) + ", as in --set data.manifest=study.csv.");
    }

    private static List<Manifest.Entry> matching(List<FilePattern> patterns) {
        Set<Path> files = new LinkedHashSet<>();
        List<String> problems = new ArrayList<>();
        for (FilePattern pattern : patterns) {
            List<Path> found = pattern.files();
            if (found.isEmpty()) {
                problems.add("No file matches " + pattern.text()
                        + (new File(pattern.text()).isDirectory()
                                ? ", which is a folder. Add a pattern such as /*.edf, or run 'icaflow init' on it."
                                : ". Correct the path or the pattern."));
            }
            files.addAll(found);
        }
        BadInputException.throwIfAny(problems);
        Path root = commonFolder(List.copyOf(files));
        return files.stream()
                .map(file -> {
                    String name = (root == null ? file : root.relativize(file))
                            .toString()
                            .replace('\\', '/');
                    return new Manifest.Entry(file, name, name, null);
                })
                .toList();
    }

    private static @Nullable Path commonFolder(List<Path> files) {
        Path folder = files.get(0).getParent();
        for (Path file : files) {
            while (folder != null && !file.startsWith(folder)) {
                folder = folder.getParent();
            }
        }
        return folder;
    }
}
