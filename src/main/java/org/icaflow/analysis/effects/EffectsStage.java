package org.icaflow.analysis.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.RecordingPart;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.analysis.table.Tables;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.effects.Control;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.FeatureMeans;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.effects.Measure;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.head.Montage;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.statistics.Timeline;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;

/** Tests every feature of one source against the labels, before any step has changed it. */
public final class EffectsStage extends Stage<EffectsStage.Settings, TestedFeatures> {
    /** Where the features come from. All but an input's table come from the recordings' profiles. */
    public enum Source implements ScopeValue {
        TABLE,
        BAND_POWERS,
        AMPLITUDES,
        MEASURES
    }

    /** Which of the features are primary. */
    enum Primary {
        ALL,
        BAND_POWERS,
        /** All, in a feature table that has no band power. */
        BAND_POWERS_OR_ALL,
        NONE
    }

    /** @param neighbours of each electrode */
    record Settings(
            Source source,
            Primary primary,
            int recordings,
            List<Measure> measures,
            Map<String, List<String>> neighbours,
            long seed) {}

    public EffectsStage() {
        super(
                "effects",
                4,
                TestedFeatures.class,
                Need.last(RowOrigins.class),
                Need.last(Labels.class),
                Need.any(RecordingProfile.class),
                Need.any(Confounds.class),
                Need.any(Covariates.class));
    }

    /** The first recording's stands for all. */
    public static Montage montage(Study study) {
        return study.members().isEmpty()
                ? Montage.standard(List.of())
                : study.members().get(0).recording().montage(study.channels());
    }

    public static Map<String, List<String>> neighbours(Montage montage) {
        Map<String, List<String>> neighbours = new TreeMap<>();
        int[][] indices = montage.neighbours();
        for (int channel = 0; channel < indices.length; channel++) {
            neighbours.put(
                    montage.channels().get(channel),
                    Arrays.stream(indices[channel])
                            .mapToObj(montage.channels()::get)
                            .toList());
        }
        return neighbours;
    }

    static List<Column> atEach(List<String> channels, List<Column> ofOne) {
        return channels.stream()
                .flatMap(channel -> ofOne.stream().map(column -> column.movedTo(List.of(channel))))
                .toList();
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        Study study = scope.get(Study.class);
        Source source = scope.get(Source.class);
        List<Measure> measures = source == Source.MEASURES ? pipeline.measures() : List.of();
        if (source == Source.MEASURES) {
            BadInputException.require(
                    ProfileStage.hasErps(pipeline),
                    "measures are mean amplitudes after an event, so they need recordings with one epoch for each. Set segment.events, and a segment.window as long as segment.seconds.");
            BadInputException.require(
                    measures.stream().map(Measure::name).distinct().count() == measures.size(),
                    "Two of the measures have one name. Give each its own.");
            measures.forEach(measure -> measure.check(RecordingPart.shapeOfStudy(scope)));
        }
        InputKind input = scope.get(InputKind.class);
        Primary primary = source != Source.TABLE
                ? Primary.ALL
                : input == InputKind.TABLE
                        ? Primary.BAND_POWERS_OR_ALL
                        : input == InputKind.SIGNAL && !ProfileStage.hasErps(pipeline)
                                ? Primary.BAND_POWERS
                                : Primary.NONE;
        return new Settings(
                source, primary, study.members().size(), measures, neighbours(montage(study)), pipeline.seed());
    }

    @Override
    public List<Need> needs(Settings settings, Scope scope) {
        return settings.source == Source.TABLE
                ? Stream.concat(Stream.of(Tables.blocks(scope)), needs(settings).stream())
                        .toList()
                : needs(settings);
    }

    @Override
    public TestedFeatures compute(Settings settings, Inputs inputs) {
        RowOrigins layout = inputs.last(RowOrigins.class);
        Labels labels = inputs.last(Labels.class);
        Observations observations = Observations.of(layout, labels);
        if (!observations.isTestable()) {
            return TestedFeatures.NONE;
        }
        List<Confound> suspects = inputs.all(Confounds.class).stream()
                .flatMap(found -> found.suspects().stream())
                .toList();
        double[][] covariates = inputs.all(Covariates.class).stream()
                .limit(1)
                .flatMap(given -> Arrays.stream(observations.means(given.terms(given.codings(), layout))))
                .toArray(double[][]::new);
        Function<FeatureMeans, Effects> test = features -> new FeatureTests(
                        observations, features, isPrimary(settings.primary, features.columns()), covariates)
                .run(settings.neighbours, suspects, new Seed(settings.seed).then(name()));
        Timeline timeline = Observations.timeline(layout);
        List<Input> profiles = RecordingProfile.among(inputs, settings.recordings);
        if (settings.source == Source.AMPLITUDES || settings.source == Source.MEASURES) {
            return Amplitudes.of(profiles, observations, timeline.dependsOnNeighbours(labels.classOf()))
                    .map(found -> new TestedFeatures(
                            test.apply(settings.measures.isEmpty() ? found.means() : found.measured(settings.measures)),
                            found.overlap(),
                            settings.measures.stream()
                                    .map(measure -> found.wave(measure, observations))
                                    .toList()))
                    .orElse(TestedFeatures.NONE);
        }
        boolean detrending = suspects.stream().anyMatch(one -> one.control() == Control.DETRENDED);
        FeatureMeans.Sums sums = new FeatureMeans.Sums(observations, timeline, detrending);
        List<Column> columns = settings.source == Source.TABLE
                ? addBlocks(inputs, sums)
                : addBandPowers(profiles, RecordingProfile::bandPowers, sums);
        if (columns.isEmpty()) {
            return TestedFeatures.NONE;
        }
        FeatureMeans means = sums.means(columns);
        if (suspects.stream().anyMatch(one -> one.control() == Control.COMMON_REFERENCE)) {
            FeatureMeans.Sums other = new FeatureMeans.Sums(observations, timeline, false);
            FeatureMeans common = other.means(addBandPowers(profiles, RecordingProfile::commonPowers, other));
            means = means.withRereferenced(common.columns(), common.values());
        }
        return new TestedFeatures(test.apply(means), TestedFeatures.Overlap.HARMLESS, List.of());
    }

    private static Predicate<Column> isPrimary(Primary primary, List<Column> columns) {
        Set<String> bands =
                ScalpFeatures.bandPowers(columns).stream().map(Column::feature).collect(Collectors.toSet());
        boolean all = primary == Primary.ALL || (primary == Primary.BAND_POWERS_OR_ALL && bands.isEmpty());
        return column -> all || (primary != Primary.NONE && bands.contains(column.feature()));
    }

    /** Coordinates in a tangent space have no place on the scalp, and are not tested. */
    private static List<Column> addBlocks(Inputs inputs, FeatureMeans.Sums sums) {
        List<Column> stored =
                inputs.of(TableBlock.class).get(0).value(TableBlock.class).meanings();
        if (stored.stream().anyMatch(column -> column.kind() == Column.Kind.TANGENT)) {
            return List.of();
        }
        ScalpFeatures features = new ScalpFeatures(stored);
        for (Input input : inputs.of(TableBlock.class)) {
            Columns block = input.value(TableBlock.class).table();
            sums.add(stored.size(), block.rows(), feature -> features.values(block, feature));
        }
        return features.columns();
    }

    private static List<Column> addBandPowers(
            List<Input> profiles, Function<RecordingProfile, Matrix> table, FeatureMeans.Sums sums) {
        List<Column> columns = List.of();
        for (Input input : profiles) {
            RecordingProfile profile = input.value(RecordingProfile.class);
            Matrix powers = table.apply(profile);
            sums.add(powers.rows(), profile.rows(), powers::row);
            columns = columns.isEmpty() ? atEach(profile.channels(), profile.bands()) : columns;
        }
        return columns;
    }
}
