package org.icaflow.analysis.ica.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.analysis.ica.IcaMethods;
import org.icaflow.analysis.ica.clean.CleanPickStage.Picked;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Section;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.ica.CleaningSettings;
import org.icaflow.science.ica.clean.BeforeAndAfter;
import org.icaflow.science.ica.clean.Cleaning.Removed;
import org.icaflow.science.ica.labels.ComponentLabel;

/** Shows what cleaning removed, in the results of any route. */
public final class CleaningResults {
    private static final int MOST_MAPS = 60;

    private CleaningResults() {}

    /** @param reference the channel that it follows best, or empty */
    private record Removal(String file, Removed component, String reference, ComponentLabel label) {}

    /** Adds cleaning.csv, a section and a sentence of methods, if the route cleaned anything. */
    public static Published addTo(Published published, Outputs outputs) {
        // Where each class is fitted alone, a recording stands in several branches.
        Map<String, Outputs.Made<Picked>> byFile = new LinkedHashMap<>();
        outputs.all(Picked.class)
                .forEach(made ->
                        byFile.putIfAbsent(made.scope().get(Member.class).name(), made));
        List<Outputs.Made<Picked>> picks = List.copyOf(byFile.values());
        if (picks.isEmpty()) {
            return published;
        }
        List<Removal> removals =
                picks.stream().flatMap(made -> removals(made).stream()).toList();
        List<String> channels = outputs.scope().get(Study.class).channels();
        Pipeline pipeline = outputs.scope().get(Pipeline.class);
        describe(pipeline, removals.size(), published.report().methods());
        Published extended =
                published.withFile(file(removals, channels)).withSection(section(removals, picks, channels));
        return pipeline.clean().namesNumbers()
                        && Sampling.isSelective(pipeline)
                        && !pipeline.clean().fitsSegments()
                ? extended.withWarning(
                        "clean numbers the components of whole recordings, while the route ica shows those of the segments when"
                                + " segment.events or segment.reject is set. If you read the numbers from such a run, set clean.fit: segments.")
                : extended;
    }

    private static List<Removal> removals(Outputs.Made<Picked> made) {
        Picked picked = made.value();
        String file = made.scope().get(Member.class).name();
        List<Removed> removed = picked.cleaning().removed();
        return IntStream.range(0, removed.size())
                .mapToObj(i -> new Removal(
                        file,
                        removed.get(i),
                        removed.get(i).reference() < 0
                                ? ""
                                : picked.references().get(removed.get(i).reference()),
                        Objects.requireNonNull(picked.labels()).get(i)))
                .toList();
    }

    private static ResultFile file(List<Removal> removals, List<String> channels) {
        ResultRows<Removal> rows = new ResultRows<>(removals)
                .text("file", Removal::file)
                .whole("component", one -> one.component.number())
                .text("reference", Removal::reference)
                .number("correlation", one -> one.reference.isEmpty() ? Double.NaN : one.component.correlation())
                .number("variance_share", one -> one.component.varianceShare());
        return ResultFile.csv(
                "cleaning.csv",
                Presentation.byChannel(rows, channels, one -> one.component.pattern())
                        .text("kind", one -> Words.of(one.label.kind()))
                        .text("reason", one -> one.label.reason())
                        .table());
    }

    private static Section section(List<Removal> removals, List<Outputs.Made<Picked>> picks, List<String> channels) {
        ScalpMap map = new ScalpMap(channels);
        List<Figure> maps = removals.stream()
                .limit(MOST_MAPS)
                .map(one -> new Figure(
                        one.file + "-removed-" + one.component.number(),
                        one.file + ", component " + one.component.number(),
                        caption(one),
                        map.map(ComponentFigures.PATTERN, one.component.pattern())))
                .toList();
        String text = "Cleaning removed " + Words.count(removals.size(), "component") + " from "
                + Words.count(picks.size(), "recording") + "; cleaning.csv lists them. Check that each map looks like"
                + " an artefact: one that does not has taken brain signal with it.";
        List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(text), new Block.Gallery(maps)));
        List<Outputs.Made<Picked>> changed =
                picks.stream().filter(made -> made.value().effect() != null).toList();
        Function<Outputs.Made<Picked>, String> file =
                made -> made.scope().get(Member.class).name();
        if (!changed.isEmpty()) {
            blocks.addAll(Presentation.eachDrawn(
                    changed,
                    file,
                    made -> beforeAndAfter(
                            file.apply(made),
                            Objects.requireNonNull(made.value().effect()),
                            channels)));
        }
        return new Section("Cleaning", blocks);
    }

    private static List<Block> beforeAndAfter(String file, BeforeAndAfter effect, List<String> channels) {
        String title = file + ", " + channels.get(effect.channel());
        double[] seconds = IntStream.range(0, effect.before().length)
                .mapToDouble(t -> t * effect.step())
                .toArray();
        Chart signal = new Chart("Seconds", Scale.LINEAR, "Microvolts", Scale.LINEAR)
                .line("before", seconds, effect.before())
                .line("after", seconds, effect.after());
        Chart spectrum = new Chart("Frequency (Hz)", Scale.LINEAR, "Squared microvolts per Hz", Scale.LOG);
        Presentation.withSpectrum(spectrum, "before", effect.spectrumBefore());
        Presentation.withSpectrum(spectrum, "after", effect.spectrumAfter());
        return List.of(new Block.Gallery(List.of(
                new Figure(
                        file + "-cleaned",
                        title + ", before and after cleaning",
                        "The channel that changed most, around the largest change.",
                        signal.draw()),
                new Figure(
                        file + "-cleaned-spectrum",
                        title + ", spectrum before and after cleaning",
                        "Over the whole recording.",
                        spectrum.draw()))));
    }

    private static String caption(Removal one) {
        String share = "Automatic label: " + Words.of(one.label.kind()) + ". Variance: "
                + Numerals.percent(one.component.varianceShare());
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
        if (!clean.removedKinds().isEmpty()) {
            reasons.add("were labelled "
                    + String.join(
                            " or ", clean.removedKinds().stream().map(Words::of).toList())
                    + " by automatic rules on their topography, spectrum, time course and dipole");
        }
        Double highpass = pipeline.ica().highpass();
        String fitted = (clean.fitsSegments() ? ", fitted to the segments that were kept" : "")
                + (highpass == null ? "" : ", on a copy high-pass filtered at " + Words.number(highpass) + " Hz");
        if (clean.namesNumbers()) {
            reasons.add("were named by number");
        }
        methods.about(Methods.Topic.PREPROCESSING)
                .say("As the last step of the preprocessing, each recording was decomposed by "
                        + IcaMethods.cited(pipeline.ica(), methods) + fitted + ", and the components that "
                        + String.join(" or ", reasons)
                        + " were removed (" + removed + " in all).");
    }
}
