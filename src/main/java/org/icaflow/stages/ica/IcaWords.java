package org.icaflow.stages.ica;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.base.Words;
import org.icaflow.engine.Scope;
import org.icaflow.ica.IcaSettings;
import org.icaflow.ica.IcaSettings.Algorithm;
import org.icaflow.order.Estimate;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.report.Citation;
import org.icaflow.report.Methods;
import org.icaflow.report.Prose;
import org.icaflow.report.SignalMethods;
import org.icaflow.study.Study;

/** How the reports and progress lines name an ICA. */
final class IcaWords {
    private IcaWords() {}

    /** Such as "FastICA symmetric tanh". */
    static String name(IcaSettings settings) {
        IcaSettings ica = settings.resolved();
        String approach = ica.algorithm() == Algorithm.FASTICA ? " " + Words.of(ica.approach()) : "";
        boolean chosen = ica.algorithm() == Algorithm.FASTICA || ica.algorithm() == Algorithm.EFICA;
        return ica.algorithm().title() + approach + (chosen ? " " + nonlinearity(ica) : "");
    }

    static String nonlinearity(IcaSettings ica) {
        IcaSettings.Nonlinearity used = ica.resolved().nonlinearity();
        return used == null ? "" : Words.of(used);
    }

    /** The method, with what tells this item from the pipeline's others of that method. */
    static String name(Estimate estimate, Pipeline pipeline) {
        List<Estimate> same = pipeline.estimate().stream()
                .distinct()
                .filter(other -> other.method() == estimate.method())
                .toList();
        List<List<Enum<?>>> overrides = same.stream().map(IcaWords::overrides).toList();
        List<String> words = new ArrayList<>(List.of(Words.of(estimate.method())));
        overrides(estimate).forEach(word -> words.add(Words.of(word)));
        if (overrides.indexOf(overrides(estimate)) != overrides.lastIndexOf(overrides(estimate))) {
            words.add("#" + (same.indexOf(estimate) + 1));
        }
        return String.join(" ", words);
    }

    private static List<Enum<?>> overrides(Estimate estimate) {
        List<Enum<?>> overrides = new ArrayList<>();
        for (Enum<?> word : new Enum<?>[] {
            estimate.algorithm(), estimate.approach(), estimate.nonlinearity(), estimate.correlation()
        }) {
            if (word != null) {
                overrides.add(word);
            }
        }
        return overrides;
    }

    /** Such as "FastICA symmetric tanh (Hyvärinen, 1999) after whitening". */
    static String cited(IcaSettings ica, Methods methods) {
        return cited(List.of(ica), methods);
    }

    /** Cites each algorithm once, however many of its variants there are. */
    static String cited(List<IcaSettings> variants, Methods methods) {
        Set<Algorithm> seen = EnumSet.noneOf(Algorithm.class);
        Map<String, String> names = new LinkedHashMap<>();
        for (IcaSettings ica : variants) {
            String citation = seen.add(ica.algorithm()) ? " " + methods.cite(Citation.of(ica.algorithm())) : "";
            names.putIfAbsent(name(ica), name(ica) + citation);
        }
        List<String> decorrelations = variants.stream()
                .map(ica -> Words.of(ica.decorrelation()))
                .distinct()
                .toList();
        return Prose.list(List.copyOf(names.values()))
                + (names.size() > 1 ? ", each after " : " after ")
                + Prose.list(decorrelations);
    }

    /** Opens a methods paragraph with the data and their preprocessing. */
    static Methods data(Scope scope) {
        Study study = scope.get(Study.class);
        Pipeline pipeline = scope.get(Pipeline.class);
        String kind = pipeline.data().simulate() == null ? "recording" : "simulated recording";
        Methods methods = new Methods()
                .say("The data were " + Words.count(study.members().size(), kind) + " of "
                        + Words.count(study.channels().size(), "channel") + ".");
        String preprocessing = SignalMethods.preprocessing(pipeline.preprocess());
        return preprocessing.isEmpty() ? methods : methods.say(preprocessing);
    }

    /** "18", or "16 to 19". */
    static String range(List<Integer> values) {
        var all = values.stream().mapToInt(Integer::intValue).summaryStatistics();
        return all.getMin() == all.getMax() ? Integer.toString(all.getMin()) : all.getMin() + " to " + all.getMax();
    }
}
