package org.icaflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A finding: the answer, and a few short labelled lines that support it. */
public record FindingLines(String answer, List<Line> lines) {
    public record Line(String label, String text) {}

    public FindingLines(String answer) {
        this(answer, List.of());
    }

    /** The reverse of {@link #text}, for a finding that the store has kept. */
    public static FindingLines of(String text) {
        List<String> lines = List.of(text.split("\n", -1));
        return new FindingLines(
                lines.get(0),
                lines.stream()
                        .skip(1)
                        .map(line -> line.split(" {2,}", 2))
                        .map(parts -> new Line(parts.length == 1 ? "" : parts[0], parts[parts.length - 1]))
                        .toList());
    }

    /** With one more line, unless its text is empty. */
    public FindingLines with(String label, String text) {
        List<Line> more = new ArrayList<>(lines);
        more.add(new Line(label, text));
        return text.isEmpty() ? this : new FindingLines(answer, List.copyOf(more));
    }

    /** As the terminal and run.json have it. */
    public String text() {
        return answer
                + lines.stream()
                        .map(line -> String.format(Locale.ROOT, "\n%-19s %s", line.label, line.text))
                        .collect(Collectors.joining());
    }
}
