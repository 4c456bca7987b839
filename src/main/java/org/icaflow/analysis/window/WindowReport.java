package org.icaflow.analysis.window;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.icaflow.analysis.ica.IcaMethods;
import org.icaflow.analysis.ica.results.Presentation;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.window.WindowCurves.Separated;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Decorrelation;
import org.icaflow.science.window.WindowLength.Performance;
import org.icaflow.science.window.WindowLengthSettings;

/** What the route window-length found, in words, tables and curves. */
record WindowReport(List<WindowCurves> all, Outputs outputs) {
    private Scope scope() {
        return outputs.scope();
    }

    /** The samples that Korats et al. give for their threshold, by channels. */
    private static final Map<Integer, Integer> PUBLISHED = Map.of(6, 1000, 12, 1800, 18, 2800);

    /** The performance index under which Korats et al. call a separation reliable. */
    private static final double RELIABLE_INDEX = 0.1;

    Report report() {
        List<List<WindowCurves>> byGroup = List.copyOf(all.stream()
                .collect(Collectors.groupingBy(WindowCurves::name, LinkedHashMap::new, Collectors.toList()))
                .values());
        List<Section> sections = List.of(
                Section.of("Shortest reliable window", table()),
                new Section(
                        "Curves",
                        Presentation.eachDrawn(byGroup, group -> group.get(0).name(), WindowReport::figures)));
        return new Report(isRecorded() ? recordedFinding() : mixtureFinding(), cautions(), sections, methods());
    }

    private boolean isRecorded() {
        return all.get(0).isRecorded();
    }

    private String mixtureFinding() {
        List<String> answers = all.stream()
                .map(one ->
                        (Double.isNaN(one.measured()) ? "no length tried" : Numerals.plain(one.measured()) + " samples")
                                + " for " + one.plan().channels() + " channels")
                .toList();
        return "The likelihood of the covariance reaches "
                + Numerals.plain(all.get(0).target()) + " at " + Prose.list(answers) + ".";
    }

    /** Speaks of the data that need the longest by the rule, and among those as measured. */
    private String recordedFinding() {
        WindowCurves most = Collections.max(
                all,
                Comparator.<WindowCurves>comparingDouble(one -> one.byRule() / one.rate())
                        .thenComparingDouble(one -> one.measured() / one.rate()));
        double[] lengths = most.lengths();
        String measured = Double.isNaN(most.measured())
                ? "no window of up to " + seconds(lengths[lengths.length - 1], most) + " s matches the whole"
                : "windows match the whole from " + seconds(most.measured(), most) + " s";
        return "The " + most.plan().channels() + " channels of " + most.name() + " need at least "
                + seconds(most.byRule(), most) + " s (" + most.byRule() + " samples) for a reliable ICA"
                + (all.size() > 1 ? ", the most in the table" : "") + ". Measured on the recording itself, " + measured
                + ".";
    }

    private static String seconds(double samples, WindowCurves curves) {
        return Numerals.fixed(samples / curves.rate(), 1);
    }

    private List<String> cautions() {
        return isRecorded()
                ? List.of("The rule is a lower bound: it assumes independent samples of a stationary signal, and EEG"
                        + " is neither. The measured figures take the whole recording as the truth, which flatters long"
                        + " windows.")
                : List.of();
    }

    NumberedTable table() {
        List<String> headings =
                new ArrayList<>(List.of("data", "channels", "samples", "seconds", "rule: samples", "rule: seconds"));
        if (!isRecorded() && all.get(0).target() == FixedOrderIca.RELIABLE_LIKELIHOOD) {
            headings.add("Korats et al.");
        }
        List<List<Cell>> rows =
                all.stream().map(one -> row(one).subList(0, headings.size())).toList();
        String caption = "Samples and seconds are measured; a dash means that no window tried was long enough. The"
                + " rule is n (n + 1) / (-2 ln likelihood) for rank n, which is 9.75 n (n + 1) at 0.95.";
        return new NumberedTable("shortest-window", "The shortest reliable window", caption, headings, rows);
    }

    private static List<Cell> row(WindowCurves one) {
        Integer published = PUBLISHED.get(one.plan().channels());
        return List.of(
                Cell.text(one.name()),
                Cell.count(one.plan().channels()),
                Cell.fixed(one.measured(), 0).emphasised(),
                Cell.number(seconds(one.measured(), one)),
                Cell.count(one.byRule()),
                Cell.number(seconds(one.byRule(), one)),
                Cell.fixed(published == null ? Double.NaN : published, 0));
    }

    private static List<Block> figures(List<WindowCurves> group) {
        String name = group.get(0).name();
        Chart likelihood = new Chart("Samples in the window", Scale.LOG, "Likelihood", Scale.LINEAR)
                .level("", group.get(0).target())
                .includeY(0)
                .includeY(1);
        List<Figure> figures = new ArrayList<>();
        for (WindowCurves one : group) {
            likelihood.line(
                    one.plan().channels() + " channels",
                    one.lengths(),
                    one.likelihoods().values());
            one.separated().stream()
                    .map(separated -> separated.ica().decorrelation())
                    .distinct()
                    .forEach(decorrelation -> figures.add(indices(one, decorrelation)));
        }
        String caption =
                "1 means that a window's covariance equals the true one; above the dashed line it is reliable.";
        return List.of(
                new Figure(name + "-likelihood", "Covariance of " + name, caption, likelihood.draw()),
                new Block.Gallery(figures));
    }

    private static Figure indices(WindowCurves one, Decorrelation decorrelation) {
        Chart chart = new Chart("Samples in the window", Scale.LOG, "Performance index", Scale.LOG)
                .level("reliable", RELIABLE_INDEX);
        for (Separated separated : one.separated()) {
            if (separated.ica().decorrelation() == decorrelation) {
                double[] means = separated.byLength().stream()
                        .mapToDouble(Performance::mean)
                        .toArray();
                chart.line(separated.ica().algorithm().title(), one.lengths(), means);
            }
        }
        int channels = one.plan().channels();
        return new Figure(
                one.name() + "-index-" + channels + "-" + Words.of(decorrelation),
                "Separation of " + channels + " channels after " + Words.of(decorrelation),
                "0 is a perfect separation." + (one.separated().size() > 1 ? " Lines that agree hide each other." : ""),
                chart.draw());
    }

    private Methods methods() {
        WindowLengthSettings settings = scope().get(Pipeline.class).windowLength();
        Methods methods = isRecorded()
                ? IcaMethods.data(outputs)
                        .say("Windows were spread evenly over each recording, whose own covariance and ICA stood in"
                                + " for the truth.")
                : new Methods().say("Each window was a new random mixture of as many white sources as channels.");
        List<IcaSettings> variants =
                all.get(0).separated().stream().map(Separated::ica).toList();
        return methods.about(Methods.Topic.ANALYSIS)
                .say("The Riemannian likelihood of the covariance " + methods.cite(Citation.WINDOW_LENGTH)
                        + " was averaged over " + Words.count(settings.draws(), "window")
                        + " of each length, and interpolated to where it reaches "
                        + Numerals.plain(settings.likelihood())
                        + ".")
                .say("The performance index was averaged over " + Words.count(settings.repeats(), "window") + ", for "
                        + IcaMethods.cited(variants, methods) + ".");
    }
}
