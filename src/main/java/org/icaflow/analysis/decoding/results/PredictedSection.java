package org.icaflow.analysis.decoding.results;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Section;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.PredictedNumbers;

/** In a regression, the predicted numbers against the true ones. */
record PredictedSection(Comparison comparison) {
    Section write() {
        String title = "Predicted against true";
        String target = comparison.validation().pipeline().data().target();
        if (target == null) {
            return Section.of(title);
        }
        Labels labels = comparison.names().labels();
        Design design = labels.target().design(comparison.names().layout().timeline());
        PredictedNumbers numbers = PredictedNumbers.of(comparison.decisions(), labels, design.unitOf());
        DoubleSummaryStatistics range = Arrays.stream(numbers.truth()).summaryStatistics();
        double[] ends = {range.getMin(), range.getMax()};
        Chart chart = new Chart("True " + target, Scale.LINEAR, "Predicted " + target, Scale.LINEAR)
                .points("", numbers.truth(), numbers.predicted())
                .bundle("perfect prediction", List.of(ends), List.of(ends));
        String unit = design.level() == Design.Level.EVENT ? "trial" : Words.of(design.level());
        String caption = "Each point is a " + unit + " that the model had not seen"
                + (numbers.truth().length
                                < comparison
                                        .headline()
                                        .performance()
                                        .bySegment()
                                        .total()
                        ? ", with the mean prediction of its " + Terms.row(comparison) + "s"
                        : "")
                + ". Predictions shrink towards the mean. Each fold has its own mean, so r is taken within folds and can differ from that of these points.";
        return Section.of(
                title,
                new Block.Gallery(
                        List.of(new Figure("predicted", "Predicted against true " + target, caption, chart.draw()))));
    }
}
