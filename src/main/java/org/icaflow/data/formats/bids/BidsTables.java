package org.icaflow.data.formats.bids;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;

/** What participants.tsv, sessions.tsv and scans.tsv say of a dataset's recordings. */
final class BidsTables {
    private final Path folder;
    private final Consumer<String> warn;
    private final Map<Path, Map<String, Map<String, String>>> read = new LinkedHashMap<>();
    private final Set<String> subjects;
    private final Set<String> respelled = new TreeSet<>();
    private final List<String> problems = new ArrayList<>();

    BidsTables(Path folder, List<Path> recordings, Consumer<String> warn) {
        this.folder = folder;
        this.warn = warn;
        subjects = recordings.stream().map(file -> BidsName.of(file).get("sub")).collect(Collectors.toSet());
    }

    /** The cells of each recording, by column. The table that lies nearest to it wins. */
    List<Map<String, String>> cells(List<Path> recordings) {
        List<Map<String, String>> cells = recordings.stream().map(this::cells).toList();
        if (!respelled.isEmpty()) {
            warn.accept(folder.resolve("participants.tsv")
                    + ": its ids differ from the folders' names in case or leading zeros. Taken: "
                    + Refusal.some(respelled) + ".");
        }
        return cells;
    }

    private Map<String, String> cells(Path recording) {
        BidsName name = BidsName.of(recording);
        String subject = "sub-" + name.get("sub");
        Path scans = folder.resolve(folder.relativize(recording)
                .subpath(0, folder.relativize(recording).getNameCount() - 2));
        Map<String, String> cells = new LinkedHashMap<>(participant(name.get("sub")));
        Stream.of(
                        table(folder.resolve(subject).resolve(subject + "_sessions.tsv"), "session_id")
                                .get(name.get("ses")),
                        table(
                                        scans.resolve(
                                                subject + (name.get("ses").isEmpty() ? "" : "_ses-" + name.get("ses"))
                                                        + "_scans.tsv"),
                                        "filename")
                                .get(FileNames.name(recording)))
                .filter(Objects::nonNull)
                .forEach(row -> row.forEach(
                        (column, cell) -> cells.merge(column, cell, (far, near) -> near.isEmpty() ? far : near)));
        return cells;
    }

    /** The folder sub-001 takes the row sub-01, where no other folder or row could be meant. */
    private Map<String, String> participant(String subject) {
        Map<String, Map<String, String>> rows = participants();
        if (rows.containsKey(subject)) {
            return rows.get(subject);
        }
        Predicate<String> alike = id -> Spellings.unpadded(id).equals(Spellings.unpadded(subject));
        List<String> near = rows.keySet().stream().filter(alike).toList();
        if (near.size() != 1 || subjects.stream().filter(alike).count() > 1) {
            return Map.of();
        }
        respelled.add("sub-" + near.get(0) + " for sub-" + subject);
        return rows.getOrDefault(near.get(0), Map.of());
    }

    private Map<String, Map<String, String>> participants() {
        return table(folder.resolve("participants.tsv"), "participant_id");
    }

    /** The rows by their id, without its "sub-", "ses-" or folder. A table that cannot be read has none. */
    private Map<String, Map<String, String>> table(Path file, String id) {
        return read.computeIfAbsent(file, unread -> {
            try {
                return Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? rows(Tsv.read(file), id) : Map.of();
            } catch (BadInputException e) {
                problems.addAll(e.problems());
                return Map.of();
            }
        });
    }

    private static Map<String, Map<String, String>> rows(Tsv table, String id) {
        Map<String, Map<String, String>> rows = new LinkedHashMap<>();
        for (int row = 0; row < table.lines().size(); row++) {
            Map<String, String> cells = table.row(row);
            String written =
                    Objects.requireNonNull(cells.remove(table.require(id).name()));
            Map<String, String> earlier =
                    rows.put(written.replaceFirst(".*[/\\\\]|(?i)^(sub|ses)-(?=[^.]*$)", ""), cells);
            if (earlier != null && !earlier.equals(cells) && !written.isEmpty()) {
                throw Refusal.at(
                        table.file(),
                        table.lines().get(row),
                        written + " is listed twice, with different values. Remove one row.");
            }
        }
        return rows;
    }

    /** Those that say something of a recording. */
    List<Path> files() {
        return read.keySet().stream().filter(Files::isRegularFile).toList();
    }

    /** Of the tables that cannot be read. */
    List<String> problems() {
        return problems;
    }

    /** A sentence that shows both spellings where no participant's row fits any folder; otherwise empty. */
    String mismatch() {
        return participants().isEmpty()
                        || subjects.stream()
                                .anyMatch(subject -> !participant(subject).isEmpty())
                ? ""
                : " participants.tsv lists sub-"
                        + participants().keySet().iterator().next() + ", but the first folder is sub-"
                        + Collections.min(subjects) + ".";
    }
}
