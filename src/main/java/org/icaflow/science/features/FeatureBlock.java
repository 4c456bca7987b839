package org.icaflow.science.features;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.Segments;
import org.icaflow.science.signal.quality.Preprocessing;
import org.icaflow.science.signal.quality.RecordingLevels;
import org.icaflow.science.signal.quality.Screening;
import org.jspecify.annotations.Nullable;

/**
 * The features of some segments of one recording.
 *
 * @param values columns by kept segments
 * @param kept those of the given segments that had no missing sample and were not rejected
 * @param warnings about the channels and the dropped segments; they do not name the file
 */
public record FeatureBlock(List<String> columns, Matrix values, List<Segment> kept, List<String> warnings) {
    /** In one go, for a recording outside a pipeline. A refusal goes on from the recording's name. */
    public static FeatureBlock extract(
            Recording recording,
            List<String> channels,
            PreprocessSettings preprocess,
            SegmentSettings segment,
            FeatureSettings features) {
        List<String> warnings = new ArrayList<>();
        Preparation preparation = Preprocessing.alone(recording, channels, preprocess);
        if (!preparation.repaired().isEmpty()) {
            warnings.add("interpolated " + Preprocessing.described(preparation.repaired()));
        }
        return extract(
                new PreparedSignal(recording, preparation),
                Segments.of(preparation, recording.events(), segment),
                segment.reject(),
                features,
                warnings);
    }

    /** Without rejection. The segments have one length, and there is at least one. */
    public static FeatureBlock extract(PreparedSignal signal, List<Segment> segments, FeatureSettings settings) {
        return extract(signal, segments, null, settings, new ArrayList<>());
    }

    private static FeatureBlock extract(
            PreparedSignal signal,
            List<Segment> segments,
            SegmentSettings.@Nullable Reject reject,
            FeatureSettings settings,
            List<String> warnings) {
        Preparation preparation = signal.preparation();
        int length = segments.get(0).length();
        FeatureExtraction extraction = new FeatureExtraction(
                settings.families(),
                new SegmentShape(preparation.channels(), preparation.rate(), length, 0, preparation.keptBand()));
        List<String> names = Column.names(extraction.columns());
        SegmentReader reader = new SegmentReader(signal);
        warnings.addAll(extraction.warnings());
        CutSegments cut =
                Screening.of(reader, new CutSegments(segments, List.of(), length / preparation.rate(), null), reject);
        RecordingLevels.of(signal.recording(), preparation)
                .without(preparation.repaired())
                .faults()
                .forEach(fault -> warnings.add(fault.about("The recording")));
        cut.losses().stream()
                .collect(Collectors.groupingBy(Loss::reason, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(
                        lost -> warnings.add("dropped " + lost.size() + " of " + Words.count(segments.size(), "segment")
                                + ": " + lost.get(0).described()));
        return new FeatureBlock(names, extraction.values(reader, cut.kept()).toMatrix(), cut.kept(), warnings);
    }
}
