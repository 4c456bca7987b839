package org.icaflow.analysis.recording.quality;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Prose;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.Markers;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.quality.Fault;
import org.icaflow.science.signal.quality.Screening;

/**
 * What a user must be told about the recordings: what was lost, and what looks wrong.
 *
 * @param cautions those that bear on the finding
 */
public record QualityNotes(List<String> cautions, List<String> warnings) {
    private static final int MOST_NAMES = 20;

    /** With more of the channels interpolated, a recording holds much less than it seems to. */
    private static final double MOST_INTERPOLATED = 0.25;

    /** Of what a route has made, for a command that writes no dropped.csv. */
    public static QualityNotes of(Outputs outputs) {
        return of(outputs.scope(), RecordingAccount.of(outputs), "");
    }

    /**
     * What the headers tell before anything has run, for a plan or to explain a refusal. It is empty where they
     * cannot be cut at all, which the stages report themselves.
     */
    public static QualityNotes ofHeaders(Scope scope) {
        try {
            return of(
                    scope,
                    scope.get(Study.class).members().stream()
                            .map(member -> RecordingAccount.ofHeader(member, scope))
                            .toList(),
                    "");
        } catch (BadInputException refusedElsewhere) {
            return new QualityNotes(List.of(), List.of());
        }
    }

    /** @param pointer follows the count of dropped segments */
    static QualityNotes of(Scope scope, List<RecordingAccount> recordings, String pointer) {
        Pipeline pipeline = scope.get(Pipeline.class);
        List<String> cautions = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        if (recordings.stream().anyMatch(one -> one.cut() != null)) {
            Losses losses = new Losses(recordings);
            cautions.addAll(unmatchedKeys(scope.get(Study.class), pipeline.segment()));
            losses.ofSegments()
                    .map(text -> text + pointer)
                    .ifPresent(text -> losses.concern()
                            .ifPresentOrElse(concern -> cautions.add(concern + " " + text), () -> {
                                if (losses.needExplaining()) {
                                    warnings.add(text);
                                }
                            }));
            losses.ofRecordings().ifPresent(losses.lacksManyRecordings() ? cautions::add : warnings::add);
            ineffectiveRejection(recordings, pipeline).ifPresent(warnings::add);
            copies(recordings).ifPresent(warnings::add);
        }
        interpolated(recordings).ifPresent(warnings::add);
        warnings.addAll(faults(recordings, pipeline));
        return new QualityNotes(cautions, warnings);
    }

    public List<String> all() {
        return Stream.concat(cautions.stream(), warnings.stream()).toList();
    }

    private static List<String> unmatchedKeys(Study study, SegmentSettings settings) {
        Set<String> unmatched = new TreeSet<>(settings.events().keySet());
        study.members()
                .forEach(member -> unmatched.removeAll(Set.copyOf(Markers.matchEvents(
                                settings.events().keySet(), member.recording().events())
                        .values())));
        if (unmatched.isEmpty()) {
            return List.of();
        }
        List<String> present = study.members().stream()
                .flatMap(member -> member.recording().events().stream())
                .map(Event::label)
                .toList();
        return List.of("segment.events names "
                + Prose.list(unmatched.stream()
                        .map(key -> "'" + key + "' (" + settings.events().get(key) + ")")
                        .toList())
                + ", which matches no marker in any recording. "
                + (present.isEmpty() ? "There are no markers" : "The markers are " + Markers.listed(present))
                + ". Correct it or remove it.");
    }

    private static Optional<String> copies(List<RecordingAccount> recordings) {
        List<String> files = recordings.stream()
                .flatMap(one -> one.losses().stream()
                        .filter(loss -> loss.reason() == Loss.Reason.COPY)
                        .map(loss -> one.member().name()))
                .toList();
        return files.isEmpty()
                ? Optional.empty()
                : Optional.of("Left out " + Words.count(files.size(), "trial")
                        + " with the very samples of an earlier one, in "
                        + Prose.list(files.stream().distinct().toList(), 4)
                        + ". Such copies count once; check how the files were exported.");
    }

    private static Optional<String> interpolated(List<RecordingAccount> recordings) {
        List<String> files = recordings.stream()
                .filter(one -> one.preparation().repaired().size()
                        > MOST_INTERPOLATED * one.preparation().channels().size())
                .map(one -> one.member().name() + " ("
                        + one.preparation().repaired().size() + ")")
                .toList();
        return files.isEmpty()
                ? Optional.empty()
                : Optional.of("Over a quarter of the channels were bad, and interpolated, in "
                        + Prose.list(files, MOST_NAMES) + ". Consider leaving such files out with data.exclude.");
    }

    private static Optional<String> ineffectiveRejection(List<RecordingAccount> recordings, Pipeline pipeline) {
        SegmentSettings.Reject reject = pipeline.segment().reject();
        if (reject == null) {
            return Optional.empty();
        }
        if (reject.limit() != null) {
            return Optional.of(
                            "After the Laplacian, segment.reject counts microvolts per square centimetre, which are far fewer than microvolts. Check the limit, or set it to auto.")
                    .filter(warning -> pipeline.preprocess().reference().laplacian());
        }
        List<String> few = recordings.stream()
                .filter(one -> !one.kept().isEmpty()
                        && one.kept().size() < Screening.FEWEST_FOR_AUTO
                        && one.losses().stream().noneMatch(loss -> loss.reason() == Loss.Reason.AMPLITUDE))
                .map(one -> one.member().name())
                .toList();
        return few.isEmpty()
                ? Optional.empty()
                : Optional.of("segment.reject: auto needs " + Screening.FEWEST_FOR_AUTO
                        + " segments of a recording to set its limits, so it rejects none of "
                        + Prose.list(few, MOST_NAMES)
                        + " for their amplitude. Give a limit in microvolts, or lower segment.seconds.");
    }

    /** One warning for each kind of fault: the first recording in full, and the others by name. */
    private static List<String> faults(List<RecordingAccount> recordings, Pipeline pipeline) {
        List<List<Fault>> faults = RecordingAccount.faults(recordings);
        Map<Fault.Kind, Fault> firsts = new EnumMap<>(Fault.Kind.class);
        Map<Fault.Kind, List<String>> files = new EnumMap<>(Fault.Kind.class);
        for (int i = 0; i < recordings.size(); i++) {
            for (Fault fault : faults.get(i)) {
                if (isHandled(fault.kind(), recordings.get(i), pipeline)) {
                    continue;
                }
                firsts.putIfAbsent(fault.kind(), fault);
                files.computeIfAbsent(fault.kind(), kind -> new ArrayList<>())
                        .add(recordings.get(i).member().name());
            }
        }
        List<String> warnings = new ArrayList<>();
        files.forEach((kind, names) -> {
            Fault first = Objects.requireNonNull(firsts.get(kind));

            List<String> others = names.subList(1, names.size());
            warnings.add(first.about(names.get(0))
                    + (others.isEmpty() ? "" : " Also " + kind.words() + ": " + Prose.list(others, 4) + "."));
        });
        return warnings;
    }

    /** The report still lists such a fault, but there is nothing for the user to judge. */
    private static boolean isHandled(Fault.Kind kind, RecordingAccount recording, Pipeline pipeline) {
        boolean rejected = pipeline.segment().reject() != null;
        return switch (kind) {
            case FLAT ->
                recording.cut() != null
                        && (rejected || recording.preparation().found().dropsFlat());
            case BURSTS -> rejected;
            case MAINS -> !recording.preparation().notches().isEmpty();
            // Of a whole recording, the check of its units has said so as it was read.
            case TINY, HUGE -> recording.levels().hasImplausibleUnit();
            case DEAD, CLIPPED, LOUD, QUIET -> false;
        };
    }
}
