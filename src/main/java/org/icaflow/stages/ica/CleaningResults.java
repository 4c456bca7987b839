package org.icaflow.stages.ica;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import org.icaflow.ica.Cleaning.Removed;
import org.icaflow.ica.CleaningSettings;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Methods;
import org.icaflow.report.Numerals;
import org.icaflow.report.Report;
import org.icaflow.report.ScalpMap;
import org.icaflow.report.Section;
import org.icaflow.stages.Published;
import org.icaflow.stages.ResultFile;
import org.icaflow.stages.Rows;
import org.icaflow.stages.ica.CleanPickStage.Picked;
import org.icaflow.study.Member;
import org.icaflow.study.Study;

/** Shows what cleaning removed, in the results of any route. */
public final class CleaningResults {
    private static final int MOST_MAPS = 60;

    private CleaningResults() {}

    /** @param reference the channel that it follows best, or empty */
    private record Removal(String file, Removed component, String reference) {}

    /** Adds cleaning.csv, a section and a sentence of methods, if the route cleaned anything. */
    public static Published addTo(Published published, Outputs outputs) {
        List<Outputs.Made<Picked>> picks = outputs.all(Picked.class);
        if (picks.isEmpty()) {
            return published;
        }
        List<Removal> removals =
                picks.stream().flatMap(made -> removals(made).stream()).toList();
        List<String> channels = outputs.scope().get(Study.class).channels();
        List<ResultFile> files = new ArrayList<>(published.files());
        files.add(file(removals, channels));
        Report report = published.report();
        List<Section> sections = new ArrayList<>(report.sections());
        sections.add(section(removals, picks.size(), channels));
        describe(outputs.scope().get(Pipeline.class), removals.size(), report.methods());
        Report extended = new Report(report.finding(), report.cautions(), sections, report.methods());
        return new Published(files, extended, published.text(), published.summary(), published.headline());
    }

    private static List<Removal> removals(Outputs.Made<Picked> made) {
        Picked picked = made.value();
        String file = made.scope().get(Member.class).name();
        return picked.cleaning().removed().stream()
                .map(one -> new Removal(
                        file,
                        one,
                        one.reference() < 0 ? "" : picked.references().get(one.reference())))
                .toList();
    }

    private static ResultFile file(List<Removal> removals, List<String> channels) {
        Rows<Removal> rows = new Rows<>(removals)
                .text("file", Removal::file)
                .whole("component", one -> one.component.number())
                .text("reference", Removal::reference)
                .number("correlation", one -> one.reference.isEmpty() ? Double.NaN : one.component.correlation())
                .number("variance_share", one -> one.component.varianceShare());
        return ResultFile.csv(
                "cleaning.csv",
                Presentation.byChannel(rows, channels, one -> one.component.pattern())
                        .table());
    }

    private static Section section(List<Removal> removals, int recordings, List<String> channels) {
        ScalpMap map = new ScalpMap(channels);
        List<Figure> maps = removals.stream()
                .limit(MOST_MAPS)
                .map(one -> new Figure(
                        one.file + "-removed-" + one.component.number(),
                        one.file + ", component " + one.component.number(),
                        caption(one),
                        map.weights(one.component.pattern())))
                .toList();
        String text = "Cleaning removed " + Words.count(removals.size(), "component") + " from "
                + Words.count(recordings, "recording") + "; cleaning.csv lists them. Check that each map looks like"
                + " an artifact: one that does not has taken brain signal with it.";
        return Section.of("Cleaning", new Block.Paragraph(text), new Block.Gallery(maps));
    }

    private static String caption(Removal one) {
        String share = "Variance: " + Numerals.percent(one.component.varianceShare());
        return one.reference.isEmpty()
                ? share
                : share + "; r = " + Numerals.fixed(one.component.correlation(), 2) + " with " + one.reference;
    }

    private static void describe(Pipeline pipeline, int removed, Methods methods) {
        CleaningSettings clean = pipeline.clean();
        List<String> reasons = new ArrayList<>();
        if (!clean.correlate().isEmpty()) {
            reasons.add("correlated with " + String.join(" or ", clean.correlate()) + " by at least "
                    + Words.number(clean.threshold()) + " in absolute value");
        }
        if (!clean.components().isEmpty() || !clean.recordings().isEmpty()) {
            reasons.add("were named by number");
        }
        methods.say("As the last step of the preprocessing, each recording was decomposed by "
                + IcaWords.cited(pipeline.ica(), methods) + ", and the components that " + String.join(" or ", reasons)
                + " were removed (" + removed + " in all).");
    }
}
