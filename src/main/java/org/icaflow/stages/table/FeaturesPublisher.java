package org.icaflow.stages.table;

import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.engine.Outputs;
import org.icaflow.io.ArffFiles;
import org.icaflow.stages.Published;
import org.icaflow.stages.Publisher;
import org.icaflow.stages.ResultFile;
import org.icaflow.stages.Rows;
import org.icaflow.stages.ica.CleaningResults;
import org.icaflow.validate.Labels;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Writes the study's features as CSV and ARFF. */
final class FeaturesPublisher implements Publisher {
    @Override
    public Published publish(Outputs outputs) {
        FeatureView view = Tables.view(outputs.asInputs());
        RowNames names = new RowNames(
                outputs.scope().get(Census.class),
                view.layout(),
                outputs.first(Labels.class).value());
        Table table =
                names.of(IntStream.range(0, view.layout().rows()).toArray()).table();
        for (int column = 0; column < view.names().size(); column++) {
            table.addColumns(
                    DoubleColumn.create(view.names().get(column), view.columns().column(column)));
        }
        Table summary = new Rows<>(List.of(view))
                .whole("segments", all -> all.layout().rows())
                .whole("columns", all -> all.names().size())
                .table();
        List<ResultFile> files = List.of(
                ResultFile.csv("features.csv", table),
                ResultFile.of("features.arff", out -> ArffFiles.write("features", table, "label", out)));
        Published published = new Published(files, FeaturesReport.of(outputs, view, names), "", summary, null);
        return CleaningResults.addTo(published, outputs);
    }
}
