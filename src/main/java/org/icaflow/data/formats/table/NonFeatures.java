package org.icaflow.data.formats.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.data.formats.Headings;
import tech.tablesaw.api.DoubleColumn;

/** Tells a table's bookkeeping from its features. In a table sorted by class, it would be the best feature of all. */
final class NonFeatures {
    private static final Pattern KEY = Pattern.compile("|id|index|row|unnamed:\\d+|date|time(stamp)?|onset|end|stop"
            + "|(epoch|trial|segment|window|session|run|block|fold|row|record(ing)?|file)(id|no|nr|number|index)?");
    private static final Pattern IDENTIFIER = Pattern.compile(".*([ _.-](?i:id)|\\p{Ll}I[dD])");

    /** Names that a measurement may have too. */
    private static final Set<String> PERHAPS_COUNTERS = Set.of("no", "nr", "n", "x");

    /** In fewer rows, a feature may look like bookkeeping by chance. */
    private static final int ENOUGH_ROWS = 20;

    private NonFeatures() {}

    /** By its name, or since it only counts the rows or is the label in numbers. */
    static boolean isBookkeeping(DoubleColumn column, List<String> labels) {
        String key = Headings.key(column.name());
        return KEY.matcher(key).matches()
                || IDENTIFIER.matcher(column.name()).matches()
                || Stream.of(Sheet.Role.values()).anyMatch(role -> role.keys().contains(key))
                || (PERHAPS_COUNTERS.contains(key) && counts(column, 1))
                || (column.size() >= ENOUGH_ROWS && (counts(column, Integer.MAX_VALUE) || recodes(column, labels)));
    }

    private static boolean counts(DoubleColumn column, int longestStep) {
        return IntStream.range(1, column.size()).allMatch(row -> {
            double step = column.getDouble(row) - column.getDouble(row - 1);
            return step >= 1 && step <= longestStep && step == Math.rint(step);
        });
    }

    private static boolean recodes(DoubleColumn column, List<String> labels) {
        Map<String, Double> codes = new HashMap<>();
        for (int row = 0; row < labels.size(); row++) {
            Double code = codes.putIfAbsent(labels.get(row), column.getDouble(row));
            if (code != null && code != column.getDouble(row)) {
                return false;
            }
        }
        return Set.copyOf(codes.values()).size() > 1;
    }
}
