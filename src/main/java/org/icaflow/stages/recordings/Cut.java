package org.icaflow.stages.recordings;

import java.util.List;
import org.icaflow.engine.Scope;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.signal.Preparation;
import org.icaflow.signal.Segment;
import org.icaflow.signal.SegmentSettings;
import org.icaflow.signal.Segments;
import org.icaflow.study.Member;

/** A recording's segments, and the parts of them that are each one unit of work. */
public record Cut(Preparation preparation, List<Segment> segments) {
    /** Ten minutes of 19 channels, which take a second or so. */
    private static final double CHANNEL_SECONDS_PER_PART = 19 * 600;

    /** From the header alone. */
    public static Cut of(Member member, Scope scope) {
        Preparation preparation = PreprocessStage.expected(member, scope);
        SegmentSettings settings = scope.get(Pipeline.class).segment();
        return new Cut(
                preparation,
                member.checked(() -> Segments.of(preparation, member.recording().events(), settings)));
    }

    int parts() {
        return (segments.size() + segmentsPerPart() - 1) / segmentsPerPart();
    }

    List<Segment> part(int index) {
        int from = index * segmentsPerPart();
        return segments.subList(from, Math.min(segments.size(), from + segmentsPerPart()));
    }

    private int segmentsPerPart() {
        double seconds = Math.max(1, segments.get(0).length() / preparation.rate());
        return (int)
                Math.max(1, CHANNEL_SECONDS_PER_PART / preparation.channels().size() / seconds);
    }
}
