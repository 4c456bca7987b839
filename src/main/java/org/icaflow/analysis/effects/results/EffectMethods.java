package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.effects.EffectsStage;
import org.icaflow.analysis.effects.TestedFeatures;
import org.icaflow.base.Words;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.effects.Family;
import org.icaflow.science.statistics.Design;

/** The sentences of Methods on the tests of single features. */
record EffectMethods(EffectResults results) {
    private static final Citation HEDGES = new Citation(
            "Hedges and Olkin, 1985",
            "Hedges LV, Olkin I (1985). Statistical Methods for Meta-Analysis. Academic Press.");
    private static final Citation MAXIMUM = new Citation(
            "Nichols and Holmes, 2002",
            "Nichols TE, Holmes AP (2002). Nonparametric permutation tests for functional neuroimaging: a primer with examples. Human Brain Mapping 15(1), 1-25.");
    private static final Citation DISCOVERY = new Citation(
            "Benjamini and Hochberg, 1995",
            "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful approach to multiple testing. Journal of the Royal Statistical Society B 57(1), 289-300.");

    void narrate(Methods methods) {
        StudyStructure design = results.design();
        results.inputs().stream()
                .filter(input -> input.source() == EffectsStage.Source.AMPLITUDES)
                .forEach(input -> methods.say(
                        "Event-related potentials were averaged at the preprocessed band and rate, after subtracting a baseline where samples before the onset were recorded"
                                + (input.tested().overlap() == TestedFeatures.Overlap.REMOVED
                                        ? ", with the classes of the neighbouring events regressed out."
                                        : ".")));
        String averaged = design.observations().design().level() == Design.Level.EVENT
                ? ""
                : "averaged within each " + design.unit() + (design.isNumeric() ? "" : " and class") + ", and ";
        methods.say("Each feature was " + averaged
                + (design.isNumeric()
                        ? "tested against " + design.target()
                        : design.groups() == 2
                                ? "compared between the classes"
                                : "compared between each class and the rest")
                + " by " + design.test() + " across " + design.counted()
                + (design.isNumeric() ? "." : ", with Hedges' g " + methods.cite(HEDGES) + "."));
        List<String> families = new ArrayList<>();
        results.inputs().stream()
                .filter(TestedInput::isMeasures)
                .forEach(input ->
                        families.add("the " + Words.count(input.columns().size(), "measure") + " named beforehand"));
        Family primary = results.family(true);
        Family exploratory = results.family(false);
        families.add("the " + results.primaryWord() + "s (" + Words.count(primary.size(), "test") + ")");
        if (exploratory.size() > 0) {
            families.add("all other features (" + Words.count(exploratory.size(), "exploratory test") + ")");
        }
        int relabellings = primary.relabellings();
        methods.say("The family-wise error was controlled " + (families.size() > 1 ? "separately " : "") + "for "
                + Prose.list(families) + " by the largest |t|"
                + (design.groups() > 2 ? " or F" : "") + " in "
                + (design.observations().design().isExhaustedBy(relabellings) ? "all " : "") + (relabellings + 1)
                + " permutations " + methods.cite(MAXIMUM) + ", and the false discovery rate as in "
                + methods.citeInText(DISCOVERY) + ".");
        if (results.inputs().stream().anyMatch(TestedInput::formsCurves)) {
            methods.say("Clusters were formed at a two-sided p of 0.05 and tested by their summed t "
                    + methods.cite(Citation.CLUSTERS) + ".");
        }
        if (!results.flagged().isEmpty()) {
            methods.say(
                    "A feature counted only as far as it held under the control for " + results.flaggedWords() + ".");
        }
    }
}
