package org.icaflow.app.cli.record;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.icaflow.app.audit.Difference;
import org.icaflow.app.audit.RecordText;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.audit.TableChanges;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.engine.Scope;
import org.icaflow.engine.settings.Change;
import org.icaflow.engine.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "Shows how two runs differ in settings, route, inputs, versions and results.")
public final class DiffCommand implements Callable<Integer> {
    private static final int MOST_LINES = 6;

    @Parameters(index = "0", paramLabel = "RUN", description = "A run's id, its first characters, or the word last.")
    private String before;

    @Parameters(index = "1", paramLabel = "RUN", description = "The run to set beside it.")
    private String after;

    @Option(names = "--all", description = "Lists all the rows and cells that differ, not the first few of each file.")
    private boolean all;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Difference difference;
        try (Store store = common.readStore()) {
            difference = Difference.between(Recorded.of(store, before), Recorded.of(store, after), store);
        }
        common.print(difference, () -> text(difference).stripTrailing() + "\n");
        return Exits.DONE;
    }

    private String text(Difference difference) {
        if (difference.same()) {
            return "Runs " + difference.before() + " and " + difference.after()
                    + " have the same settings, route, inputs, versions and results.";
        }
        TextTable stages = new TextTable();
        difference
                .stages()
                .forEach(stage -> stages.row(
                        stage.stage(),
                        stage.onlyBefore() + " gone, " + stage.onlyAfter() + " new, " + stage.shared() + " the same"));
        // The main table is what the reader came for.
        List<String> results = difference.results().stream()
                .sorted(Comparator.comparing(file -> !file.file().equals("results.csv")))
                .flatMap(this::result)
                .toList();
        return "From run " + difference.before() + " to run " + difference.after() + "\n\n"
                + section(
                        "Settings",
                        difference.settings().stream().map(Change::toString).toList())
                + section("Route", difference.route())
                + section(
                        "Inputs",
                        difference.inputs().stream().map(DiffCommand::line).toList())
                + section(
                        "Versions",
                        difference.versions().stream().map(Change::toString).toList())
                + RecordText.section("Outputs of the stages", stages)
                + section("Results", results);
    }

    private static String section(String heading, List<String> lines) {
        return lines.isEmpty() ? heading + ": the same\n\n" : RecordText.section(heading, lines);
    }

    private static String line(Difference.FileChange file) {
        return file.file() + ": "
                + switch (file.change()) {
                    case ADDED, REMOVED -> Words.of(file.change());
                    case RENAMED -> "renamed from " + file.before();
                    case CHANGED ->
                        "changed (sha256 " + RecordText.hash(file.before()) + " -> " + RecordText.hash(file.after())
                                + ")";
                };
    }

    private Stream<String> result(Difference.FileChange file) {
        TableChanges table = file.table();
        if (table == null) {
            return Stream.of(line(file));
        }
        List<String> lines = new ArrayList<>();
        Map<Map<String, String>, List<String>> byRow = new LinkedHashMap<>();
        table.cells()
                .forEach(cell -> byRow.computeIfAbsent(cell.row(), row -> new ArrayList<>())
                        .add(cell.column() + " " + values(cell)));
        byRow.forEach((row, cells) -> lines.add(Scope.describe(row) + ": " + String.join(", ", few(cells))));
        table.rowsRemoved().forEach(row -> lines.add("- " + Scope.describe(row)));
        table.rowsAdded().forEach(row -> lines.add("+ " + Scope.describe(row)));
        table.columnsRemoved().forEach(column -> lines.add("- the column " + column));
        table.columnsAdded().forEach(column -> lines.add("+ the column " + column));
        String summary = lines.isEmpty()
                ? "the same cells in another order"
                : Words.count(table.cellsChanged(), "cell") + " changed, "
                        + Words.count(table.rowsRemoved().size(), "row") + " removed, "
                        + table.rowsAdded().size() + " added";
        return Stream.concat(
                Stream.of(file.file() + ": " + summary), few(lines).stream().map(line -> "  " + line));
    }

    private List<String> few(List<String> lines) {
        return all ? lines : RecordText.atMost(MOST_LINES, lines);
    }

    /** Rounded to four digits, unless that would hide the difference. */
    private static String values(TableChanges.Cell cell) {
        String old = rounded(cell.before());
        String now = rounded(cell.after());
        return old.equals(now) ? cell.before() + " -> " + cell.after() : old + " -> " + now;
    }

    private static String rounded(String cell) {
        if (cell.isEmpty()) {
            return "(empty)";
        }
        return cell.matches("-?\\d+\\.\\d+([eE][-+]?\\d{1,3})?")
                ? new BigDecimal(cell).round(new MathContext(4)).toString()
                : cell;
    }
}
