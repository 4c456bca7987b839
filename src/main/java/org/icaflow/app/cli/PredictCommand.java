package org.icaflow.app.cli;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.icaflow.app.audit.CrateModel;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.ScaleOptions;
import org.icaflow.app.predict.Prediction;
import org.icaflow.data.formats.table.CsvFiles;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;

@Command(name = "predict", description = "Applies a run's headline method to new recordings, and prints CSV.")
final class PredictCommand implements Callable<Integer> {
    enum By {
        SEGMENT,
        EVENT,
        RECORDING
    }

    @Parameters(
            index = "0",
            paramLabel = "RUN|CRATE",
            description = "A run's id, its first characters, the word last, or a crate that carries a model.")
    private String run;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description = "One new person's recordings; or a manifest of several people's; or a feature table.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--by",
            paramLabel = "segment|event|recording",
            description = "One prediction for each segment, event or recording. Default: segment")
    private By by = By.SEGMENT;

    @Option(names = "--variant", paramLabel = "N", description = "Which variant of a sweep, from 1.")
    private @Nullable Integer variant;

    @Option(
            names = "--subject",
            paramLabel = "NAME",
            description = "Whose files these are, after a run under the protocol within.")
    private @Nullable String subject;

    @Option(
            names = "--calibrate",
            description =
                    "Calibrates each person on these files, which must hold every class in about the study's proportions.")
    private boolean calibrate;

    @Option(
            names = "--calibration",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Calibrates on other files of the person, which must hold every class.")
    private List<Path> calibration = new ArrayList<>();

    @Mixin
    private ScaleOptions scale;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Path manifest = files.size() == 1 && Manifest.isOne(files.get(0)) ? files.get(0) : null;
        Prediction.Request request = new Prediction.Request(
                variant, files, manifest, scale.hints(List.of(), false), subject, calibrate, calibration);
        Prediction prediction =
                CrateModel.withRun(run, common.store, finished -> new Prediction(finished, request, common::warn));
        Table table = switch (by) {
            case SEGMENT -> prediction.bySegment();
            case EVENT -> prediction.byEvent();
            case RECORDING -> prediction.byRecording();
        };
        if (by == By.RECORDING && prediction.isByEvents()) {
            common.warn("This model tells events apart, and a recording holds several. --by event gives each a row.");
        }
        common.print(
                IntStream.range(0, table.rowCount())
                        .mapToObj(row -> row(table, row))
                        .toList(),
                () -> csv(table));
        return Exits.DONE;
    }

    private static Map<String, Node> row(Table table, int row) {
        Map<String, Node> cells = new LinkedHashMap<>();
        table.columns().forEach(column -> cells.put(column.name(), Nodes.facts(column.get(row))));
        return cells;
    }

    private static String csv(Table table) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CsvFiles.write(table, bytes);
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
