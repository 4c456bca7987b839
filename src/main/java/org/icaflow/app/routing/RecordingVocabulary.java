package org.icaflow.app.routing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.CopiesStage;
import org.icaflow.analysis.recording.EyesStage;
import org.icaflow.analysis.recording.FamilyStage;
import org.icaflow.analysis.recording.MainsStage;
import org.icaflow.analysis.recording.PreprocessStage;
import org.icaflow.analysis.recording.RecordingPart;
import org.icaflow.analysis.recording.SegmentedRecording;
import org.icaflow.analysis.recording.SegmentsStage;
import org.icaflow.analysis.recording.SurveyStage;
import org.icaflow.analysis.recording.quality.QualitySupplement;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.validate.InputKind;

/** From recordings to their features. */
public final class RecordingVocabulary {
    public static final RouteVocabulary ALL = new RouteVocabulary(
            List.of(
                    new SurveyStage(),
                    new MainsStage(),
                    new EyesStage(),
                    new CopiesStage(),
                    new PreprocessStage(),
                    new SegmentsStage(),
                    new FamilyStage(
                            InputKind.FEATURES, pipeline -> pipeline.features().families())),
            List.of(
                    new Fanout("people", RecordingVocabulary::people),
                    new Fanout("own-recordings", RecordingVocabulary::ownRecordings),
                    new Fanout("recordings", RecordingVocabulary::recordings),
                    new Fanout("parts", RecordingVocabulary::parts)),
            Map.of(),
            List.of(new QualitySupplement()));

    private RecordingVocabulary() {}

    private static List<Part> people(Scope scope) {
        return scope.get(Study.class).recordings().stream()
                .collect(Collectors.groupingBy(Member::subject, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(person -> Part.of(new EyesStage.Person(person.getValue())).labelled("subject", person.getKey()))
                .toList();
    }

    private static List<Part> ownRecordings(Scope scope) {
        return scope.get(EyesStage.Person.class).members().stream()
                .map(member -> Part.of(member).labelled("file", member.name()).with(SurveyStage.Source.of(member)))
                .toList();
    }

    private static List<Part> recordings(Scope scope) {
        return scope.get(Study.class).recordings().stream()
                .map(member -> Part.of(member).labelled("file", member.name()).with(member.source()))
                .toList();
    }

    private static List<Part> parts(Scope scope) {
        int count = SegmentedRecording.of(scope.get(Member.class), scope)
                .parts(scope.get(Pipeline.class).segment());
        return IntStream.range(0, count)
                .mapToObj(index -> {
                    Part part = Part.of(new RecordingPart.Index(index));
                    return count == 1 ? part : part.labelled("part", index + 1);
                })
                .toList();
    }
}
