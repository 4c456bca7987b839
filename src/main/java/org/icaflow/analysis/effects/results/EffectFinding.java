package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.report.Numerals;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.effects.Family;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.effects.Relabellings;

/** Says in the field's words where the classes differ, or how large a difference the study could have shown. */
record EffectFinding(EffectResults results) {
    private static final int MOST_PLACES = 4;

    private static final Citation HEDGES = new Citation(
            "Hedges and Olkin, 1985",
            "Hedges LV, Olkin I (1985). Statistical Methods for Meta-Analysis. Academic Press.");
    private static final Citation MAXIMUM = new Citation(
            "Nichols and Holmes, 2002",
            "Nichols TE, Holmes AP (2002). Nonparametric permutation tests for functional neuroimaging: a primer with examples. Human Brain Mapping 15(1).");
    private static final Citation DISCOVERY = new Citation(
            "Benjamini and Hochberg, 1995",
            "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful approach to multiple testing. Journal of the Royal Statistical Society B 57(1).");
    private static final Citation CLUSTERS = new Citation(
            "Maris and Oostenveld, 2007",
            "Maris E, Oostenveld R (2007). Nonparametric statistical testing of EEG- and MEG-data. Journal of Neuroscience Methods 164(1).");

    String sentences() {
        StudyStructure design = results.design();
        if (!design.observations().isTestable()) {
            return "Single features could not be tested, since that needs at least two people, recordings or blocks of events in each class.";
        } else if (results.ranked().isEmpty()) {
            return "No feature varies between the " + design.units() + ", so none could be tested.";
        }
        List<String> sentences = new ArrayList<>();
        Effect strongest = results.ranked().get(0);
        Optional<EffectResults.FoundCluster> cluster =
                results.clusters().stream().findFirst().filter(EffectResults.FoundCluster::survives);
        Optional<String> omnibus = Optional.empty();
        if (strongest.survives()) {
            List<Effect> curves = results.leading().stream()
                    .filter(effect -> effect.input().formsCurves())
                    .toList();
            // An amplitude or a power is what most readers can place, so it leads even where another feature is
            // stronger.
            Effect lead = Stream.of(
                            curves.stream().filter(effect -> effect.input().isWaveform()),
                            results.leadingBands().stream(),
                            curves.stream())
                    .flatMap(effects -> effects)
                    .filter(Effect::survives)
                    .findFirst()
                    .orElse(strongest);
            sentences.add(described(lead));
            if (!lead.isOfKind(strongest)) {
                sentences.add("The strongest of all effects is in the "
                        + (strongest.column().electrodes().isEmpty() ? "feature " : "")
                        + strongest.column().description()
                        + where(
                                strongest,
                                List.of(String.join("-", strongest.column().electrodes())))
                        + ", which is " + (strongest.t() > 0 ? "higher in " : "lower in ")
                        + design.name(strongest.label()) + " (g = " + Numerals.fixed(strongest.g(), 2) + ").");
            }
            results.clusters().stream()
                    .filter(found -> found.survives() && found.input().isWaveform())
                    .findFirst()
                    .map(this::described)
                    .ifPresent(sentences::add);
        } else {
            // Clusters and F are further chances to find something, and pay for that.
            double alpha = FeatureTests.ALPHA
                    / (1
                            + results.inputs().stream()
                                    .filter(TestedInput::formsCurves)
                                    .count()
                            + (design.observations().classes() > 2 ? 1 : 0));
            cluster = cluster.filter(found -> found.cluster().p() <= alpha);
            omnibus = omnibus(alpha);
            sentences.add(
                    omnibus.isPresent()
                            ? omnibus.get()
                            : cluster.isPresent() ? "No single feature is significant after correction." : nothing());
            cluster.map(this::described).ifPresent(sentences::add);
        }
        if ((strongest.survives() || cluster.isPresent() || omnibus.isPresent())
                && !design.reach().isEmpty()) {
            sentences.add(design.reach());
        }
        return String.join(" ", sentences);
    }

    private String described(Effect lead) {
        List<String> places = results.alike(lead).stream()
                .map(effect -> String.join("-", effect.column().electrodes()))
                .toList();
        boolean placed = !lead.column().electrodes().isEmpty();
        double margin = results.margin(lead);
        return subject(lead)
                + " is " + results.design().direction(lead.label(), lead.t())
                + where(lead, places)
                + " (" + (placed && places.size() > 1 ? "at " + places.get(0) + ", " : "")
                + "t(" + Numerals.significant(lead.freedom(), lead.freedom() < 100 ? 3 : 4) + ") = "
                + Numerals.fixed(lead.t(), 2)
                + ", family-wise p = " + Numerals.significant(lead.familyWiseP(), 2)
                + ", Hedges' g = " + Numerals.fixed(lead.g(), 2) + ", 95% confidence interval "
                + Numerals.fixed(lead.g() - margin, 2) + " to " + Numerals.fixed(lead.g() + margin, 2) + ").";
    }

    /** With few people, F can find what no class alone does, since it pools the variance of all. */
    private Optional<String> omnibus(double alpha) {
        Observations observations = results.design().observations();
        if (observations.classes() == 2) {
            return Optional.empty();
        }
        Effect lead = Collections.max(results.ranked(), Comparator.comparingDouble(Effect::f));
        double p = results.family().familyWisePOfF(lead.f());
        return p > alpha
                ? Optional.empty()
                : Optional.of(subject(lead) + " differs among the classes"
                        + where(lead, List.of(String.join("-", lead.column().electrodes()))) + " (F("
                        + (observations.classes() - 1) + ", " + observations.residualFreedom() + ") = "
                        + Numerals.fixed(lead.f(), 2) + ", family-wise p = " + Numerals.significant(p, 2)
                        + "), though no class alone differs significantly from the rest.");
    }

    private static String subject(Effect effect) {
        return (effect.column().electrodes().isEmpty() ? "The feature " : "The ")
                + effect.column().description();
    }

    private static String where(Effect effect, List<String> places) {
        int electrodes = effect.column().electrodes().size();
        return electrodes == 0
                ? ""
                : (electrodes == 1 ? " at " : places.size() == 1 ? " for the pair " : " for the pairs ")
                        + Prose.list(places, MOST_PLACES);
    }

    private String described(EffectResults.FoundCluster found) {
        return "A cluster test finds the " + (found.input().isWaveform() ? "amplitude " : "power ")
                + results.design()
                        .direction(found.cluster().label(), found.cluster().mass())
                + " (p = " + Numerals.significant(found.cluster().p(), 2) + "), in a cluster of roughly "
                + extent(found)
                + " over " + Prose.list(found.electrodes(), MOST_PLACES)
                + "; the test does not say where the effect begins or ends.";
    }

    static String extent(EffectResults.FoundCluster found) {
        String from = Numerals.significant(found.extent().getMin(), 3);
        String to = Numerals.significant(found.extent().getMax(), 3);
        return (from.equals(to) ? from : from + " to " + to) + " "
                + found.input().placeUnit();
    }

    private String nothing() {
        Family family = results.family();
        StudyStructure design = results.design();
        if (family.leastP() > FeatureTests.ALPHA) {
            return "No single feature can be significant with only " + design.counted()
                    + ", however large its effect: the smallest possible p is "
                    + Numerals.significant(family.leastP(), 2) + ".";
        }
        double detectable = Arrays.stream(design.observations().contrasts())
                .mapToDouble(label -> design.size(label).detectable(family.threshold()))
                .max()
                .orElseThrow();
        return "No single feature differs significantly between the classes after correction for "
                + Words.count(family.size(), "test") + ". With " + design.counted()
                + ", an effect of about Hedges' g = " + Numerals.significant(detectable, 2)
                + " would have been found four times in five; a smaller one may well exist.";
    }

    void narrate(Methods methods, List<String> covariates) {
        StudyStructure design = results.design();
        Observations observations = design.observations();
        List<String> inputs =
                results.inputs().stream().map(input -> input.kind().word()).toList();
        methods.say("To locate the effect, each feature (" + (inputs.size() == 1 ? "input " : "inputs ")
                + Prose.list(inputs) + ") was averaged within each "
                + design.unit() + " and class, before any normalisation"
                + (covariates.isEmpty() ? "" : ", adjusted for " + Prose.list(covariates) + " by linear regression")
                + ", and "
                + (observations.classes() == 2 ? "the classes were compared" : "each class was compared with the rest")
                + " by " + design.test()
                + " across " + design.counted() + ", with Hedges' g as the effect size " + methods.cite(HEDGES) + ".");
        methods.say("The family-wise error over all "
                + Words.count(results.family().size(), "test") + " was controlled by the largest |t| in "
                + (Relabellings.isExact(observations) ? "all " : "") + Relabellings.count(observations)
                + " permutations " + methods.cite(MAXIMUM)
                + ", and the false discovery rate as in " + methods.citeInText(DISCOVERY) + ".");
        if (observations.classes() > 2) {
            methods.say(
                    "All classes were also compared at once by the F of an analysis of variance, corrected by the largest F in the same permutations.");
        }
        if (results.inputs().stream().anyMatch(TestedInput::formsCurves)) {
            methods.say(
                    "Clusters were formed over frequency or time and neighbouring electrodes at a two-sided p of 0.05, and their summed t was tested "
                            + "against the largest in each of the same permutations " + methods.cite(CLUSTERS) + ".");
        }
    }
}
