package org.icaflow.routing;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.publish.quality.QualitySupplement;
import org.icaflow.recordings.Cut;
import org.icaflow.recordings.RecordingPart;
import org.icaflow.stages.recordings.FeaturesStage;
import org.icaflow.stages.recordings.PreprocessStage;
import org.icaflow.stages.recordings.SegmentsStage;
import org.icaflow.study.Member;
import org.icaflow.study.Study;

/** From recordings to their features. */
public final class RecordingTools {
    public static final Toolbox ALL = new Toolbox(
            List.of(new PreprocessStage(), new SegmentsStage(), new FeaturesStage()),
            List.of(new Fanout("recordings", RecordingTools::recordings), new Fanout("parts", RecordingTools::parts)),
            Map.of(),
            List.of(new QualitySupplement()));

    private RecordingTools() {}

    private static List<Part> recordings(Scope scope) {
        return scope.get(Study.class).recordings().stream()
                .map(member -> Part.of(member).labelled("file", member.name()).with(member.source()))
                .toList();
    }

    private static List<Part> parts(Scope scope) {
        int count = Cut.of(scope.get(Member.class), scope)
                .parts(scope.get(Pipeline.class).segment());
        return IntStream.range(0, count)
                .mapToObj(index -> {
                    Part part = Part.of(new RecordingPart.Index(index));
                    return count == 1 ? part : part.labelled("part", index + 1);
                })
                .toList();
    }
}
