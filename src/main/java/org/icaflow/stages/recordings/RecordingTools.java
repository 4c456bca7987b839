package org.icaflow.stages.recordings;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.stages.Toolbox;
import org.icaflow.study.Member;
import org.icaflow.study.Study;

/** From recordings to their features. */
public final class RecordingTools {
    public static final Toolbox ALL = new Toolbox(
            List.of(new PreprocessStage(), new FeaturesStage()),
            List.of(new Fanout("recordings", RecordingTools::recordings), new Fanout("parts", RecordingTools::parts)),
            Map.of());

    private RecordingTools() {}

    private static List<Part> recordings(Scope scope) {
        return scope.get(Study.class).recordings().stream()
                .map(member -> Part.of(member).labelled("file", member.name()).with(member.source()))
                .toList();
    }

    private static List<Part> parts(Scope scope) {
        int count = Cut.of(scope.get(Member.class), scope).parts();
        return IntStream.range(0, count)
                .mapToObj(index -> {
                    Part part = Part.of(new FeaturesStage.PartIndex(index));
                    return count == 1 ? part : part.labelled("part", index + 1);
                })
                .toList();
    }
}
