package org.icaflow.data.init;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.bids.EventTable;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.table.Sheet;
import org.icaflow.data.study.MarkerColumns;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;

/** Finds the files that hold the events of other files, and whose they are. */
final class EventFileGuess {
    private static final Pattern WORD =
            Pattern.compile("(?i)[-_. ]*(events?|eve|markers?|annot(ation)?s?|hypnogram|triggers?)$");
    private static final Set<String> TABLES = Set.of("tsv", "csv", "txt", "xlsx");
    private static final Set<String> OTHERS = Set.of("edf", "bdf", "fif", "txt", "csv");

    /** In bytes. A larger file in a recording's format holds signals, whatever its name. */
    private static final long LARGEST = 1 << 20;

    private EventFileGuess() {}

    /** A small table with a column of onsets, or a file that is named as events and is no recording. */
    static boolean mayBeOne(Path file) {
        String extension = FileNames.extension(file);
        boolean named = WORD.matcher(FileNames.stem(file)).find();
        if (file.toFile().length() > LARGEST) {
            return false;
        } else if (extension.equals("eve")
                || (TABLES.contains(extension) && (named || hasOnsets(file)) && isTable(file))) {
            return true;
        }
        return named && OTHERS.contains(extension) && !isRecording(file);
    }

    private static boolean hasOnsets(Path file) {
        Sheet.Heading heading = Sheet.Heading.of(file);
        return heading != null && heading.keys().contains("onset");
    }

    private static boolean isTable(Path file) {
        EventTable table = MarkerColumns.read(file, 1);
        return table != null
                && table.columns().stream().filter(Electrodes::isElectrode).count() < 2;
    }

    private static boolean isRecording(Path file) {
        try {
            return !RecordingPreview.of(file, ReadHints.NONE).eeg().isEmpty();
        } catch (BadInputException e) {
            return false;
        }
    }

    /** For each recording that has one, its file of events. */
    static Map<Path, Path> pair(List<Path> recordings, List<Path> eventFiles, Consumer<String> warn) {
        Map<Path, List<Path>> claims = new LinkedHashMap<>();
        List<String> unpaired = new ArrayList<>();
        for (Path events : eventFiles) {
            Path owner = owner(events, recordings);
            if (owner == null) {
                unpaired.add(FileNames.name(events));
            } else {
                claims.computeIfAbsent(owner, key -> new ArrayList<>()).add(events);
            }
        }
        Map<Path, Path> pairs = new HashMap<>();
        claims.forEach((recording, files) -> {
            pairs.put(recording, files.get(0));
            files.stream().skip(1).map(FileNames::name).forEach(unpaired::add);
        });
        if (!unpaired.isEmpty()) {
            warn.accept("These files seem to hold events, but no recording is clearly theirs: " + Refusal.some(unpaired)
                    + ". To use one, name it in the manifest's column events.");
        }
        return pairs;
    }

    /** The one recording whose name fits, beside the file or else anywhere. */
    private static @Nullable Path owner(Path events, List<Path> recordings) {
        String name = WORD.matcher(FileNames.stem(events)).replaceFirst("").toLowerCase(Locale.ROOT);
        List<Path> beside = recordings.stream()
                .filter(file -> Objects.equals(file.getParent(), events.getParent()))
                .toList();
        List<Predicate<String>> fits = List.of(name::equals, other -> name.isEmpty() || isSleepPair(name, other));
        for (Predicate<String> fit : fits) {
            for (List<Path> among : List.of(beside, recordings)) {
                List<Path> found = among.stream()
                        .filter(file -> fit.test(FileNames.name(FolderSurvey.stem(file))
                                .toLowerCase(Locale.ROOT)
                                .replaceFirst("[-_]psg$", "")))
                        .toList();
                if (found.size() == 1) {
                    return found.get(0);
                }
            }
        }
        return null;
    }

    /** Sleep-EDF ends a hypnogram's name with its scorer's letter where the recording has a 0: SC4011EC and SC4011E0. */
    private static boolean isSleepPair(String events, String recording) {
        return events.matches(".{4,}\\p{L}") && recording.equals(events.substring(0, events.length() - 1) + "0");
    }
}
