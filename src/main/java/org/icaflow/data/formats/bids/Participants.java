package org.icaflow.data.formats.bids;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.data.formats.table.Circumstances;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/** What participants.tsv says of the subjects that have recordings. Subjects are named without the "sub-". */
final class Participants {
    private static final String ID = "participant_id";

    private final Path folder;
    private final @Nullable Tsv table;
    private final List<String> ids;
    private final Set<String> subjects;
    private final Map<String, List<Integer>> rows = new HashMap<>();

    private Participants(Path folder, @Nullable Tsv table, Set<String> subjects) {
        this.folder = folder;
        this.table = table;
        this.subjects = subjects;
        StringColumn column = table == null ? null : table.find(ID);
        ids = column == null
                ? List.of()
                : column.asList().stream()
                        .map(id -> id.replaceFirst("(?i)^sub-", ""))
                        .toList();
    }

    /** A table that cannot be read is refused only when labels are asked of it. */
    static Participants of(Path folder, List<Path> recordings, Consumer<String> warn) {
        Path file = folder.resolve("participants.tsv");
        Tsv table = null;
        try {
            table = Files.exists(file) ? Tsv.read(file) : null;
        } catch (BadInputException e) {
            e.problems().forEach(problem -> warn.accept(problem + " Until then it gives no covariates."));
        }
        Participants participants = new Participants(
                folder,
                table,
                recordings.stream()
                        .map(each -> BidsName.of(each).get("sub"))
                        .collect(Collectors.toCollection(TreeSet::new)));
        participants.match(file, warn);
        return participants;
    }

    /** The folder sub-001 takes the row sub-01, where no other folder or row could be meant. */
    private void match(Path file, Consumer<String> warn) {
        Map<String, List<Integer>> alike = IntStream.range(0, ids.size())
                .boxed()
                .collect(Collectors.groupingBy(row -> Spellings.unpadded(ids.get(row))));
        Map<String, Long> folders =
                subjects.stream().collect(Collectors.groupingBy(Spellings::unpadded, Collectors.counting()));
        List<String> respelled = new ArrayList<>();
        for (String subject : subjects) {
            List<Integer> near = alike.getOrDefault(Spellings.unpadded(subject), List.of());
            List<Integer> exact =
                    near.stream().filter(row -> ids.get(row).equals(subject)).toList();
            if (exact.isEmpty() && near.size() == 1 && folders.getOrDefault(Spellings.unpadded(subject), 0L) == 1) {
                rows.put(subject, near);
                respelled.add("sub-" + ids.get(near.get(0)) + " for sub-" + subject);
            } else if (!exact.isEmpty()) {
                rows.put(subject, exact);
            }
        }
        if (!respelled.isEmpty()) {
            warn.accept(file + ": its ids differ from the folders' names in case or leading zeros. Taken: "
                    + Refusal.some(respelled) + ".");
        }
    }

    /** A sentence that shows both spellings where no row fits any folder; otherwise empty. */
    String mismatch() {
        return ids.isEmpty() || !rows.isEmpty()
                ? ""
                : " participants.tsv lists sub-" + ids.get(0) + ", but the first folder is sub-"
                        + subjects.iterator().next() + ".";
    }

    Map<String, String> column(String name, Consumer<String> warn) {
        Path file = folder.resolve("participants.tsv");
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw Refusal.of(
                    folder,
                    "has no participants.tsv to take the column " + Refusal.quote(name)
                            + " from. Add it, or set data.bids.label to task, session or events.");
        }
        Tsv read = table == null ? Tsv.read(file) : table;
        read.require(ID);
        List<String> values = Spellings.unify(read.require(name), file, warn);
        Map<String, String> labels = new HashMap<>();
        rows.forEach((subject, own) -> {
            for (int row : own) {
                if (!values.get(row).equals(values.get(own.get(0)))) {
                    throw Refusal.at(
                            file,
                            read.lines().get(row),
                            "sub-" + subject + " is listed twice, with different " + name + ". Remove one row.");
                }
                labels.put(subject, values.get(row));
            }
        });
        return labels;
    }

    /**
     * Of every subject.
     *
     * @param label the column that holds the classes, and so is no covariate
     */
    Map<String, Circumstances> circumstances(String label, Consumer<String> warn) {
        if (table == null) {
            return Map.of();
        }
        Set<String> passedOver = Set.copyOf(List.of("", Headings.key(ID), Headings.key(label)));
        List<Map<String, String>> cells = new ArrayList<>();
        for (String subject : subjects) {
            List<Integer> own = rows.get(subject);
            Map<String, String> row = new LinkedHashMap<>();
            table.columns().forEach((name, column) -> row.put(name, own == null ? "" : column.get(own.get(0))));
            row.keySet().removeIf(name -> passedOver.contains(Headings.key(name)));
            cells.add(row);
        }
        Iterator<Circumstances> inOrder =
                Circumstances.of(cells, table.file(), warn).iterator();
        Map<String, Circumstances> bySubject = new HashMap<>();
        subjects.forEach(subject -> bySubject.put(subject, inOrder.next()));
        return bySubject;
    }
}
