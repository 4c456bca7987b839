package org.icaflow.analysis.table;

import java.util.List;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.table.FeatureTable;
import org.icaflow.data.study.Study;
import org.icaflow.data.study.TableSource;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.NoSettings;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;

/** Takes the numbers from a feature table, apart from its labels, so that another encoding of it reruns nothing else. */
public final class ReadTableStage extends Stage<NoSettings, TableBlock> {
    public ReadTableStage() {
        super("table", 3, TableBlock.class, Need.last(TableSource.class));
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
    public TableBlock compute(NoSettings settings, Inputs inputs) {
        FeatureTable table = inputs.last(TableSource.class).read();
        return new TableBlock(
                null,
                null,
                table.columns(),
                table.values(),
                null,
                new TableBlock.Segmentation(0, table.starts(), new int[0], List.of(), 0));
    }
}
