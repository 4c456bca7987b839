package org.icaflow.data.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.table.FeatureTable;

/** Finds subjects of a feature table who are one person listed twice. */
public final class SharedRows {
    /** Rows of a few scores agree by chance. So many measured values, in all the shared rows together, do not. */
    private static final int ENOUGH_VALUES = 5;

    /** How many whole numbers tell as much as one measured value. */
    private static final int WHOLE_NUMBERS_A_VALUE = 4;

    private SharedRows() {}

    /** Names the subjects who share most of their rows with another. */
    public static Optional<String> problem(FeatureTable table) {
        List<String> subjects = table.subjects();
        if (subjects == null) {
            return Optional.empty();
        }
        long[] hashes = hashes(table);
        Map<Long, String> firstOwner = new HashMap<>();
        Map<String, Set<Long>> rowsOf = new HashMap<>();
        Map<List<String>, List<Integer>> shared = new LinkedHashMap<>();
        for (int row = 0; row < hashes.length; row++) {
            String subject = subjects.get(row);
            String owner = firstOwner.putIfAbsent(hashes[row], subject);
            if (rowsOf.computeIfAbsent(subject, key -> new HashSet<>()).add(hashes[row])
                    && owner != null
                    && !owner.equals(subject)) {
                shared.computeIfAbsent(List.of(owner, subject), key -> new ArrayList<>())
                        .add(row);
            }
        }
        List<String> pairs = new ArrayList<>();
        shared.forEach((pair, rows) -> {
            int fewer = pair.stream()
                    .mapToInt(subject -> rowsOf.getOrDefault(subject, Set.of()).size())
                    .min()
                    .orElseThrow();
            if (2 * rows.size() > fewer && isBeyondChance(table, rows)) {
                pairs.add(pair.get(0) + " and " + pair.get(1) + " (" + rows.size() + " of " + Words.count(fewer, "row")
                        + ")");
            }
        });
        return pairs.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "Some subjects have identical rows of features: " + Refusal.some(pairs)
                                + ". One person under two names would leak across folds: name one of each pair in data.exclude.");
    }

    private static long[] hashes(FeatureTable table) {
        long[] hashes = new long[table.labels().size()];
        for (double[] column : table.values().values()) {
            for (int row = 0; row < hashes.length; row++) {
                hashes[row] = Landmarks.mixed(hashes[row] + Double.doubleToLongBits(column[row] + 0.0));
            }
        }
        return hashes;
    }

    private static boolean isBeyondChance(FeatureTable table, List<Integer> rows) {
        return Stream.of(table.values().values())
                        .flatMapToDouble(column -> rows.stream().mapToDouble(row -> column[row]))
                        .distinct()
                        .limit(ENOUGH_VALUES * WHOLE_NUMBERS_A_VALUE)
                        .map(value -> value == Math.rint(value) ? 1.0 / WHOLE_NUMBERS_A_VALUE : 1)
                        .sum()
                >= ENOUGH_VALUES;
    }
}
