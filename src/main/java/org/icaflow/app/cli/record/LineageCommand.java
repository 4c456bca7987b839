package org.icaflow.app.cli.record;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.icaflow.app.audit.Lineage;
import org.icaflow.app.audit.LineageDot;
import org.icaflow.app.audit.LineageTree;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "lineage", description = "Traces a stage, or one row of the results, back to files.")
public final class LineageCommand implements Callable<Integer> {
    enum Format {
        TREE,
        JSON,
        DOT
    }

    @Parameters(index = "0", paramLabel = "RUN", description = "A run's id, its first characters, or the word last.")
    private String run;

    @Parameters(index = "1", arity = "0..1", paramLabel = "STAGE", description = "Default: the last stages")
    private @Nullable String stage;

    @Option(
            names = "--row",
            paramLabel = "N",
            description = "Starts from this row of results.csv; 1 is below the header.")
    private @Nullable Integer row;

    @Option(
            names = "--where",
            paramLabel = "LABEL=VALUE",
            description =
                    "Starts from the units with this label, such as fold=2. Repeat it, or join several with commas.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "tree, json, or dot for Graphviz. Default: tree")
    private Format format = Format.TREE;

    @Option(names = "--units", description = "Draws each unit, in place of folding those of a stage into one.")
    private boolean units;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        BadInputException.require(row == null || where.isEmpty(), "Give either --row or --where.");
        Lineage lineage;
        try (Store store = common.readStore()) {
            Recorded recorded = Recorded.of(store, run);
            lineage = row == null ? Lineage.of(recorded, stage, labels()) : Lineage.ofRow(recorded, store, row, stage);
        }
        common.json |= format == Format.JSON;
        common.print(
                lineage, () -> format == Format.DOT ? LineageDot.of(lineage, units) : LineageTree.of(lineage, units));
        return Exits.DONE;
    }

    private Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>();
        for (String given : where) {
            // A comma that a space follows, or no "label=", is part of a value, as in a variant's label.
            for (String pair : given.split(",(?=[\\w-]+=)", -1)) {
                int equals = pair.indexOf('=');
                BadInputException.require(equals > 0, "--where " + pair + ": write LABEL=VALUE, as in --where fold=2");
                labels.put(pair.substring(0, equals), pair.substring(equals + 1));
            }
        }
        return labels;
    }
}
