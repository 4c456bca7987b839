package org.icaflow.analysis.ica;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.PreprocessStage;
import org.icaflow.analysis.recording.SignalMethods;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.order.Estimate;
import org.icaflow.science.signal.Preparation;

/** How the reports and progress lines name an ICA. */
public final class IcaMethods {
    private static final Citation SOBI = new Citation(
            "Belouchrani et al., 1997",
            "Belouchrani A, Abed-Meraim K, Cardoso J-F, Moulines E (1997). A blind source separation technique using"
                    + " second-order statistics. IEEE Transactions on Signal Processing 45(2), 434-444.");
    private static final Citation AMUSE = new Citation(
            "Tong et al., 1991",
            "Tong L, Liu R-W, Soon VC, Huang Y-F (1991). Indeterminacy and identifiability of blind identification."
                    + " IEEE Transactions on Circuits and Systems 38(5), 499-509.");

    private IcaMethods() {}

    /** Such as "FastICA symmetric tanh". */
    public static String name(IcaSettings settings) {
        IcaSettings ica = settings.resolved();
        String approach = ica.algorithm() == Algorithm.FASTICA ? " " + Words.of(ica.approach()) : "";
        boolean chosen = ica.algorithm() == Algorithm.FASTICA || ica.algorithm() == Algorithm.EFICA;
        return ica.algorithm().title() + approach + (chosen ? " " + nonlinearity(ica) : "");
    }

    public static String nonlinearity(IcaSettings ica) {
        IcaSettings.Nonlinearity used = ica.resolved().nonlinearity();
        return used == null ? "" : Words.of(used);
    }

    /** The method, with what tells this item from the pipeline's others of that method. */
    public static String name(Estimate estimate, Pipeline pipeline) {
        List<Estimate> same = pipeline.estimate().stream()
                .distinct()
                .filter(other -> other.method() == estimate.method())
                .toList();
        List<List<Enum<?>>> overrides = same.stream().map(IcaMethods::overrides).toList();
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
            estimate.algorithm(),
            estimate.approach(),
            estimate.nonlinearity(),
            estimate.correlation(),
            estimate.mixtures()
        }) {
            if (word != null) {
                overrides.add(word);
            }
        }
        return overrides;
    }

    /** Such as "FastICA symmetric tanh (Hyvärinen, 1999) after whitening". */
    public static String cited(IcaSettings ica, Methods methods) {
        return cited(List.of(ica), methods);
    }

    /** Cites each algorithm once, however many of its variants there are. */
    public static String cited(List<IcaSettings> variants, Methods methods) {
        Set<Algorithm> seen = EnumSet.noneOf(Algorithm.class);
        Map<String, String> names = new LinkedHashMap<>();
        for (IcaSettings ica : variants) {
            String citation = seen.add(ica.algorithm()) ? " " + methods.cite(citation(ica.algorithm())) : "";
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

    /** Opens Methods with the data and their preprocessing. */
    public static Methods data(Outputs outputs) {
        Scope scope = outputs.scope();
        Study study = scope.get(Study.class);
        Pipeline pipeline = scope.get(Pipeline.class);
        String kind = pipeline.data().simulate() == null ? "recording" : "simulated recording";
        Methods methods = new Methods()
                .say("The data were " + Words.count(study.members().size(), kind) + " of "
                        + Words.count(study.channels().size(), "channel") + ".");
        SignalMethods.preprocessing(
                methods.about(Methods.Topic.PREPROCESSING),
                outputs.all(Preparation.class).stream()
                        .filter(unit -> unit.stage() instanceof PreprocessStage)
                        .toList());
        return methods.about(Methods.Topic.ANALYSIS);
    }

    /** A sentence on the samples that were fitted, if they are not the whole recordings as preprocessed. */
    public static void sampling(Pipeline pipeline, boolean inSegments, Methods methods) {
        if (inSegments) {
            methods.say(SignalMethods.segments(pipeline.segment()))
                    .say("Only the samples of the segments that were kept entered the ICA, each once.");
        }
        Double highpass = pipeline.ica().highpass();
        if (highpass != null) {
            methods.say("ICA was fitted to a copy of the data that was high-pass filtered at "
                    + Numerals.plain(highpass) + " Hz.");
        }
    }

    /** "18", or "16 to 19". */
    public static String range(List<Integer> values) {
        var all = values.stream().mapToInt(Integer::intValue).summaryStatistics();
        return all.getMin() == all.getMax() ? Integer.toString(all.getMin()) : all.getMin() + " to " + all.getMax();
    }

    public static Citation citation(Algorithm algorithm) {
        return switch (algorithm) {
            case EFICA -> Citation.EFICA;
            case FASTICA -> Citation.FASTICA;
            case INFOMAX -> Citation.INFOMAX;
            case JADE -> Citation.JADE;
            case PICARD -> Citation.PICARD;
            case SOBI -> SOBI;
            case AMUSE -> AMUSE;
        };
    }
}
