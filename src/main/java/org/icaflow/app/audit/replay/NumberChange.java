package org.icaflow.app.audit.replay;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How far two versions of a result file differ, cell by cell.
 *
 * @param numbers how many of its numbers differ
 * @param largestRelative as a fraction of the larger number; of those that are not both nearly zero
 * @param otherCells how many cells differ that are no numbers, or that only one version has
 */
public record NumberChange(String file, long numbers, double largest, double largestRelative, long otherCells) {
    /** Processors differ in the last digit, and an iteration carries that a few digits up. */
    private static final double ROUNDING = 1e-6;

    private static final double NEARLY_ZERO = 1e-12;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][+-]?\\d{1,3})?");

    public static NumberChange between(String file, Iterator<List<String>> before, Iterator<List<String>> after) {
        NumberChange change = new NumberChange(file, 0, 0, 0, 0);
        while (before.hasNext() || after.hasNext()) {
            List<String> old = before.hasNext() ? before.next() : List.of();
            List<String> now = after.hasNext() ? after.next() : List.of();
            for (int i = 0; i < Math.max(old.size(), now.size()); i++) {
                change = change.and(i < old.size() ? old.get(i) : "(none)", i < now.size() ? now.get(i) : "(none)");
            }
        }
        return change;
    }

    private NumberChange and(String old, String now) {
        if (old.equals(now)) {
            return this;
        } else if (!NUMBER.matcher(old).matches() || !NUMBER.matcher(now).matches()) {
            return new NumberChange(file, numbers, largest, largestRelative, otherCells + 1);
        }
        double first = Double.parseDouble(old);
        double second = Double.parseDouble(now);
        double gap = Math.abs(first - second);
        double size = Math.max(Math.abs(first), Math.abs(second));
        return new NumberChange(
                file,
                numbers + 1,
                Math.max(largest, gap),
                Math.max(largestRelative, size < NEARLY_ZERO ? 0 : gap / size),
                otherCells);
    }

    public boolean isNone() {
        return numbers == 0 && otherCells == 0;
    }

    public boolean isRounding() {
        return otherCells == 0 && largestRelative <= ROUNDING;
    }
}
