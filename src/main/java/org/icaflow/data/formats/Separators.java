package org.icaflow.data.formats;

import java.util.List;

/** Tells what stands between the cells of a line, in tables and in signals. */
public final class Separators {
    private static final int CELLS_JUDGED = 1000;

    private Separators() {}

    /**
     * The separator that leaves the largest share of numbers, or among words the most cells. A comma may be a decimal
     * mark, so it yields to a semicolon or a tab.
     *
     * @return a space for runs of blanks, and for a line of one cell
     */
    public static char of(String line) {
        return best(line, ";\t|," + (line.contains(", ") ? "" : " "), ' ');
    }

    /** As {@link #of}, for a table whose cells may hold spaces. A line of one cell has a comma. */
    public static char ofTable(String line) {
        return best(line, ";\t|,", ',');
    }

    private static char best(String line, String separators, char otherwise) {
        char best = otherwise;
        double bestShare = -1;
        int mostCells = 0;
        for (int i = 0; i < separators.length(); i++) {
            char separator = separators.charAt(i);
            List<String> cells = new Fields(line, separator).take(CELLS_JUDGED);
            long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
            double share = (double) NumberCells.count(cells) / Math.max(1, filled);
            boolean moreWords = bestShare == 0 && separator != ' ' && cells.size() > mostCells;
            if (cells.size() > 1 && (share > bestShare || moreWords)) {
                best = separator;
                bestShare = separator == ';' || separator == '\t' ? 2 * share : share;
                mostCells = cells.size();
            }
        }
        return best;
    }
}
