package org.icaflow.analysis.recording.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.RecordingPart;
import org.icaflow.analysis.recording.SegmentedRecording;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Outputs.Made;
import org.icaflow.engine.Scope;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.Segments;
import org.icaflow.science.signal.quality.Fault;
import org.icaflow.science.signal.quality.RecordingLevels;
import org.jspecify.annotations.Nullable;

/**
 * What a route made of one recording.
 *
 * @param cut null in a route that cuts no segments; its labels are the keys of segment.events
 * @param labels the class of each of those keys
 *
 */
public record RecordingAccount(
        Member member,
        Preparation preparation,
        @Nullable CutSegments cut,
        RecordingLevels levels,
        Map<String, String> labels) {
    /**
     * In the study's order; empty for a feature table. What a route has no stage for, as those without
     * {@code stage:segments}, is worked out here.
     */
    public static List<RecordingAccount> of(Outputs outputs) {
        Map<String, List<Made<Preparation>>> prepared = byMember(outputs.all(Preparation.class));
        Map<String, List<Made<CutSegments>>> cuts = byMember(outputs.all(CutSegments.class));
        Map<String, List<Made<TableBlock>>> extracted = byMember(outputs.all(TableBlock.class));
        List<RecordingAccount> accounts = new ArrayList<>();
        for (Member member : outputs.scope().get(Study.class).members()) {
            List<Made<Preparation>> steps = prepared.getOrDefault(member.name(), List.of());
            if (steps.isEmpty()) {
                continue;
            }
            Preparation preparation = steps.get(steps.size() - 1).value();
            CutSegments cut = first(cuts, member)
                    .map(Made::value)
                    .or(() -> first(extracted, member)
                            .map(made -> RecordingPart.cut(made.inputs(), RecordingPart.settings(made.scope()))))
                    .orElse(null);
            RecordingLevels levels = cut != null && cut.levels() != null ? cut.levels() : measured(steps.get(0));

            accounts.add(new RecordingAccount(
                    member,
                    preparation,
                    cut,
                    levels,
                    outputs.scope().get(Pipeline.class).segment().events()));
        }
        return accounts;
    }

    /** Without reading a sample, so nothing is rejected or measured. */
    static RecordingAccount ofHeader(Member member, Scope scope) {
        Preparation preparation = SegmentedRecording.preparation(member, scope);
        CutSegments cut = Segments.cut(
                preparation,
                member.recording().events(),
                scope.get(Pipeline.class).segment());
        return new RecordingAccount(member, preparation, cut, RecordingLevels.UNMEASURED, Map.of());
    }

    private static <T> Optional<Made<T>> first(Map<String, List<Made<T>>> units, Member member) {
        return units.getOrDefault(member.name(), List.of()).stream().findFirst();
    }

    /** A simulated mixture is no EEG, and a square wave in it no clipping. */
    private static RecordingLevels measured(Made<Preparation> step) {
        return step.scope().get(Pipeline.class).data().simulate() != null
                ? RecordingLevels.UNMEASURED
                : RecordingLevels.of(step.scope().get(Member.class).recording(), step.value());
    }

    private static <T> Map<String, List<Made<T>>> byMember(List<Made<T>> units) {
        return units.stream()
                .filter(unit -> unit.scope().find(Member.class).isPresent())
                .collect(Collectors.groupingBy(
                        unit -> unit.scope().get(Member.class).name()));
    }

    /** Each recording's faults, apart from those of the channels that were interpolated. */
    static List<List<Fault>> faults(List<RecordingAccount> study) {
        return RecordingLevels.faults(study.stream()
                .map(one -> one.levels.without(one.preparation.repaired()))
                .toList());
    }

    public List<Segment> kept() {
        return cut == null ? List.of() : cut.kept();
    }

    public List<Loss> losses() {
        return cut == null ? List.of() : cut.losses();
    }

    /** The losses that would each have been a segment. */
    public List<Loss> lostSegments() {
        return losses().stream().filter(loss -> loss.reason().costsSegment()).toList();
    }

    /** Whether it was cut, and nothing is left. */
    boolean isUnused() {
        return cut != null && cut.kept().isEmpty();
    }

    /** The class of a segment with this marker, or else the recording's; empty for none. */
    String label(@Nullable String marker) {
        return marker == null ? Objects.requireNonNullElse(member.label(), "") : labels.getOrDefault(marker, marker);
    }
}
