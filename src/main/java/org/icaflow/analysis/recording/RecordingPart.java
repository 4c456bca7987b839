package org.icaflow.analysis.recording;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.Words;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.RecordingSource;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.Segments;
import org.icaflow.science.signal.quality.RecordingLevels;
import org.icaflow.science.signal.quality.Screening;

/** What a unit that extracts features reads: one part of the kept segments of the recording in its branch. */
public record RecordingPart(SegmentReader reader, List<Segment> segments, SegmentShape shape, int rejected) {
    /** Which part of its recording a branch is, from 0. */
    public record Index(int value) implements ScopeValue {}

    public static Need[] needs() {
        return new Need[] {Need.last(RecordingSource.class), Need.last(Preparation.class), Need.any(CutSegments.class)};
    }

    /** Each marker stands for itself, so that giving it another label cuts and extracts nothing again. */
    public static SegmentSettings settings(Scope scope) {
        SegmentSettings segment = scope.get(Pipeline.class).segment();
        Map<String, String> markers =
                segment.events().keySet().stream().collect(Collectors.toMap(Function.identity(), Function.identity()));
        SegmentSettings unlabelled = segment.withEvents(markers);
        return scope.find(Member.class)
                        .filter(member -> labelsMatter(member, scope, unlabelled))
                        .isPresent()
                ? byFirstMarkerOfClass(segment)
                : unlabelled;
    }

    /** Two markers at one sample are one trial if their labels agree, and none otherwise. */
    private static boolean labelsMatter(Member member, Scope scope, SegmentSettings unlabelled) {
        Map<String, String> labels = scope.get(Pipeline.class).segment().events();
        return Set.copyOf(labels.values()).size() < labels.size()
                && Segments.cut(
                                SegmentedRecording.preparation(member, scope),
                                member.recording().events(),
                                unlabelled)
                        .losses()
                        .stream()
                        .anyMatch(loss -> loss.reason() == Loss.Reason.CONFLICT);
    }

    private static SegmentSettings byFirstMarkerOfClass(SegmentSettings segment) {
        Map<String, String> firsts = new HashMap<>();
        Map<String, String> markers = new HashMap<>();
        segment.events()
                .forEach((marker, label) -> markers.put(marker, firsts.computeIfAbsent(label, unseen -> marker)));
        return segment.withEvents(markers);
    }

    /** Of the recording in the branch, from its header. Refuses one whose rate is not that of the study's first. */
    public static SegmentShape shape(Scope scope) {
        Member member = scope.get(Member.class);
        Member first = scope.get(Study.class).members().get(0);
        Preparation preparation = SegmentedRecording.preparation(member, scope);
        double firstRate = SegmentedRecording.preparation(first, scope).rate();
        BadInputException.require(
                Math.abs(preparation.rate() - firstRate) <= 1e-3 * firstRate,
                member.name() + " is sampled at " + Words.number(preparation.rate()) + " Hz but " + first.name()
                        + " at " + Words.number(firstRate)
                        + " Hz, so their features would differ for that alone. Set preprocess.resample, such as 128.");
        return SegmentShape.of(preparation, scope.get(Pipeline.class).segment());
    }

    /** Of the study's first recording, which stands for all. */
    public static SegmentShape shapeOfStudy(Scope scope) {
        return SegmentShape.of(
                SegmentedRecording.preparation(scope.get(Study.class).members().get(0), scope),
                scope.get(Pipeline.class).segment());
    }

    /** In a route without the stage {@code segments}, the recording is cut here, in the same way. */
    public static RecordingPart of(Inputs inputs, SegmentSettings settings, int index) {
        CutSegments cut =
                inputs.of(CutSegments.class).isEmpty() ? cut(inputs, settings) : inputs.last(CutSegments.class);
        SegmentReader reader = reader(inputs);
        SegmentShape shape = SegmentShape.of(reader.preparation(), settings);
        int size = SegmentedRecording.segmentsPerPart(shape);
        int count = cut.kept().size();
        return new RecordingPart(
                reader,
                cut.kept().subList(Math.min(count, index * size), Math.min(count, (index + 1) * size)),
                shape,
                index == 0 ? cut.rejected() : 0);
    }

    public static CutSegments cut(Inputs inputs, SegmentSettings settings) {
        List<Input> sources = sources(inputs);
        sources.add(new Input(SegmentSettings.class, settings.toString(), () -> settings));
        return inputs.derived(CutSegments.class, sources, () -> {
            SegmentReader reader = reader(inputs);
            return Screening.of(reader, settings)
                    .withLevels(RecordingLevels.of(reader.recording(), reader.preparation()));
        });
    }

    /** Shared, so that the stages of one recording preprocess it once. */
    public static SegmentReader reader(Inputs inputs) {
        return inputs.derived(
                SegmentReader.class,
                sources(inputs),
                () -> new SegmentReader(
                        new PreparedSignal(inputs.last(RecordingSource.class).open(), inputs.last(Preparation.class))));
    }

    private static List<Input> sources(Inputs inputs) {
        List<Input> sources = new ArrayList<>(inputs.of(RecordingSource.class));
        sources.addAll(inputs.of(Preparation.class));
        return sources;
    }
}
