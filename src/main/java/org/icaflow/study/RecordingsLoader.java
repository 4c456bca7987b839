package org.icaflow.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Given;
import org.icaflow.engine.SourceFile;
import org.icaflow.io.Bids;
import org.icaflow.io.Manifest;
import org.icaflow.io.ReadHints;
import org.icaflow.io.RecordingFile;
import org.icaflow.numeric.Parallel;
import org.icaflow.settings.FilePattern;
import org.icaflow.signal.Channel;
import org.icaflow.simulate.SimulatedStudy;
import org.icaflow.simulate.SimulationSettings;
import org.jspecify.annotations.Nullable;

/** Lists, opens and hashes a study's recordings, and reports every faulty one at once. */
final class RecordingsLoader {
    private record Opened(Member member, RecordingFile file) {}

    private record Attempt(@Nullable Opened opened, List<String> problems) {}

    private final DataSettings data;
    private final long seed;
    private final boolean sidecars;
    private final List<String> warnings = new ArrayList<>();
    private final List<SourceFile> listing = new ArrayList<>();

    RecordingsLoader(DataSettings data, long seed, boolean sidecars) {
        this.sidecars = sidecars;
        this.data = data;
        this.seed = seed;
    }

    Study load() {
        if (data.simulate() != null) {
            List<Member> members = simulated(data.simulate());
            return new Study(members, Channels.pick(members, data.channels(), warnings::add), null, listing, warnings);
        }
        List<Opened> opened = openAll(entries());
        List<Member> members = opened.stream().map(Opened::member).toList();
        refuseCopies(members);
        List<String> channels = Channels.pick(members, data.channels(), warnings::add);
        for (Opened each : opened) {
            List<Channel> stored = each.file().recording().channels();
            int[] picked = IntStream.range(0, stored.size())
                    .filter(index -> channels.contains(stored.get(index).name()))
                    .toArray();
            warnings.addAll(each.file().warnings());
            warnings.addAll(each.file().check(picked));
        }
        return new Study(members, channels, null, listing, warnings);
    }

    private List<Member> simulated(SimulationSettings settings) {
        List<Member> members = new ArrayList<>();
        for (SimulatedStudy.Member made : SimulatedStudy.members(settings)) {
            RecordingSource.Simulated source = new RecordingSource.Simulated(settings, members.size(), seed);
            Given given = Given.of(made.name(), source, List.of());
            members.add(new Member(made.name(), made.subject(), made.label(), given, source.open()));
        }
        return members;
    }

    private List<Manifest.Entry> entries() {
        if (data.manifest() != null) {
            List<Manifest.Entry> entries = Manifest.read(data.manifest(), warnings::add);
            listing.add(SourceFile.of(data.manifest()));
            return entries;
        } else if (data.bids() != null) {
            Path participants = data.bids().folder().resolve("participants.tsv");
            if (Files.exists(participants)) {
                listing.add(SourceFile.of(participants));
            }
            return Bids.list(data.bids(), warnings::add);
        } else if (data.files() != null && !data.files().isEmpty()) {
            return matching(data.files());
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

    private List<Opened> openAll(List<Manifest.Entry> entries) {
        List<Attempt> attempts = Parallel.map(entries.size(), index -> {
            try {
                return new Attempt(open(entries.get(index)), List.of());
            } catch (BadInputException e) {
                return new Attempt(null, e.problems());
            }
        });
        BadInputException.throwIfAny(attempts.stream()
                .flatMap(attempt -> attempt.problems().stream())
                .toList());
        return attempts.stream()
                .map(attempt -> Objects.requireNonNull(attempt.opened()))
                .toList();
    }

    private Opened open(Manifest.Entry entry) {
        ReadHints hints = data.hints(sidecars && (data.bids() != null || Bids.isRecording(entry.file())));
        RecordingFile file = RecordingFile.open(entry.file(), hints);
        List<SourceFile> files = file.files().stream().map(SourceFile::of).toList();
        // Names that the file did not need stay out of its hash, so that reordering data.channels reruns nothing.
        RecordingSource.Stored source =
                new RecordingSource.Stored(files.stream().map(SourceFile::path).toList(), file.neededHints());
        Given given = Given.of(entry.name(), source, files);
        return new Opened(new Member(entry.name(), entry.subject(), entry.label(), given, file.recording()), file);
    }

    /** Of a recording's files the largest holds the samples; a copy's header may well differ. */
    private static void refuseCopies(List<Member> members) {
        Map<String, Member> bySamples = new HashMap<>();
        List<String> problems = new ArrayList<>();
        for (Member member : members) {
            SourceFile samples = member.source().files().stream()
                    .max(Comparator.comparingLong(SourceFile::bytes))
                    .orElseThrow();
            Member first = bySamples.putIfAbsent(samples.sha256(), member);
            if (first != null) {
                problems.add(member.name() + " is the same recording as " + first.name()
                        + ", byte for byte. Leave one of them out: in a study it would leak across folds.");
            }
        }
        BadInputException.throwIfAny(problems);
    }
}
