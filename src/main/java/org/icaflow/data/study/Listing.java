package org.icaflow.data.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.bids.Bids;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.settings.FilePattern;
import org.jspecify.annotations.Nullable;

/** The recordings that a pipeline's data section names, before any is opened. */
record Listing(List<Manifest.Entry> entries, List<SourceFile> files) {
    static Listing of(DataSettings data, Consumer<String> warn, Consumer<Dropped> drop) {
        Exclusions exclusions = new Exclusions(data.exclude());
        Listing all = everything(data, exclusions, warn, drop);
        List<Manifest.Entry> entries = all.entries();
        exclusions.requireMatches(
                entries.stream().map(Manifest.Entry::subject).toList(),
                entries.stream().map(Listing::pathOf).toList());
        List<Manifest.Entry> kept = new ArrayList<>();
        List<String> excluded = new ArrayList<>();
        for (Manifest.Entry entry : entries) {
            if (exclusions.covers(entry.subject(), pathOf(entry))) {
                excluded.add(entry.name());
                drop.accept(Dropped.of(entry, Exclusions.REASON));
            } else {
                kept.add(entry);
            }
        }
        if (!excluded.isEmpty()) {
            warn.accept("data.exclude leaves out " + Words.count(excluded.size(), "recording") + " of " + entries.size()
                    + ": " + Refusal.some(excluded) + ".");
        }
        return new Listing(kept, all.files());
    }

    /** The whole path where the name is its end, so that data.exclude may give more folders than the name has. */
    private static String pathOf(Manifest.Entry entry) {
        String path = FileNames.withForwardSlashes(entry.file());
        return path.endsWith("/" + entry.name()) ? path : entry.name();
    }

    private static Listing everything(
            DataSettings data, Exclusions exclusions, Consumer<String> warn, Consumer<Dropped> drop) {
        if (data.manifest() != null) {
            List<Manifest.Entry> entries = Manifest.read(
                    data.manifest(),
                    entry -> data.skipUnreadable() || exclusions.covers(entry.subject(), entry.name()),
                    warn);
            return new Listing(entries, List.of(SourceFile.of(data.manifest())));
        } else if (data.bids() != null) {
            Path participants = data.bids().folder().resolve("participants.tsv");
            return new Listing(
                    Bids.list(data.bids(), warn, left -> drop.accept(Dropped.of(left))),
                    Files.exists(participants) ? List.of(SourceFile.of(participants)) : List.of());
        } else if (data.files() != null && !data.files().isEmpty()) {
            return new Listing(matching(data.files()), List.of());
        }
        throw new BadInputException("The pipeline names no data. Give one of data."
                + String.join(", data.", DataSettings.SOURCES) + ", as in --set data.manifest=study.csv.");
    }

    private static List<Manifest.Entry> matching(List<FilePattern> patterns) {
        List<Path> files = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (FilePattern pattern : patterns) {
            List<Path> found = pattern.files();
            if (found.isEmpty()) {
                problems.add("No file matches " + pattern.text() + ". Correct the path or the pattern.");
            }
            found.stream().filter(file -> !files.contains(file)).forEach(files::add);
        }
        BadInputException.throwIfAny(problems);
        Path root = commonFolder(files);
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
