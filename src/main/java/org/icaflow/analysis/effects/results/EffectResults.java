package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.Family;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.validate.InputKind;

/** All the tests of a study's features, corrected together. */
final class EffectResults {
    private final StudyStructure design;
    private final List<TestedInput> inputs;
    private final Family family;
    private final List<Effect> all = new ArrayList<>();
    private final List<Effect> ranked;

    record FoundCluster(TestedInput input, Effects.Cluster cluster) {
        boolean survives() {
            return cluster.p() <= FeatureTests.ALPHA;
        }

        DoubleSummaryStatistics extent() {
            return Arrays.stream(cluster.features()).mapToDouble(input::place).summaryStatistics();
        }

        List<String> electrodes() {
            return Arrays.stream(cluster.features())
                    .mapToObj(
                            feature -> input.columns().get(feature).electrodes().get(0))
                    .distinct()
                    .toList();
        }
    }

    EffectResults(StudyStructure design, List<TestedInput> inputs) {
        this.design = design;
        this.inputs = inputs;
        family = new Family(inputs.stream().map(TestedInput::effects).toList());
        for (TestedInput input : inputs) {
            for (Effects.Contrast contrast : input.effects().contrasts()) {
                for (int feature = 0; feature < input.columns().size(); feature++) {
                    all.add(new Effect(
                            input,
                            contrast,
                            feature,
                            family.familyWiseP(contrast.t()[feature]),
                            family.q(contrast.p()[feature])));
                }
            }
        }
        ranked = all.stream()
                .filter(effect -> !Double.isNaN(effect.t()))
                .sorted(Comparator.comparingDouble(effect -> -Math.abs(effect.t())))
                .toList();
    }

    StudyStructure design() {
        return design;
    }

    List<TestedInput> inputs() {
        return inputs;
    }

    Family family() {
        return family;
    }

    /** In the order of the report, where an event-related potential comes first. */
    List<TestedInput> shown() {
        return inputs.stream()
                .sorted(Comparator.comparing(input -> !input.isWaveform()))
                .toList();
    }

    /** The strongest first, without those of constant features. */
    List<Effect> ranked() {
        return ranked;
    }

    /** By feature. */
    List<Effect> of(TestedInput input, int label) {
        return all.stream()
                .filter(effect -> effect.isOf(input) && effect.label() == label)
                .toList();
    }

    /** The strongest test of each kind of feature; a spectrum or a waveform is one kind for each class and direction. */
    List<Effect> leading() {
        Set<InputKind> curves = inputs.stream()
                .filter(TestedInput::formsCurves)
                .map(TestedInput::kind)
                .collect(Collectors.toSet());
        Set<List<Object>> seen = new HashSet<>();
        return ranked.stream()
                .filter(effect -> seen.add(
                        curves.contains(effect.input().kind())
                                ? List.of(effect.input().kind(), effect.label(), effect.t() > 0)
                                : List.of(effect.input().kind(), effect.column().feature())))
                .toList();
    }

    /** The first input that has band powers. */
    Optional<TestedInput> withBands() {
        return inputs.stream()
                .filter(input -> !ScalpFeatures.bandPowers(input.columns()).isEmpty())
                .findFirst();
    }

    /** The strongest test of each band's power, the strongest first. */
    List<Effect> leadingBands() {
        return withBands()
                .map(input -> {
                    List<String> bands = ScalpFeatures.bandPowers(input.columns()).stream()
                            .map(Column::feature)
                            .toList();
                    return leading().stream()
                            .filter(effect -> effect.isOf(input)
                                    && bands.contains(effect.column().feature()))
                            .toList();
                })
                .orElse(List.of());
    }

    /** Where the same feature differs in the same way and survives correction, the strongest first. */
    List<Effect> alike(Effect lead) {
        return ranked.stream()
                .filter(effect -> effect.survives()
                        && effect.isOfKind(lead)
                        && effect.label() == lead.label()
                        && effect.t() * lead.t() > 0)
                .toList();
    }

    /** The smallest p first. */
    List<FoundCluster> clusters() {
        return inputs.stream()
                .flatMap(input -> input.effects().clusters().stream().map(cluster -> new FoundCluster(input, cluster)))
                .sorted(Comparator.comparingDouble(found -> found.cluster().p()))
                .toList();
    }

    /** Half the width of the 95% confidence interval of its g. */
    double margin(Effect effect) {
        return design.size(effect.label()).margin(effect.g());
    }

    ResultFile effectsFile() {
        ResultRows<Effect> rows = new ResultRows<>(all)
                .text("inputs", effect -> effect.input().kind().word())
                .text("column", effect -> effect.column().name())
                .number("t", Effect::t)
                .number("effect_size", Effect::g)
                .number("low", effect -> effect.g() - margin(effect))
                .number("high", effect -> effect.g() + margin(effect))
                .number("p_value", Effect::p)
                .number("p_fwe", Effect::familyWiseP)
                .number("q_value", Effect::q)
                .number("df", Effect::freedom)
                .text("class", effect -> design.labels().classes().get(effect.label()))
                .text("meaning", effect -> effect.column().meaning());
        Observations observations = design.observations();
        if (observations.classes() > 2) {

            int freedom = observations.residualFreedom();
            rows.number("f", Effect::f)
                    .number("f_p_value", effect -> FeatureTests.pValue(effect.f(), observations.classes() - 1, freedom))
                    .number("f_p_fwe", effect -> family.familyWisePOfF(effect.f()));
        }
        return ResultFile.csv("effects.csv", rows.table());
    }

    ResultFile clustersFile() {
        return ResultFile.csv(
                "clusters.csv",
                new ResultRows<>(clusters())
                        .text("inputs", found -> found.input().kind().word())
                        .text(
                                "class",
                                found -> design.labels()
                                        .classes()
                                        .get(found.cluster().label()))
                        .number("mass", found -> found.cluster().mass())
                        .number("p_value", found -> found.cluster().p())
                        .number("from", found -> found.extent().getMin())
                        .number("to", found -> found.extent().getMax())
                        .text("unit", found -> found.input().placeUnit())
                        .whole("features", found -> found.cluster().features().length)
                        .text("electrodes", found -> String.join(" ", found.electrodes()))
                        .table());
    }
}
