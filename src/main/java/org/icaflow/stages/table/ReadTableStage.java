package org.icaflow.stages.table;

import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.NoSettings;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.io.table.FeatureTable;
import org.icaflow.recordings.Extracted;
import org.icaflow.study.Study;
import org.icaflow.study.TableSource;

/** Takes the numbers from a feature table, apart from its labels, so that another encoding of it reruns nothing else. */
public final class ReadTableStage extends Stage<NoSettings, Extracted> {
    public ReadTableStage() {
        super("table", 1, Extracted.class, Need.last(TableSource.class));
    }

    @Override
    public NoSettings settings(Scope scope) {
        BadInputException.require(
                scope.get(Study.class).table() != null,
                "The route classifies a feature table, but data.table is not set. Set it, "
                        + "or use route: feature-components for recordings.");
        return new NoSettings();
    }

    @Override
    public Extracted compute(NoSettings settings, Inputs inputs) {
        FeatureTable table = inputs.last(TableSource.class).read();
        return new Extracted(
                table.columns(),
                table.values(),
                new Extracted.Segmentation(0, table.starts(), new int[0], List.of(), 0));
    }
}
