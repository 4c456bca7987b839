package org.icaflow.app.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The lines that one route has and another lacks, by their longest common subsequence. Comments do not count. */
final class LineChanges {
    private LineChanges() {}

    /** Such as "-91: - to: stage:outliers" for line 91 of the first text, and "+..." for lines of the second. */
    static List<String> between(String before, String after) {
        if (before.equals(after)) {
            return List.of();
        }
        List<Line> old = lines(before);
        List<Line> now = lines(after);
        int[][] common = new int[old.size() + 1][now.size() + 1];
        for (int i = old.size() - 1; i >= 0; i--) {
            for (int j = now.size() - 1; j >= 0; j--) {
                common[i][j] = old.get(i).says(now.get(j))
                        ? common[i + 1][j + 1] + 1
                        : Math.max(common[i + 1][j], common[i][j + 1]);
            }
        }
        List<String> changes = new ArrayList<>();
        int i = 0;
        int j = 0;
        while (i < old.size() || j < now.size()) {
            if (i < old.size() && j < now.size() && old.get(i).says(now.get(j))) {
                i++;
                j++;
            } else if (j == now.size() || (i < old.size() && common[i + 1][j] >= common[i][j + 1])) {
                changes.add(old.get(i++).marked('-'));
            } else {
                changes.add(now.get(j++).marked('+'));
            }
        }
        return changes;
    }

    private record Line(int number, String text) {
        boolean says(Line other) {
            return text.equals(other.text);
        }

        String marked(char sign) {
            return String.valueOf(sign) + number + ": " + text.strip();
        }
    }

    private static List<Line> lines(String yaml) {
        List<String> all = yaml.lines().toList();
        return IntStream.range(0, all.size())
                .mapToObj(index -> new Line(
                        index + 1, all.get(index).replaceFirst("(^|\\s)#.*", "").stripTrailing()))
                .filter(line -> !line.text().isEmpty())
                .toList();
    }
}
