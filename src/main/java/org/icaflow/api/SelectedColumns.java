package org.icaflow.api;

import static org.icaflow.base.BadInputException.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.ZScore;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.select.PreselectSettings;
import org.icaflow.science.select.Preselection;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Searches;
import org.icaflow.science.select.Selected;
import org.icaflow.science.select.Selection;
import org.icaflow.science.select.Training;
import org.icaflow.science.validate.Labels;

/** The columns of a table that best tell its classes apart. Select on training rows only. */
public final class SelectedColumns {
    record Settings(boolean standardise, PreselectSettings preselect, Selection select) {
        static final Settings DEFAULT = new Settings(true, PreselectSettings.DEFAULT, Selection.DEFAULT);
    }

    private final int[] candidates;
    private final Selected selected;

    private SelectedColumns(Matrix columns, Labels labels, int[] subjects, Settings settings) {
        int[] classes = labels.classOf();
        int classCount = labels.classes().size();
        Training all = new Training(Columns.of(columns), classes, classCount, subjects);
        Selection selection = settings.select();
        candidates = selection.search() == Search.NONE
                ? IntStream.range(0, columns.rows()).toArray()
                : Arrays.stream(Preselection.rank(all, selection.criterion(), settings.preselect(), subjects)
                                .columns())
                        .sorted()
                        .toArray();
        Training preselected = new Training(Columns.of(columns.rowsAt(candidates)), classes, classCount, subjects);
        selected = Searches.run(preselected, selection, Checkpoints.none());
    }

    /** With every row a subject of its own. */
    public static SelectedColumns of(double[][] rows, List<String> labels, String settings) {
        return of(
                rows,
                labels,
                IntStream.range(0, rows.length).mapToObj(Integer::toString).toList(),
                settings);
    }

    /**
     * @param rows observations by columns
     * @param labels each row's class
     * @param subjects each row's subject: no row has a nearest neighbour from its own
     * @param settings {@code standardise}, the section {@code preselect}, and {@code select} with one selection
     */
    public static SelectedColumns of(double[][] rows, List<String> labels, List<String> subjects, String settings) {
        return Arguments.checked(() -> {
            Settings given = Arguments.settings(Settings.class, settings);
            Matrix columns = Arguments.finiteMatrix(rows, "rows").transpose();
            require(
                    labels.size() == rows.length && subjects.size() == rows.length,
                    "each of the " + rows.length + " rows needs one label and one subject");
            Labels classes = Labels.of(labels);
            require(classes.classes().size() > 1, "the labels must name at least two classes");
            if (given.standardise()) {
                int[] all = IntStream.range(0, rows.length).toArray();
                Arrays.setAll(
                        columns.values(), i -> ZScore.of(columns.row(i), all).of(columns.row(i)));
            }
            return new SelectedColumns(columns, classes, Labels.of(subjects).classOf(), given);
        });
    }

    /** Indices from 0: in the order of choice after a forward search, and else rising. */
    public int[] columns() {
        return Indices.pick(candidates, selected.columns());
    }

    /** The criterion of those columns. */
    public double score() {
        return selected.score();
    }

    public List<String> warnings() {
        return selected.warnings();
    }
}
