package org.icaflow.analysis.publish;

import java.util.Arrays;
import java.util.List;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/** Puts the user's names back on the rows of a table. */
public record RowNames(StudyCounts studyCounts, RowOrigins layout, Labels labels) {
    /** The columns file, subject, label and start for these rows. */
    public ResultRows<Integer> of(int[] rows) {
        List<Integer> items = Arrays.stream(rows).boxed().toList();
        return new ResultRows<>(items)
                .text("file", row -> studyCounts.recordings().get(layout.recordings()[row]))
                .text("subject", row -> studyCounts.subjects().get(layout.subjects()[row]))
                .text("label", this::label)
                .number("start", row -> layout.starts()[row]);
    }

    public String label(int row) {
        return labels.classes().get(labels.classOf()[row]);
    }
}
