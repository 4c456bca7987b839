package org.icaflow.analysis.features;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.icaflow.analysis.ica.results.CleaningResults;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.publish.RowNames;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.Tables;
import org.icaflow.data.formats.table.ArffFiles;
import org.icaflow.engine.Outputs;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.StudyCounts;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Writes the study's features as CSV and ARFF. */
public final class FeaturesPublisher implements Publisher {
    @Override
    public Published publish(Outputs outputs) {
        FeatureView view = sideBySide(outputs);
        RowNames names = new RowNames(
                outputs.scope().get(StudyCounts.class),
                view.layout(),
                outputs.first(Labels.class).value());
        Table table =
                names.of(IntStream.range(0, view.layout().rows()).toArray()).table();
        for (int column = 0; column < view.meanings().size(); column++) {
            table.addColumns(DoubleColumn.create(
                    view.meanings().get(column).name(), view.columns().column(column)));
        }
        Table summary = new ResultRows<>(List.of(view))
                .whole("segments", all -> all.layout().rows())
                .whole("columns", all -> all.names().size())
                .table();
        List<ResultFile> files = List.of(
                ResultFile.csv("features.csv", table),
                ResultFile.of(
                        "features.arff", out -> ArffFiles.write("features", withoutOrigins(table), "label", out)));
        Published published = new Published(files, FeaturesReport.of(outputs, view, names), "", summary, null);
        return CleaningResults.addTo(published, outputs);
    }

    /** The tables of all inputs. A name that an earlier one has, as a band that is asked for twice, is written once. */
    private static FeatureView sideBySide(Outputs outputs) {
        List<FeatureView> tables = outputs.required(TableBlock.class).stream()
                .map(block -> block.stage().name())
                .distinct()
                .map(stage -> Tables.view(outputs.asInputs(TableBlock.class, stage)))
                .toList();
        Set<String> taken = new HashSet<>();
        List<Column> meanings = new ArrayList<>();
        List<Supplier<double[]>> values = new ArrayList<>();
        for (FeatureView table : tables) {
            for (int column : Indices.where(
                    table.meanings().size(),
                    index -> taken.add(table.meanings().get(index).name()))) {
                meanings.add(table.meanings().get(column));
                values.add(() -> table.columns().column(column));
            }
        }
        return tables.get(0).with(meanings, column -> values.get(column).get());
    }

    /** Without the columns that say where a row is from, which Weka would learn the label from. */
    private static Table withoutOrigins(Table table) {
        List<String> origin = List.of("file", "subject", "start");
        return Table.create(table.columns().stream().filter(column -> !origin.contains(column.name())));
    }
}
