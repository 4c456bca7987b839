package org.icaflow.analysis.recording.groups;

import java.util.List;
import java.util.Map;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.RecordingPart;
import org.icaflow.analysis.recording.SegmentedRecording;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.study.Member;
import org.icaflow.engine.Scope;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentSettings;
import org.jspecify.annotations.Nullable;

/**
 * Which samples of the recordings an ICA is fitted to.
 *
 * @param segment null for whole recordings; else only the samples of the segments that are kept
 * @param markers those of the one class that is fitted; null for all
 * @param highpass in Hz, where the fit is to a high-passed copy
 */
public record Sampling(
        @Nullable SegmentSettings segment,
        @Nullable List<String> markers,
        @Nullable Double highpass) {
    public static final Sampling WHOLE = new Sampling(null, null, null);

    /** Whether the section segment picks among a recording's samples, and does not merely tile them. */
    public static boolean isSelective(Pipeline pipeline) {
        return !pipeline.segment().events().isEmpty() || pipeline.segment().reject() != null;
    }

    /** For the group in the branch. */
    public static Sampling of(Scope scope) {
        return isSelective(scope.get(Pipeline.class))
                ? inSegments(scope)
                : whole(scope, scope.get(Group.class).members());
    }

    /** Likewise, but in segments even where the pipeline names no events. */
    public static Sampling inSegments(Scope scope) {
        Group group = scope.get(Group.class);
        List<String> markers = scope.get(Pipeline.class).segment().events().entrySet().stream()
                .filter(event -> event.getValue().equals(group.label()))
                .map(Map.Entry::getKey)
                .toList();
        return cut(scope, group.members(), markers.isEmpty() ? null : markers);
    }

    /** For the recording in the branch, which is taken whole if it gives no segment. */
    public static Sampling ofCleaning(Scope scope) {
        List<Member> own = List.of(scope.get(Member.class));
        return scope.get(Pipeline.class).clean().fitsSegments()
                        && !SegmentedRecording.of(own.get(0), scope).segments().isEmpty()
                ? cut(scope, own, null)
                : whole(scope, own);
    }

    private static Sampling cut(Scope scope, List<Member> members, @Nullable List<String> markers) {

        return new Sampling(RecordingPart.settings(scope), markers, whole(scope, members).highpass);
    }

    /** Refuses a high-pass that would leave nothing of one of these recordings. */
    public static Sampling whole(Scope scope, List<Member> members) {
        Double highpass = scope.get(Pipeline.class).ica().highpass();
        if (highpass == null) {
            return WHOLE;
        }
        for (Member member : members) {
            Preparation preparation = SegmentedRecording.preparation(member, scope);
            Bandpass band = preparation.bandpass();
            double highest = band == null || band.high() == 0 ? preparation.rate() / 2 : band.high();
            BadInputException.require(
                    highpass < highest,
                    "ica.highpass leaves nothing of " + member.name() + ", which holds only frequencies below "
                            + Words.number(highest) + " Hz. Lower it; 1 is usual.");
        }
        return new Sampling(null, null, highpass);
    }

    Preparation applyTo(Preparation preparation) {
        Bandpass band = preparation.bandpass();
        if (highpass == null || (band != null && band.low() >= highpass)) {
            return preparation;
        }
        return preparation.withBandpass(new Bandpass(highpass, band == null ? 0 : band.high()));
    }

    boolean takes(Segment segment) {
        return markers == null || markers.contains(segment.label());
    }

    /** As a unit's setting, which is left out of its key where it changes nothing. */
    public @Nullable Sampling orNull() {
        return equals(WHOLE) ? null : this;
    }
}
