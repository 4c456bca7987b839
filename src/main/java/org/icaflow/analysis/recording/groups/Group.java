package org.icaflow.analysis.recording.groups;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.SegmentedRecording;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Fit;
import org.icaflow.science.signal.Segment;
import org.jspecify.annotations.Nullable;

/**
 * The recordings that share one ICA, as {@code ica.fit} groups them.
 *
 * @param label the class that is fitted alone; null where all are fitted together
 */
public record Group(
        String name, List<Member> members, @Nullable String label) implements ScopeValue {
    /** By {@code ica.fit}, and then by class if {@code ica.by-class} says so. */
    public static List<Part> split(Scope scope) {
        IcaSettings ica = scope.get(Pipeline.class).ica();
        List<Group> groups =
                groups(scope).stream().filter(group -> !group.isLeftOut(scope)).toList();
        if (groups.isEmpty()) {
            SegmentedRecording.requireAny(scope);
        }
        if (!ica.fitsEachClass()) {
            return groups.stream()
                    .map(group -> group.labelled(Part.of(group), ica.fit()))
                    .toList();
        }
        List<Part> parts = new ArrayList<>();
        for (Group group : groups) {
            List<String> classes = group.classes(scope);
            BadInputException.require(
                    !classes.isEmpty(),
                    "ica.by-class needs classes, and " + group.name
                            + " has none. Set segment.events, or give the recordings labels in a manifest.");
            for (String label : classes) {
                List<Member> having = group.members.stream()
                        .filter(member -> classesOf(member, scope).anyMatch(label::equals))
                        .toList();
                parts.add(group.labelled(Part.of(new Group(group.name + " (" + label + ")", having, label)), ica.fit())
                        .labelled("class", label));
            }
        }
        return parts;
    }

    private boolean isLeftOut(Scope scope) {
        return Sampling.isSelective(scope.get(Pipeline.class)) && segments(scope) == 0;
    }

    /** The names of the groups that {@link #split} leaves out, because none of their recordings gives a segment. */
    public static List<String> leftOut(Scope scope) {
        return groups(scope).stream()
                .filter(group -> group.isLeftOut(scope))
                .map(Group::name)
                .toList();
    }

    static List<Part> splitByFit(Scope scope) {
        Fit fit = scope.get(Pipeline.class).ica().fit();
        return groups(scope).stream()
                .map(group -> group.labelled(Part.of(group), fit))
                .toList();
    }

    private static List<Group> groups(Scope scope) {
        Fit fit = scope.get(Pipeline.class).ica().fit();
        Map<String, List<Member>> groups = new LinkedHashMap<>();
        for (Member member : scope.get(Study.class).recordings()) {
            String name = switch (fit) {
                case POOLED -> "all recordings";
                case SUBJECT -> member.subject();
                case RECORDING -> member.name();
            };
            groups.computeIfAbsent(name, key -> new ArrayList<>()).add(member);
        }
        return groups.entrySet().stream()
                .map(group -> new Group(group.getKey(), group.getValue(), null))
                .toList();
    }

    private Part labelled(Part part, Fit fit) {
        return fit == Fit.POOLED ? part : part.labelled(fit == Fit.SUBJECT ? "subject" : "file", name);
    }

    public static List<Part> splitMembers(Scope scope) {
        return scope.get(Group.class).members.stream()
                .map(member -> Part.of(member).labelled("file", member.name()).with(member.source()))
                .toList();
    }

    /** Those of its events, or else of its recordings, by name. */
    public List<String> classes(Scope scope) {
        return label != null
                ? List.of(label)
                : members.stream()
                        .flatMap(member -> classesOf(member, scope))
                        .distinct()
                        .sorted()
                        .toList();
    }

    private static Stream<String> classesOf(Member member, Scope scope) {
        return scope.get(Pipeline.class).segment().events().isEmpty()
                ? Stream.ofNullable(member.label())
                : SegmentedRecording.of(member, scope).segments().stream()
                        .map(Segment::label)
                        .filter(Objects::nonNull);
    }

    /** After preprocessing, from the headers; missing samples count too. */
    public long samples(Scope scope) {
        return members.stream()
                .mapToLong(
                        member -> SegmentedRecording.preparation(member, scope).samples())
                .sum();
    }

    /** From the headers, and so before any is rejected. */
    public int segments(Scope scope) {
        return (int) members.stream()
                .flatMap(member -> SegmentedRecording.of(member, scope).segments().stream())
                .filter(segment -> label == null || segment.label() == null || label.equals(segment.label()))
                .count();
    }

    public boolean hasOneRate(Scope scope) {
        double rate = SegmentedRecording.preparation(members.get(0), scope).rate();
        return members.stream()
                .allMatch(member ->
                        Math.abs(SegmentedRecording.preparation(member, scope).rate() - rate) <= 1e-3 * rate);
    }

    public double rate(Scope scope) {
        BadInputException.require(
                hasOneRate(scope),
                "The rates differ within " + name + ", so samples cannot be told as seconds. Set preprocess.resample.");
        return SegmentedRecording.preparation(members.get(0), scope).rate();
    }
}
