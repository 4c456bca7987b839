package org.icaflow.analysis.recording;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Scope;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.signal.BadSpan;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.Segments;

/** A recording's segments, and the parts of them that are each one unit of work. */
public record SegmentedRecording(Preparation preparation, List<Segment> segments) {
    /** Ten minutes of 19 channels, which take a second or so. */
    private static final double CHANNEL_SECONDS_PER_PART = 19 * 600;

    /** What the stage preprocess will give for this member, as far as its header tells. For checks, and for counting units. */
    public static Preparation preparation(Member member, Scope scope) {
        List<String> channels = scope.get(Study.class).channels();
        PreprocessSettings settings = scope.get(Pipeline.class).preprocess();
        return member.checked(() -> Preparations.of(member.recording(), channels, settings, badMarkers(member, scope)));
    }

    /** The member's markers of bad spans. One that segment.events names is a class instead. */
    public static List<String> badMarkers(Member member, Scope scope) {
        return BadSpan.markers(
                member.recording().events(),
                scope.get(Pipeline.class).segment().events().keySet());
    }

    /** From the header alone. It may have no segment. */
    public static SegmentedRecording of(Member member, Scope scope) {
        Preparation preparation = preparation(member, scope);
        SegmentSettings settings = scope.get(Pipeline.class).segment();
        return new SegmentedRecording(
                preparation,
                member.checked(() ->
                                Segments.cut(preparation, member.recording().events(), settings))
                        .kept());
    }

    /** Refuses a study in which no recording gives a segment. */
    public static void requireAny(Scope scope) {
        List<Member> members = scope.get(Study.class).members();
        if (members.stream().allMatch(member -> of(member, scope).segments().isEmpty())) {
            Member first = members.get(0);
            Preparation preparation = preparation(first, scope);
            List<Event> events = first.recording().events();
            SegmentSettings settings = scope.get(Pipeline.class).segment();
            throw new BadInputException(
                    (members.size() > 1 ? "None of the " + members.size() + " recordings gives a segment. " : "")
                            + first.name() + " "
                            + Segments.whyNone(
                                    preparation, events, settings, Segments.cut(preparation, events, settings)));
        }
    }

    /** A recording without segments still has one part, which gives no rows. */
    public int parts(SegmentSettings settings) {
        int size = segmentsPerPart(SegmentShape.of(preparation, settings));
        return Math.max(1, (segments.size() + size - 1) / size);
    }

    static int segmentsPerPart(SegmentShape shape) {
        double seconds = Math.max(1, shape.length() / shape.rate());
        return (int) Math.max(1, CHANNEL_SECONDS_PER_PART / shape.channels().size() / seconds);
    }
}
