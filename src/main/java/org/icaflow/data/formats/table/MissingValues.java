package org.icaflow.data.formats.table;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.data.formats.Refusal;
import tech.tablesaw.api.DoubleColumn;

/** Says whom the rows with a missing value belong to, and which columns cost the most rows. */
final class MissingValues {
    private static final int MOST_NAMED = 3;

    private MissingValues() {}

    /**
     * Sentences, each with a space before it.
     *
     * @param labels empty for a table without them
     */
    static String account(List<DoubleColumn> features, List<String> labels, BitSet incomplete) {
        Map<String, Long> all = count(labels.stream());
        Map<String, Long> lost =
                labels.isEmpty() ? Map.of() : count(incomplete.stream().mapToObj(labels::get));
        List<String> byClass = all.keySet().stream()
                .map(label -> lost.getOrDefault(label, 0L) + " of " + all.get(label) + " " + label)
                .toList();
        List<String> gone = all.keySet().stream()
                .filter(label -> Objects.equals(all.get(label), lost.get(label)))
                .toList();
        List<DoubleColumn> worst = features.stream()
                .filter(feature -> feature.countMissing() > 0)
                .sorted(Comparator.comparingInt(feature -> -feature.countMissing()))
                .toList();
        String columns = worst.stream()
                .limit(MOST_NAMED)
                .map(feature -> Refusal.quote(feature.name()) + " (" + feature.countMissing() + ")")
                .collect(Collectors.joining(", "));
        return (byClass.isEmpty() ? "" : " By class: " + Refusal.some(byClass) + ".")
                + (gone.isEmpty() ? "" : " No row is left of the class " + Refusal.some(gone) + ".")
                + (worst.size() > MOST_NAMED
                        ? " Values are missing in " + worst.size() + " columns, most in "
                        : " Values are missing in ")
                + columns + ". Fill them in, or remove such columns to keep the rows.";
    }

    private static Map<String, Long> count(Stream<String> labels) {
        return labels.filter(label -> !label.isEmpty())
                .collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()));
    }
}
