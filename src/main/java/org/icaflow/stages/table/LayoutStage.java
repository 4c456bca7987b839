package org.icaflow.stages.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.numeric.Indices;
import org.icaflow.stages.recordings.Extracted;
import org.icaflow.validate.Layout;

/** Says for each row of the table which subject, recording and trial it is from. */
public final class LayoutStage extends Stage<NoSettings, Layout> {
    private record Trial(int recording, int event) {}

    public LayoutStage() {
        super("layout", 1, Layout.class, Need.every(Extracted.class), Need.last(Grouping.class));
    }

    @Override
    public NoSettings settings(Scope scope) {
        return new NoSettings();
    }

    @Override
    public Layout compute(NoSettings settings, Inputs inputs) {
        Grouping grouping = inputs.last(Grouping.class);
        List<Extracted.Segmentation> parts = segmentations(inputs);
        double[] starts = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.starts()))
                .toArray();
        if (grouping instanceof Grouping.OfRows rows) {
            return new Layout(rows.subjects(), rows.recordings(), rows.trials(), starts);
        }
        List<Trial> trials = new ArrayList<>();
        int recording = -1;
        for (Extracted.Segmentation part : parts) {
            recording += part.part() == 0 ? 1 : 0;
            for (int event : part.events()) {
                trials.add(new Trial(recording, event));
            }
        }
        BadInputException.require(
                !trials.isEmpty(), "Every segment has missing samples. Leave the faulty channel out of data.channels.");
        int[] recordings = trials.stream().mapToInt(Trial::recording).toArray();
        return new Layout(
                Indices.pick(((Grouping.OfRecordings) grouping).subjectOfRecording(), recordings),
                recordings,
                Indices.numbered(trials),
                starts);
    }

    /** Without holding on to the features. */
    static List<Extracted.Segmentation> segmentations(Inputs inputs) {
        return inputs.of(Extracted.class).stream()
                .map(block -> block.value(Extracted.class).segmentation())
                .toList();
    }
}
