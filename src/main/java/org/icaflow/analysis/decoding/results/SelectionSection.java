package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.icaflow.analysis.decoding.KeptColumns;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.results.Comparison.FoldSelections;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.science.select.Criterion;
import org.icaflow.science.select.Selected;

/** How the searches went in the folds of the headline's protocol, and how far the folds agree. */
record SelectionSection(Comparison comparison) {
    private static final int MOST_FOLDS = 6;
    private static final int CURVES_IN_SIGHT = 2;
    private static final int FAVOURITES = 3;

    Section write() {
        PrimaryOutcome headline = comparison.headline();
        List<FoldSelections> selections = comparison.selections().stream()
                .filter(some -> some.protocol() == headline.protocol())
                .toList();
        List<Block> blocks = new ArrayList<>();
        if (selections.stream().anyMatch(some -> some.chosen().size() > 1)) {
            blocks.add(stability(selections));
        }
        List<Figure> curves = selections.stream()
                .filter(some -> some.chosen().stream().anyMatch(SelectionSection::hasPath))
                .sorted(Comparator.comparing(
                        some -> !some.selection().equals(headline.method().select())))
                .map(SelectionSection::curve)
                .toList();
        int inSight = Math.min(curves.size(), CURVES_IN_SIGHT);
        if (inSight > 0) {
            blocks.add(new Block.Gallery(curves.subList(0, inSight)));
        }
        if (inSight < curves.size()) {
            Block others = new Block.Gallery(curves.subList(inSight, curves.size()));
            blocks.add(new Block.Folded("The curves of the other searches", List.of(others)));
        }
        return new Section("The searches", blocks);
    }

    private NumberedTable stability(List<FoldSelections> selections) {
        List<List<Cell>> rows = selections.stream()
                .map(some -> List.of(
                        Cell.text(some.inputs().word() + ", " + Method.describe(some.selection())),
                        Cell.number(sizes(some)),
                        Cell.fixed(some.stability(), 2),
                        Cell.text(favourites(some))))
                .toList();
        return new NumberedTable(
                "stability",
                "How far the folds agree",
                "Stability is the mean share of features that two folds have in common (the Jaccard index): 1 when all"
                        + " choose alike, 0 when none do. Many features are near copies, so a low figure can go with a"
                        + " steady choice of electrode.",
                List.of("Selection", "Features", "Stability", "Chosen in most folds"),
                rows);
    }

    private static String sizes(FoldSelections some) {
        int[] sizes = some.chosen().stream()
                .mapToInt(chosen -> chosen.names().size())
                .sorted()
                .toArray();
        int most = sizes[sizes.length - 1];
        return sizes[0] == most ? Integer.toString(most) : sizes[0] + " to " + most;
    }

    private static String favourites(FoldSelections some) {
        List<String> names = some.chosen().stream()
                .flatMap(chosen -> chosen.names().stream())
                .distinct()
                .filter(name -> 2 * some.foldsWith(name) > some.chosen().size())
                .sorted(Comparator.comparingInt(name -> -some.foldsWith(name)))
                .toList();
        return names.isEmpty() ? "none" : Prose.list(names, FAVOURITES);
    }

    private static boolean hasPath(KeptColumns chosen) {
        Selected selected = chosen.selected();
        return selected != null && selected.pathSizes().length > 1;
    }

    private static Figure curve(FoldSelections some) {
        Chart chart = some.selection().criterion() == Criterion.NEAREST_NEIGHBOUR
                ? new Chart("Features", Scale.WHOLE, "Nearest-neighbour accuracy", Scale.PERCENT)
                : new Chart("Features", Scale.WHOLE, "Inter-intra distance", Scale.LINEAR).includeY(0);
        int folds = some.chosen().size();
        for (int fold = 0; fold < Math.min(folds, MOST_FOLDS); fold++) {
            Selected selected = some.chosen().get(fold).selected();
            if (selected != null) {
                String name = folds > 1 ? "fold " + some.fits().get(fold).foldName() : "";
                chart.line(
                        name,
                        Arrays.stream(selected.pathSizes()).asDoubleStream().toArray(),
                        selected.pathScores());
            }
        }
        String search = Method.describe(some.selection());
        String caption = "The criterion on the training data, along the search's path. Kept: " + sizes(some) + "."
                + (folds > MOST_FOLDS ? " The first " + MOST_FOLDS + " of " + folds + " folds are drawn." : "");
        return new Figure(
                "curve-" + some.inputs().word() + "-" + search,
                Prose.capitalised(search) + " on the " + some.inputs().title(),
                caption,
                chart.draw());
    }
}
