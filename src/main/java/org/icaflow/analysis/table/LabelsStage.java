package org.icaflow.analysis.table;

import java.util.Arrays;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.NoSettings;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;

/** Gives each row of the table its label, which is empty where the study has none. */
public final class LabelsStage extends Stage<NoSettings, Labels> {
    public LabelsStage() {
        super(
                "labels",
                2,
                Labels.class,
                Need.any(CutSegments.class),
                Need.any(TableBlock.class).from(InputKind.FEATURES),
                Need.last(RowOrigins.class),
                Need.last(Labelling.class));
    }

    @Override
    public NoSettings settings(Scope scope) {
        return new NoSettings();
    }

    @Override
    public Labels compute(NoSettings settings, Inputs inputs) {
        Labelling labelling = inputs.last(Labelling.class);
        if (labelling instanceof Labelling.OfColumn column) {
            return Labels.ofNumbers(column.target().numbers(inputs.last(RowOrigins.class)));
        } else if (labelling instanceof Labelling.OfRows rows) {
            return Labels.of(rows.labels());
        } else if (labelling instanceof Labelling.OfMarkers markers) {
            return Labels.of(LayoutStage.segmentations(inputs).stream()
                    .flatMap(part -> part.markers().stream())
                    .map(markers.labels()::get)
                    .toList());
        }
        return Labels.of(Arrays.stream(inputs.last(RowOrigins.class).recordings())
                .mapToObj(((Labelling.OfRecordings) labelling).labels()::get)
                .toList());
    }
}
