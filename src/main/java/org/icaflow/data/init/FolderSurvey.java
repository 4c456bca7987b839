package org.icaflow.data.init;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.bids.Bids;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.ElectrodeFiles;
import org.icaflow.data.formats.registry.Formats;
import org.icaflow.science.numeric.Parallel;
import org.jspecify.annotations.Nullable;

/** Finds the recordings in a folder and below it. */
final class FolderSurvey {
    /** In the order of preference, where a recording is there in several formats that are as common in the study. */
    private static final List<String> SELF_DESCRIBING =
            List.of("edf", "bdf", "vhdr", "ahdr", "set", "fif", "gdf", "xdf", "rec", "easy");

    private static final List<String> BARE = List.of("mat", "npz", "npy", "csv", "tsv", "txt", "eea", "dat", "asc");
    private static final Pattern MNE_ENDING = Pattern.compile("(?i)[-_](raw|epo|eeg)$");
    private static final int DEEPEST = 8;

    /** A recording, with the hints to open it by. */
    record Candidate(Path file, ReadHints hints) {}

    private record Attempt(@Nullable RecordingPreview preview, List<String> problems) {}

    private FolderSurvey() {}

    /** Matrices and text count only where there is nothing else: beside EDF files, they are notes and results. */
    static List<Candidate> candidates(Path folder, ReadHints hints, Consumer<String> warn) {
        List<Path> all = new ArrayList<>();
        collect(folder, 0, all);
        List<Path> byElectrode = all.stream()
                .filter(path -> Files.isDirectory(path) && Formats.unread(path) == null)
                .toList();
        all.removeAll(Set.copyOf(byElectrode));
        List<Path> eventFiles = all.stream().filter(EventFileGuess::mayBeOne).toList();
        all.removeAll(Set.copyOf(eventFiles));
        all.removeAll(unread(folder, all, warn));
        List<String> extensions =
                all.stream().map(FileNames::extension).anyMatch(SELF_DESCRIBING::contains) ? SELF_DESCRIBING : BARE;
        List<Path> recordings = !byElectrode.isEmpty() && extensions.equals(BARE)
                ? byElectrode
                : withoutTwins(
                        folder,
                        all.stream()
                                .filter(file -> extensions.contains(FileNames.extension(file))
                                        && !(extensions.equals(BARE) && isPaperwork(file)))
                                .toList(),
                        extensions,
                        warn);
        Map<Path, Path> events = EventFileGuess.pair(recordings, eventFiles, warn);
        return recordings.stream()
                .map(file -> new Candidate(file, hints.withEventsFile(events.get(file))))
                .toList();
    }

    /** Names the files of each format that is not read, with the way to convert them. */
    private static Set<Path> unread(Path folder, List<Path> files, Consumer<String> warn) {
        boolean readable = files.stream().map(FileNames::extension).anyMatch(SELF_DESCRIBING::contains);
        Map<String, List<Path>> byProblem = new LinkedHashMap<>();
        for (Path file : files) {
            String problem = Formats.unread(file);
            if (problem != null && (!readable || !isCompanion(file))) {
                byProblem.computeIfAbsent(problem, key -> new ArrayList<>()).add(file);
            }
        }
        byProblem.forEach(
                (problem, alike) -> warn.accept("Left out " + Words.count(alike.size(), "file") + " in " + folder + " ("
                        + Refusal.some(alike.stream().map(FileNames::name).toList()) + "): "
                        + (alike.size() == 1 ? "it " : "each ") + problem));
        return byProblem.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    }

    private static boolean isPaperwork(Path file) {
        return FileNames.stem(file).matches("(?i)readme|licen[cs]e|records|sha256sums|participants");
    }

    /** Beside recordings, these are their samples, or the study's paperwork. */
    private static boolean isCompanion(Path file) {
        return Set.of("eeg", "dat", "fdt", "xlsx", "docx", "zip", "html", "pdf").contains(FileNames.extension(file));
    }

    /** Of one recording in several formats, the format that most recordings have, so that their units and markers agree. */
    private static List<Path> withoutTwins(
            Path folder, List<Path> files, List<String> extensions, Consumer<String> warn) {
        Map<String, Long> counts =
                files.stream().collect(Collectors.groupingBy(FileNames::extension, Collectors.counting()));
        Map<Path, String> formatByStem = new HashMap<>();
        files.stream()
                .sorted(Comparator.<Path>comparingLong(file -> -counts.getOrDefault(FileNames.extension(file), 0L))
                        .thenComparingInt(file -> extensions.indexOf(FileNames.extension(file))))
                .forEach(file -> formatByStem.putIfAbsent(stem(file), FileNames.extension(file)));
        Predicate<Path> chosen = file -> FileNames.extension(file).equals(formatByStem.get(stem(file)));
        List<String> twins =
                files.stream().filter(chosen.negate()).map(FileNames::name).toList();
        if (!twins.isEmpty()) {
            warn.accept(folder + ": left out, as other formats of recordings with the same name: " + Refusal.some(twins)
                    + ".");
        }
        return files.stream().filter(chosen).toList();
    }

    /** Without the extension, and without the ending that MNE asks for. */
    static Path stem(Path file) {
        return file.resolveSibling(MNE_ENDING.matcher(FileNames.stem(file)).replaceFirst(""));
    }

    /** A folder with a file for each electrode is one recording. */
    private static void collect(Path folder, int depth, List<Path> files) {
        Set<Path> electrodes = Set.copyOf(ElectrodeFiles.in(folder));
        if (!electrodes.isEmpty()) {
            files.add(folder);
        }
        for (Path child : Bids.children(folder, "")) {
            String name = FileNames.name(child);
            if (electrodes.contains(child)
                    || name.startsWith(".")
                    || name.startsWith("~$")
                    || name.equals("__MACOSX")
                    || Files.exists(child.resolve("run.json"))) {
                continue;
            }
            if (!Files.isDirectory(child) || Formats.unread(child) != null) {
                files.add(child);
            } else if (depth < DEEPEST) {
                collect(child, depth + 1, files);
            }
        }
    }

    /** A file that cannot be read is left out with a warning. */
    static List<RecordingPreview> preview(List<Candidate> candidates, Consumer<String> warn) {
        List<Attempt> attempts = Parallel.map(candidates.size(), i -> {
            try {
                return new Attempt(
                        RecordingPreview.of(
                                candidates.get(i).file(), candidates.get(i).hints()),
                        List.of());
            } catch (BadInputException e) {
                return new Attempt(null, e.problems());
            }
        });
        attempts.forEach(attempt -> attempt.problems().forEach(problem -> warn.accept("Left out " + problem)));
        return attempts.stream()
                .map(Attempt::preview)
                .filter(Objects::nonNull)
                .map(Objects::requireNonNull)
                .toList();
    }
}
