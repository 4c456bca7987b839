package org.icaflow.science.validate.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.base.Bibliography;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.FoldChoice;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/** As in Vavrecka et al.: everything but the classifier sees all segments, and the folds are of segments. */
public final class PaperProtocol implements Protocol {
    @Override
    public String word() {
        return "paper";
    }

    @Override
    public boolean isHeldOut() {
        return false;
    }

    @Override
    public boolean splitsPeople() {
        return false;
    }

    /** As in the paper, outliers are gone before the folds are made, and so are not tested either. */
    @Override
    public List<Split> splits(RowOrigins layout, Labels labels, int[] foldOf, int[] trainable, int[] tested) {
        return IntStream.range(0, Indices.groupCount(foldOf))
                .mapToObj(fold -> split(
                        layout,
                        labels,
                        Arrays.stream(trainable)
                                .filter(row -> foldOf[row] != fold)
                                .toArray(),
                        Arrays.stream(trainable)
                                .filter(row -> foldOf[row] == fold)
                                .toArray()))
                .toList();
    }

    @Override
    public int @Nullable [] neighbourhoods(RowOrigins layout, int[] training) {
        return null;
    }

    @Override
    public int[] groups(RowOrigins layout) {
        return IntStream.range(0, layout.rows()).toArray();
    }

    @Override
    public int foldCount(StudyCounts study, FoldChoice choice) {
        return choice.count(study.subjects().size());
    }

    @Override
    public List<String> problems(StudyCounts study, FoldChoice choice, int folds, boolean nested) {
        return study.rows() >= folds
                ? List.of()
                : List.of("The study has " + Words.count(study.rows(), "row") + ", too few for " + folds
                        + " folds. Lower validate.folds.");
    }

    @Override
    public String unit() {
        return "segment";
    }

    @Override
    public String title() {
        return "paper protocol";
    }

    @Override
    public String forWhom() {
        return "with nobody held out";
    }

    @Override
    public String methodsSentence(StudyCounts study, int folds, String rows, Bibliography bibliography) {
        return "Under the paper protocol " + bibliography.cite(Bibliography.VAVRECKA_KEY, Bibliography.VAVRECKA)
                + ", every step before the classifier saw all " + rows + ", and the classifier was tested by " + folds
                + "-fold cross-validation over " + rows + ", stratified by class.";
    }
}
