package org.icaflow.analysis.effects.results;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.icaflow.analysis.effects.TestedFeatures;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.Prose;
import org.icaflow.science.effects.EffectSize;
import org.icaflow.science.effects.Family;
import org.icaflow.science.statistics.Design;

/** Says in one sentence where the classes differ, or how large a difference the study could have shown. */
record EffectFinding(EffectResults results) {
    private static final int MOST_PLACES = 3;

    String where() {
        StudyStructure design = results.design();
        List<Effect> quotable = results.quotable();
        if (!design.observations().isTestable()) {
            return "Single features could not be tested, which needs two people, recordings or blocks in each class";
        } else if (quotable.isEmpty()) {
            return "No feature varies between the " + design.units() + ", so none could be tested";
        }
        Effect lead = quotable.get(0);
        if (lead.survives()) {
            return described(lead);
        }
        // Clusters and F are further chances to find something, and pay for that.
        double alpha = Design.ALPHA / (1 + (lead.input().formsCurves() ? 1 : 0) + (design.groups() > 2 ? 1 : 0));
        return results.clusters().stream()
                .filter(found -> lead.isOf(found.input()) && found.cluster().p() <= alpha)
                .findFirst()
                .map(this::described)
                .or(() -> omnibus(quotable, alpha))
                .orElseGet(() -> nothing(quotable));
    }

    private String described(Effect lead) {
        return subject(lead) + " " + results.design().verb(lead.label(), lead.t()) + at(lead, results.alike(lead))
                + " (" + lead.contrast().size().symbol() + " = "
                + Numerals.fixed(Math.abs(lead.size()) * (results.design().isNumeric() ? Math.signum(lead.t()) : 1), 2)
                + ", " + corrected(lead.familyWiseP());
    }

    private String corrected(double p) {
        return "family-wise p = " + Numerals.significant(p, 2)
                + (results.design().isAcrossPeople()
                        ? ")"
                        : ", across " + results.design().counted() + ")");
    }

    private String described(EffectResults.FoundCluster found) {
        return (found.input().isWaveform() ? "The amplitude " : "Power ")
                + results.design().verb(found.label(), found.cluster().mass()) + " in a cluster "
                + (isEntangled(found.input()) ? "" : "of roughly " + found.extent() + " ") + "over "
                + Prose.list(found.electrodes(), MOST_PLACES) + " ("
                + corrected(found.cluster().p());
    }

    /** With few people, F can find what no class alone does, since it pools the variance of all. It has no control. */
    private Optional<String> omnibus(List<Effect> quotable, double alpha) {
        if (results.design().groups() == 2 || !results.flagged().isEmpty()) {
            return Optional.empty();
        }
        Effect lead = Collections.max(quotable, Comparator.comparingDouble(Effect::f));
        double p = lead.family().familyWisePOfF(lead.f());
        return p > alpha
                ? Optional.empty()
                : Optional.of(subject(lead) + " differs among the classes" + at(lead, List.of(lead.place())) + " (F("
                        + (results.design().groups() - 1) + ", "
                        + lead.input().effects().residualFreedom() + ") = " + Numerals.fixed(lead.f(), 2) + ", "
                        + corrected(p));
    }

    private static boolean isEntangled(TestedInput input) {
        return input.tested().overlap() == TestedFeatures.Overlap.ENTANGLED;
    }

    private static String subject(Effect effect) {
        String words = effect.column().description();
        if (effect.input().isMeasures()) {
            return words;
        } else if (effect.input().isWaveform()) {
            return "The " + (isEntangled(effect.input()) ? "amplitude" : words);
        }
        return effect.column().electrodes().isEmpty() ? "The feature " + words : Prose.capitalised(words);
    }

    private static String at(Effect effect, List<String> places) {
        return effect.column().electrodes().isEmpty() ? "" : " at " + Prose.list(places, MOST_PLACES);
    }

    private String nothing(List<Effect> quotable) {
        StudyStructure design = results.design();
        Family family = quotable.get(0).family();
        String none = "No " + (quotable.get(0).input().isMeasures() ? "measure" : results.primaryWord());
        String differs = design.isNumeric() ? " goes with " + design.target() : " differs";
        List<Effect> withheld = quotable.stream().filter(Effect::isWithheld).toList();
        if (!withheld.isEmpty()) {
            return none + differs + " beyond what could come from " + results.explaining(withheld);
        }
        // Of two classes, the mirror image of the true labelling may tie with it, and the least p is then doubled.
        boolean mirrored = design.groups() == 2
                && !design.isNumeric()
                && Arrays.stream(design.observations().groups())
                                .map(own -> own.length)
                                .distinct()
                                .count()
                        == 1;
        if ((mirrored ? 2.0 : 1.0) / (family.relabellings() + 1) > Design.ALPHA) {
            return none + " can be significant with only " + design.counted();
        }
        EffectSize size = quotable.get(0).contrast().size();
        long others = results.ranked().stream()
                .takeWhile(effect ->
                        Math.abs(effect.holding()) > results.family(false).threshold())
                .filter(effect -> !effect.isPrimary())
                .count();
        return none + differs + " significantly (80% power needs " + size.symbol() + " = "
                + Numerals.significant(size.detectable(family.threshold()), 2) + " with " + design.counted() + ")"
                + (others == 0
                        ? ""
                        : ", but " + Words.count(others, "exploratory feature") + (others == 1 ? " does" : " do"));
    }
}
