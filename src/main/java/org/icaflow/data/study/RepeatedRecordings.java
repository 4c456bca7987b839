package org.icaflow.data.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.engine.SourceFile;

/** Refuses or leaves out the recordings that a study holds twice. */
record RepeatedRecordings(Consumer<String> warn, Consumer<String> caution, Consumer<Dropped> drop) {
    /** Files that recordings may share, and that may be larger than a short recording. */
    private static final Set<String> SIDECARS = Set.of("tsv", "csv", "txt", "xlsx", "json", "info");

    /** Of a recording's own files the largest holds the samples; a copy's header may well differ. */
    static void refuseSameFiles(List<Member> members) {
        Map<String, Member> bySamples = new HashMap<>();
        List<String> problems = new ArrayList<>();
        for (Member member : members) {
            SourceFile own = member.source().files().get(0);
            SourceFile samples = member.source().files().stream()
                    .filter(file -> !SIDECARS.contains(FileNames.extension(file.path())) || file.equals(own))
                    .max(Comparator.comparingLong(SourceFile::bytes))
                    .orElseThrow();
            Member first = bySamples.putIfAbsent(samples.sha256(), member);
            if (first != null) {
                problems.add(member.name() + " is the same recording as " + first.name()
                        + ", byte for byte. Leave one of them out: in a study it would leak across folds.");
            }
        }
        BadInputException.throwIfAny(problems);
    }

    /**
     * A copy under the same subject and label counts once.
     *
     * @param predicts whether there are classes or a target; without, nothing can leak
     * @param byTrial whether the labels come from events
     */
    List<Member> withoutCopies(List<Member> members, List<String> channels, boolean predicts, boolean byTrial) {
        List<String> problems = new ArrayList<>();
        List<String> repeats = new ArrayList<>();
        List<Member> kept = new ArrayList<>(members);

        for (Copies.Pair pair :
                Copies.among(members.stream().map(Member::recording).toList(), channels)) {
            Member first = members.get(pair.first());
            Member second = members.get(pair.second());

            if (predicts && !first.subject().equals(second.subject())) {
                problems.add(
                        named(second) + " holds the same samples as " + named(first)
                                + ". One person under two names would leak across folds: remove one of the files, or name it in data.exclude.");
            } else if (predicts && pair.part() >= 0 && !byTrial && !Objects.equals(first.label(), second.label())) {
                problems.add(second.name() + " holds the same samples as " + first.name()
                        + ", under another label. Remove one of the files, or name it in data.exclude.");
            } else if (predicts && pair.part() >= 0) {
                Member part = members.get(pair.part());
                String whole = (pair.part() == pair.first() ? second : first).name();
                if (kept.removeIf(member -> member.name().equals(part.name()))) {
                    warn.accept(part.name() + " is left out, since " + whole + " holds the same samples.");
                    drop.accept(new Dropped(
                            part.name(),
                            Objects.requireNonNullElse(part.label(), ""),
                            Double.NaN,
                            "a copy of " + whole));
                }
            } else {
                repeats.add(first.name() + " and " + second.name());
            }
        }
        BadInputException.throwIfAny(problems);
        if (!repeats.isEmpty()) {
            caution.accept(
                    "Some recordings hold some of the same samples, which count twice unless they are whole trials of one person: "
                            + Refusal.some(repeats) + ". Unless that is meant, name one of each pair in data.exclude.");
        }
        return kept;
    }

    private static String named(Member member) {
        return member.name() + (member.subject().equals(member.name()) ? "" : " (subject " + member.subject() + ")");
    }
}
