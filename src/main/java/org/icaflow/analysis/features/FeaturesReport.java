package org.icaflow.analysis.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.icaflow.analysis.publish.RowNames;
import org.icaflow.analysis.publish.StudyReport;
import org.icaflow.analysis.recording.quality.DataQuality;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;

/** The report of the route features: what was extracted, and the spectrum as a check that it looks like EEG. */
record FeaturesReport(FeatureView view, RowNames names, List<String> channels) {
    private static final List<String> BANDS = List.of("delta", "theta", "alpha", "beta", "gamma");

    static Report of(Outputs outputs, FeatureView view, RowNames names) {
        String finding = "Extracted " + Words.count(view.names().size(), "feature") + " for "
                + Words.count(view.layout().rows(), "segment") + " of "
                + Words.count(names.studyCounts().recordings().size(), "recording") + " from "
                + Words.count(names.studyCounts().subjects().size(), "subject") + ".";
        StudyReport study = new StudyReport(outputs, names);
        FeaturesReport report =
                new FeaturesReport(view, names, outputs.scope().get(Study.class).channels());
        List<Block> blocks = new ArrayList<>(
                List.of(
                        new Block.Paragraph(
                                study.summary()
                                        + " They are in features.csv and features.arff, a line for each segment. The ARFF file lacks the file, subject and start, which would give the label away. Weka's own cross-validation puts one person's segments into both training and test, so its errors are too low for new people; the route classify-table holds people out.")));
        // Z-scores within each subject have no spectrum left to show.
        if (!study.isNormalised() && report.hasBands()) {
            blocks.add(report.shares());
            blocks.addAll(report.maps());
        }
        List<Section> sections = List.of(
                new Section("The features", blocks),
                new DataQuality(outputs, names.layout().rows()).section(List.of(), ""));
        return new Report(finding, List.of(), sections, study.methods());
    }

    private boolean hasBands() {
        return !channels.isEmpty()
                && channels.stream()
                        .allMatch(channel -> BANDS.stream()
                                .allMatch(band -> column(channel, band).isPresent()));
    }

    private OptionalInt column(String channel, String band) {
        return IntStream.range(0, view.meanings().size())
                .filter(index -> view.meanings().get(index).electrodes().equals(List.of(channel))
                        && view.meanings().get(index).feature().equals(band + "-relative"))
                .findFirst();
    }

    private double[] values(String channel, String band) {
        return view.columns().column(column(channel, band).orElseThrow());
    }

    private NumberedTable shares() {
        List<String> headings = new ArrayList<>(List.of("Label", "Segments"));
        headings.addAll(BANDS);
        int[][] rowsOf = Indices.members(names.labels().classOf());
        List<List<Cell>> rows = new ArrayList<>();
        for (int label = 0; label < rowsOf.length; label++) {
            int[] own = rowsOf[label];
            String name = names.labels().classes().get(label);
            List<Cell> row =
                    new ArrayList<>(List.of(Cell.text(name.isEmpty() ? "(none)" : name), Cell.count(own.length)));
            for (String band : BANDS) {
                row.add(Cell.percent(Descriptive.mean(channels.stream()
                        .mapToDouble(channel -> Descriptive.mean(Indices.pick(values(channel, band), own)))
                        .toArray())));
            }
            rows.add(row);
        }
        return new NumberedTable(
                "band-shares", "Relative band power", "The mean over segments and channels.", headings, rows);
    }

    private List<Block> maps() {
        ScalpMap map = new ScalpMap(channels);
        List<Figure> figures = new ArrayList<>();
        for (String band : BANDS) {
            double[] means = channels.stream()
                    .mapToDouble(channel -> Descriptive.mean(values(channel, band)))
                    .toArray();
            double overall = Descriptive.mean(means);
            double[] points =
                    Arrays.stream(means).map(own -> 100 * (own - overall)).toArray();
            String caption = "Mean " + Numerals.percent(overall) + ".";
            figures.add(new Figure(
                    "relative-" + band, Prose.capitalised(band), caption, map.map("Percentage points", points)));
        }
        String text =
                "Each band's relative power by channel, in percentage points above or below its mean over the channels."
                        + " At rest, alpha is usually strongest at the back; a channel unlike its neighbours may be faulty.";
        return List.of(new Block.Paragraph(text), new Block.Gallery(figures));
    }
}
