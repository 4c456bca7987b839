package org.icaflow.stages.recordings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.features.FeatureBlock;
import org.icaflow.features.FeatureExtraction;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.signal.Preparation;
import org.icaflow.signal.PreparedSignal;
import org.icaflow.signal.Recording;
import org.icaflow.signal.Segment;
import org.icaflow.signal.SegmentSettings;
import org.icaflow.signal.Segments;
import org.icaflow.study.Member;
import org.icaflow.study.RecordingSource;
import org.icaflow.study.Study;

/** The 92 features of each electrode, for one part of a recording. */
public final class FeaturesStage extends Stage<FeaturesStage.Settings, Extracted> {
    record PartIndex(int value) {}

    record Options(boolean coherence, boolean log) {}

    record Settings(SegmentSettings segment, Options features, int part) {}

    public FeaturesStage() {
        super("features", 1, Extracted.class, Need.last(RecordingSource.class), Need.last(Preparation.class));
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        Options options =
                new Options(pipeline.features().coherence(), pipeline.features().log());
        check(scope, pipeline.segment(), options);
        return new Settings(
                unlabelled(pipeline.segment()),
                options,
                scope.get(PartIndex.class).value());
    }

    private static void check(Scope scope, SegmentSettings segment, Options options) {
        Member member = scope.get(Member.class);
        Member first = scope.get(Study.class).members().get(0);
        Preparation preparation = PreprocessStage.expected(member, scope);
        double rate = preparation.rate();
        double firstRate = PreprocessStage.expected(first, scope).rate();
        BadInputException.require(
                Math.abs(rate - firstRate) <= 1e-3 * firstRate,
                member.name() + " is sampled at " + Words.number(rate) + " Hz but " + first.name() + " at "
                        + Words.number(firstRate) + " Hz, so their features would differ for that alone. "
                        + "Set preprocess.resample, such as 128.");
        FeatureExtraction.check(rate, segment.length(rate), options.coherence());
        if (options.coherence()) {
            FeatureExtraction.columns(preparation.channels(), true);
        }
    }

    /** Each marker stands for itself, so that giving it another label extracts nothing again. */
    private static SegmentSettings unlabelled(SegmentSettings segment) {
        Map<String, String> markers =
                segment.events().keySet().stream().collect(Collectors.toMap(Function.identity(), Function.identity()));
        return new SegmentSettings(segment.seconds(), segment.overlap(), markers, segment.window());
    }

    @Override
    public Extracted compute(Settings settings, Inputs inputs) {
        Recording recording = inputs.last(RecordingSource.class).open();
        Preparation preparation = inputs.last(Preparation.class);
        List<Segment> segments = new Cut(preparation, Segments.of(preparation, recording.events(), settings.segment()))
                .part(settings.part());
        Options options = settings.features();
        FeatureBlock block = FeatureExtraction.extract(
                new PreparedSignal(recording, preparation), segments, options.coherence(), options.log());
        FeatureExtraction.check(preparation.rate(), segments.get(0).length(), options.coherence())
                .forEach(inputs::warn);
        block.warnings().forEach(inputs::warn);
        List<Segment> kept = Arrays.stream(block.kept()).mapToObj(segments::get).toList();
        Extracted.Segmentation segmentation = new Extracted.Segmentation(
                settings.part(),
                kept.stream().mapToDouble(Segment::start).toArray(),
                kept.stream().mapToInt(Segment::event).toArray(),
                kept.stream().map(Segment::label).filter(Objects::nonNull).toList(),
                segments.size() - kept.size());
        return new Extracted(block.columns(), block.values(), segmentation);
    }
}
