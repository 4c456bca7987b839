package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.icaflow.analysis.effects.EffectsStage;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Numerals;
import org.icaflow.report.Prose;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.Family;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.head.Montage;
import org.icaflow.science.statistics.Clusters;
import org.icaflow.science.statistics.Design;

/** All the tests of a study's features, each corrected within its family. */
final class EffectResults {
    private final StudyStructure design;
    private final List<TestedInput> inputs;
    private final List<Confound> flagged;
    private final Family primary;
    private final Family exploratory;
    private final List<Effect> all = new ArrayList<>();
    private final List<Effect> ranked;
    private final List<FoundCluster> clusters = new ArrayList<>();
    private final List<Controlled> measured = new ArrayList<>();

    /** A cluster as measured, and the heaviest part of it that holds under the controls. */
    private record Controlled(FoundCluster measured, Optional<FoundCluster> holding) {
        double figure(ToDoubleFunction<FoundCluster> ofHolding, double otherwise) {
            return holding.map(ofHolding::applyAsDouble).orElse(otherwise);
        }
    }

    record FoundCluster(TestedInput input, int label, Clusters.Cluster cluster) {
        boolean survives() {
            return cluster.p() <= Design.ALPHA;
        }

        DoubleSummaryStatistics range() {
            return Arrays.stream(cluster.points()).mapToDouble(input::place).summaryStatistics();
        }

        /** "300 to 520 ms". */
        String extent() {
            String from = Numerals.rough(range().getMin());
            String to = Numerals.rough(range().getMax());
            return (from.equals(to) ? from : from + " to " + to) + " " + input.placeUnit();
        }

        /** Those with the most points first. */
        List<String> electrodes() {
            Map<String, Integer> counts = new LinkedHashMap<>();
            Arrays.stream(cluster.points())
                    .forEach(point ->
                            counts.merge(input.columns().get(point).electrodes().get(0), 1, Integer::sum));
            return counts.keySet().stream()
                    .sorted(Comparator.comparing(counts::get).reversed())
                    .toList();
        }
    }

    EffectResults(StudyStructure design, List<TestedInput> inputs, List<Confound> flagged, Montage montage) {
        this.design = design;
        this.inputs = inputs;
        this.flagged = flagged;
        List<Effects> others = inputs.stream()
                .filter(input -> !input.isMeasures())
                .map(TestedInput::effects)
                .toList();
        primary = new Family(others, true);
        exploratory = new Family(others, false);
        Map<String, List<String>> neighbours = EffectsStage.neighbours(montage);
        for (TestedInput input : inputs) {
            Effects effects = input.effects();
            Family first = input.isMeasures() ? new Family(List.of(effects), true) : primary;
            Optional<Clusters> search = FeatureTests.clusters(
                    effects.columns(),
                    neighbours,
                    effects.contrasts().get(0).size().freedom());
            for (Effects.Contrast contrast : effects.contrasts()) {
                double[] holding =
                        contrast.holding(flagged.stream().map(Confound::name).toList());
                for (int feature = 0; feature < holding.length; feature++) {
                    all.add(new Effect(
                            input,
                            contrast,
                            feature,
                            holding[feature],
                            effects.primary()[feature] ? first : exploratory));
                }
                search.ifPresent(own -> addClusters(input, contrast, holding, own));
            }
        }
        clusters.sort(Comparator.<FoundCluster>comparingDouble(
                        found -> found.cluster().p())
                .thenComparingDouble(found -> -Math.abs(found.cluster().mass())));
        ranked = all.stream()
                .filter(effect -> !Double.isNaN(effect.t()))
                .sorted(Comparator.comparingDouble(effect -> -Math.abs(effect.holding())))
                .toList();
    }

    private void addClusters(TestedInput input, Effects.Contrast contrast, double[] holding, Clusters search) {
        Function<double[], List<FoundCluster>> find =
                t -> search.find(t, input.effects().heaviest()).stream()
                        .map(cluster -> new FoundCluster(input, contrast.label(), cluster))
                        .toList();
        List<FoundCluster> held = find.apply(holding);
        clusters.addAll(held);
        for (FoundCluster whole : flagged.isEmpty() ? held : find.apply(contrast.t())) {
            measured.add(new Controlled(
                    whole,
                    flagged.isEmpty()
                            ? Optional.of(whole)
                            : held.stream()
                                    .filter(part -> Arrays.binarySearch(
                                                    whole.cluster().points(),
                                                    part.cluster().points()[0])
                                            >= 0)
                                    .findFirst()));
        }
    }

    StudyStructure design() {
        return design;
    }

    List<TestedInput> inputs() {
        return inputs;
    }

    List<Confound> flagged() {
        return flagged;
    }

    /** "muscle activity and eye activity". */
    String flaggedWords() {
        return Prose.list(flagged.stream().map(Confound::words).toList());
    }

    /** Likewise, but only the properties whose control alone takes one of these effects away, if any does. */
    String explaining(List<Effect> withheld) {
        List<String> words = flagged.stream()
                .filter(one -> withheld.stream()
                        .anyMatch(effect ->
                                effect.family().familyWiseP(effect.contrast().holding(one.name(), effect.feature()))
                                        > Design.ALPHA))
                .map(Confound::words)
                .toList();
        return words.isEmpty() ? flaggedWords() : Prose.list(words);
    }

    Family family(boolean isPrimary) {
        return isPrimary ? primary : exploratory;
    }

    /** The strongest first, without those of constant features. */
    List<Effect> ranked() {
        return ranked;
    }

    /** The strongest band power or amplitude. */
    Optional<Effect> lead() {
        return ranked.stream()
                .filter(effect -> effect.isPrimary() && !effect.input().isMeasures())
                .findFirst();
    }

    /** The family that the finding quotes: the user's measures, or else the primary one. */
    List<Effect> quotable() {
        boolean measured = inputs.stream().anyMatch(TestedInput::isMeasures);
        return ranked.stream()
                .filter(effect -> effect.isPrimary() && effect.input().isMeasures() == measured)
                .toList();
    }

    /** "band power", "amplitude", or what else the primary features are. */
    String primaryWord() {
        return lead().map(lead -> lead.input().isWaveform()
                        ? "amplitude"
                        : lead.column().band() != null && ScalpFeatures.degree(lead.column()) == 2
                                ? "band power"
                                : "feature")
                .orElse("feature");
    }

    /** By feature. */
    List<Effect> of(TestedInput input, int label) {
        return all.stream()
                .filter(effect -> effect.label() == label && effect.isOf(input))
                .toList();
    }

    /** The strongest test of each kind of feature; a spectrum or a waveform is one kind for each class and direction. */
    Stream<Effect> leading() {
        Set<List<Object>> seen = new HashSet<>();
        return ranked.stream()
                .filter(effect -> seen.add(
                        effect.input().formsCurves()
                                ? List.of(effect.input().name(), effect.label(), effect.t() > 0)
                                : List.of(effect.input().name(), effect.column().feature())));
    }

    /** Where the same feature differs in the same way and survives correction, the strongest first. */
    List<String> alike(Effect lead) {
        return ranked.stream()
                .filter(effect -> effect.label() == lead.label()
                        && effect.isOfKind(lead)
                        && effect.t() * lead.t() > 0
                        && effect.survives())
                .map(Effect::place)
                .toList();
    }

    /** The smallest p first. */
    List<FoundCluster> clusters() {
        return clusters;
    }

    List<ResultFile> files() {
        return inputs.stream().anyMatch(TestedInput::formsCurves)
                ? List.of(effectsFile(), clustersFile())
                : List.of(effectsFile());
    }

    private ResultFile effectsFile() {
        ResultRows<Effect> rows = new ResultRows<>(all)
                .text("inputs", effect -> effect.input().name())
                .text("column", effect -> effect.column().name())
                .number("t", Effect::t)
                .number("effect_size", Effect::size)
                .number("low", effect -> effect.end(-1))
                .number("high", effect -> effect.end(1))
                .number("p_value", Effect::p)
                .number("p_fwe", Effect::familyWiseP)
                .number("q_value", Effect::q)
                .number("df", Effect::freedom)
                .text("class", effect -> design.labels().classes().get(effect.label()))
                .text("meaning", effect -> effect.column().meaning())
                .text("family", effect -> effect.isPrimary() ? "primary" : "exploratory");
        if (!flagged.isEmpty()) {
            rows.number("controlled_t", Effect::holding)
                    .number("uncontrolled_p_fwe", effect -> effect.family().familyWiseP(effect.t()));
        }
        int classes = design.observations().classes();
        if (classes > 2) {
            rows.number("f", Effect::f)
                    .number(
                            "f_p_value",
                            effect -> FeatureTests.pValue(
                                    effect.f(),
                                    classes - 1,
                                    effect.input().effects().residualFreedom()))
                    .number(
                            "f_p_fwe",
                            effect -> flagged.isEmpty() ? effect.family().familyWisePOfF(effect.f()) : Double.NaN);
        }
        return ResultFile.csv("effects.csv", rows.table());
    }

    private ResultFile clustersFile() {
        ToDoubleFunction<Controlled> p =
                one -> one.figure(part -> part.cluster().p(), 1);
        ResultRows<Controlled> rows = new ResultRows<>(
                        measured.stream().sorted(Comparator.comparingDouble(p)).toList())
                .text("inputs", one -> one.measured().input().name())
                .text(
                        "class",
                        one -> design.labels().classes().get(one.measured().label()))
                .number("mass", one -> one.measured().cluster().mass())
                .number("p_value", p)
                .number("from", one -> one.measured().range().getMin())
                .number("to", one -> one.measured().range().getMax())
                .text("unit", one -> one.measured().input().placeUnit())
                .whole("features", one -> one.measured().cluster().points().length)
                .text("electrodes", one -> String.join(" ", one.measured().electrodes()));
        if (!flagged.isEmpty()) {
            rows.number(
                    "controlled_mass", one -> one.figure(part -> part.cluster().mass(), 0));
        }
        return ResultFile.csv("clusters.csv", rows.table());
    }
}
