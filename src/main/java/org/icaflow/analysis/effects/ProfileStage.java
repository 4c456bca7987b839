package org.icaflow.analysis.effects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.icaflow.analysis.effects.RecordingProfile.Facts;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.RecordingPart;
import org.icaflow.base.Words;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.RecordingSource;
import org.icaflow.data.study.Study;
import org.icaflow.data.study.StudyColumn;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.effects.Erps;
import org.icaflow.science.effects.Nuisances;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.features.Band;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.EyeActivity;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.quality.ChannelLevels;
import org.icaflow.science.signal.quality.RecordingLevels;
import org.icaflow.science.validate.InputKind;
import org.jspecify.annotations.Nullable;

/** Measures one recording's band powers or event-related potentials, and what else than the brain shows in it. */
public final class ProfileStage extends Stage<ProfileStage.Settings, RecordingProfile> {
    private static final double HIGHEST = 45;

    record Settings(SegmentSettings segment, @Nullable Averaging erps) {}

    /**
     * @param classes by marker
     * @param singly whether each epoch is kept, since the study is tested across them
     * @param targets by event, where a numeric target belongs to the events; else empty
     */
    record Averaging(Map<String, Integer> classes, boolean singly, List<Double> targets) {}

    public ProfileStage() {
        super(
                "profile",
                2,
                RecordingProfile.class,
                Need.last(RecordingSource.class),
                Need.last(Preparation.class).sharing("file"),
                Need.last(CutSegments.class).sharing("file"));
    }

    /** Whether the study is of event-related potentials, whose amplitudes are then its primary features. */
    public static boolean hasErps(Pipeline pipeline) {
        SegmentSettings segment = pipeline.segment();
        SegmentSettings.Window window = segment.window();
        return pipeline.data().table() == null
                && !segment.events().isEmpty()
                && (window == null || window.to() - window.from() < 2 * segment.seconds())
                && (!Collections.disjoint(pipeline.inputs(), List.of(InputKind.WAVEFORM, InputKind.XDAWN))
                        || !pipeline.measures().isEmpty());
    }

    /** Whether band powers are primary, and no input has them. */
    public static boolean hasBandPowers(Pipeline pipeline) {
        return pipeline.data().table() == null
                && !hasErps(pipeline)
                && Collections.disjoint(pipeline.inputs(), List.of(InputKind.SIGNAL, InputKind.COMPONENTS));
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        return new Settings(RecordingPart.settings(scope), hasErps(pipeline) ? averaging(scope) : null);
    }

    private static Averaging averaging(Scope scope) {
        Map<String, String> events = scope.get(Pipeline.class).segment().events();
        List<String> names = events.values().stream().distinct().sorted().toList();
        Map<String, Integer> classes = new TreeMap<>();
        events.forEach((marker, label) -> classes.put(marker, names.indexOf(label)));
        List<Member> members = scope.get(Study.class).members();
        boolean singly = Observations.areEvents(
                members.stream().map(Member::subject).distinct().count(), members.size());
        StudyColumn target = scope.get(Study.class).target();
        List<Double> targets = target == null || target.level() != StudyColumn.Level.EVENT
                ? List.of()
                : target
                        .cells()
                        .get(members.stream()
                                .map(Member::name)
                                .toList()
                                .indexOf(scope.get(Member.class).name()))
                        .stream()
                        .map(cell -> cell == null || cell.isEmpty() ? 0 : StudyColumn.number(cell))
                        .toList();
        return new Averaging(classes, singly, targets);
    }

    @Override
    public RecordingProfile compute(Settings settings, Inputs inputs) {
        SegmentReader reader = RecordingPart.reader(inputs);
        Preparation preparation = reader.preparation();
        CutSegments cut = inputs.last(CutSegments.class);
        List<Segment> kept = cut.kept();
        SegmentShape shape = SegmentShape.of(preparation, settings.segment);
        Facts facts = facts(reader.recording(), preparation, cut);
        if (kept.isEmpty()) {
            return new RecordingProfile(
                    0, shape.channels(), facts, null, List.of(), Matrix.zeros(0, 0), Matrix.zeros(0, 0), null);
        }
        Bandpass band = preparation.bandpass();
        double top =
                Math.min(Math.min(HIGHEST, shape.rate() / 2), band == null || band.high() == 0 ? HIGHEST : band.high());
        List<Column> bands = settings.erps == null ? bands(facts.highpass(), top, shape) : List.of();
        Nuisances.Meter meter = new Nuisances.Meter(
                shape,
                kept.size(),
                top,
                bands.stream().map(one -> Objects.requireNonNull(one.band())).toList());
        reader.read(kept, null, meter::add);
        return new RecordingProfile(
                kept.size(),
                shape.channels(),
                facts,
                meter.nuisances(),
                bands,
                meter.bandPowers(),
                meter.commonPowers(),
                settings.erps == null ? null : erps(settings.erps, reader, cut, shape));
    }

    /** The part of each band that was kept, if a segment resolves it. */
    private static List<Column> bands(double bottom, double top, SegmentShape shape) {
        List<Column> bands = new ArrayList<>();
        double step = shape.rate() / shape.length();
        for (Band band : Band.values()) {
            Column.Hertz kept = new Column.Hertz(
                    Math.max(bottom, band.hertz().low()),
                    Math.min(top, band.hertz().high()));
            if (Math.ceil(kept.low() / step - 1e-9) * step < kept.high() - 1e-9) {
                String name = Words.of(band);
                bands.add(Column.at(List.of(), name + "-power", name + " power (" + kept.describe() + ")", "µV²")
                        .in(kept)
                        .logged(true));
            }
        }
        return bands;
    }

    private static Erps erps(Averaging averaging, SegmentReader reader, CutSegments cut, SegmentShape shape) {
        List<Segment> kept = cut.kept();
        int[] sideOf = averaging.targets.isEmpty()
                ? kept.stream()
                        .mapToInt(one -> Objects.requireNonNull(averaging.classes.get(one.label())))
                        .toArray()
                : Observations.halves(
                        kept.stream()
                                .mapToDouble(one -> averaging.targets.get(one.event()))
                                .toArray(),
                        new int[kept.size()]);
        int[] groupOf = averaging.singly ? IntStream.range(0, kept.size()).toArray() : Indices.renumbered(sideOf);
        return Erps.of(reader, cut, averaging.classes, groupOf, sideOf, shape);
    }

    private static Facts facts(Recording recording, Preparation preparation, CutSegments cut) {
        RecordingLevels levels = Objects.requireNonNullElse(cut.levels(), RecordingLevels.UNMEASURED);
        int mains = levels.channels().stream()
                .filter(channel -> channel.mains() > RecordingProfile.AUDIBLE_MAINS)
                .max(Comparator.comparingDouble(ChannelLevels::mains))
                .map(ChannelLevels::mainsFrequency)
                .orElse(0);
        double lost = (double) cut.losses().stream()
                .filter(loss -> loss.reason().costsSegment())
                .count();
        Bandpass band = preparation.bandpass();
        EyeActivity eyes = preparation.eyes();
        return new Facts(
                levels.offset(),
                recording.channels().stream()
                        .filter(channel -> preparation.channels().contains(channel.name()))
                        .mapToDouble(Channel::rate)
                        .min()
                        .orElse(Double.NaN),
                preparation.samples() / preparation.rate(),
                levels.mains(),
                mains,
                preparation.notches().stream().anyMatch(notch -> Math.abs(notch - mains) < 1),
                band == null ? 0 : band.low(),
                lost / Math.max(1, lost + cut.kept().size()),
                preparation.repaired().size(),
                eyes == null ? Double.NaN : eyes.blinksPerMinute(),
                eyes == null ? 0 : eyes.directions(),
                recording.acquisition());
    }
}
