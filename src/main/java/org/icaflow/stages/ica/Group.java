package org.icaflow.stages.ica;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.ica.IcaSettings.Fit;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.stages.recordings.PreprocessStage;
import org.icaflow.study.Member;
import org.icaflow.study.Study;

/** The recordings that share one ICA, as {@code ica.fit} groups them. */
record Group(String name, List<Member> members) {

    static List<Part> split(Scope scope) {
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
                .map(group -> new Group(group.getKey(), group.getValue()).part(fit))
                .toList();
    }

    private Part part(Fit fit) {
        Part part = Part.of(this);
        return fit == Fit.POOLED ? part : part.labelled(fit == Fit.SUBJECT ? "subject" : "file", name);
    }

    static List<Part> splitMembers(Scope scope) {
        return scope.get(Group.class).members.stream()
                .map(member -> Part.of(member).labelled("file", member.name()).with(member.source()))
                .toList();
    }

    /** After preprocessing, from the headers; missing samples count too. */
    long samples(Scope scope) {
        return members.stream()
                .mapToLong(member -> PreprocessStage.expected(member, scope).samples())
                .sum();
    }

    double rate(Scope scope) {
        double rate = PreprocessStage.expected(members.get(0), scope).rate();
        BadInputException.require(
                members.stream()
                        .allMatch(member ->
                                Math.abs(PreprocessStage.expected(member, scope).rate() - rate) <= 1e-3 * rate),
                "The rates differ within " + name + ", so samples cannot be told as seconds. Set preprocess.resample.");
        return rate;
    }
}
