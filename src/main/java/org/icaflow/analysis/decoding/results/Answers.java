package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Headline;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.statistics.Holm;
import tech.tablesaw.api.Table;

/** What came of the contrasts and the regions. They are one family, whose p-values are corrected for their number. */
record Answers(Comparison comparison, List<Answer> all) {
    private static final int MOST_IN_THE_FINDING = 4;

    record Answer(Question question, Performance performance, double corrected, Headline.Verdict verdict) {
        String name() {
            return question.kind() == Question.Kind.REGION
                    ? question.name().substring(Question.REGION.length())
                    : question.name();
        }
    }

    /** What could explain the headline could explain these, and they have no controls of their own. */
    static Answers of(Comparison comparison, Claim claim) {
        List<Question> asked = comparison.validation().furtherQuestions().stream()
                .filter(question ->
                        question.isTested() && comparison.answer(question).isPresent())
                .toList();
        List<Performance> performances = asked.stream()
                .map(question -> comparison.answer(question).orElseThrow())
                .toList();
        double[] corrected = Holm.corrected(
                performances.stream().mapToDouble(Performance::pValue).toArray());
        return new Answers(
                comparison,
                IntStream.range(0, asked.size())
                        .mapToObj(i -> new Answer(
                                asked.get(i),
                                performances.get(i),
                                corrected[i],
                                Claim.verdict(performances.get(i), corrected[i], claim.rivals())))
                        .toList());
    }

    /** For the finding: the first few of one kind, those with an effect first. */
    String line(Question.Kind kind) {
        List<String> each = all.stream()
                .filter(answer -> answer.question.kind() == kind)
                .sorted(Comparator.comparing(answer -> answer.verdict != Headline.Verdict.EFFECT))
                .map(this::phrase)
                .toList();
        return String.join("; ", each.subList(0, Math.min(each.size(), MOST_IN_THE_FINDING)))
                + (each.size() > MOST_IN_THE_FINDING
                        ? "; " + (each.size() - MOST_IN_THE_FINDING) + " more in questions.csv"
                        : "");
    }

    private String phrase(Answer answer) {
        Performance performance = answer.performance;
        List<String> notes = new ArrayList<>();
        if (performance.chance() != comparison.headline().performance().chance()) {
            notes.add("chance " + Finding.plain(comparison, performance.chance()));
        }
        String p = (all.size() > 1 ? "corrected p = " : "p = ") + Numerals.significant(answer.corrected, 2);
        notes.add(
                switch (answer.verdict) {
                    case EFFECT -> p;
                    case NOT_SHOWN -> "not shown, " + p;
                    case CONFOUNDED -> "confounded";
                    case UNTESTED -> "not tested";
                });
        return answer.name() + " "
                + Finding.figure(comparison, performance.error().value()) + " (" + String.join(", ", notes) + ")";
    }

    Optional<ResultFile> file() {
        Table table = Terms.figures(
                        new ResultRows<>(all)
                                .text("kind", answer -> Words.of(answer.question.kind()))
                                .text("name", Answer::name),
                        comparison,
                        Answer::performance)
                .number("chance", answer -> Terms.quoted(comparison, answer.performance.chance()))
                .number("p_value", answer -> answer.performance.pValue())
                .number("p_corrected", Answer::corrected)
                .text("verdict", answer -> Words.of(answer.verdict))
                .whole("segments", answer -> answer.performance.bySegment().total())
                .table();
        return all.isEmpty() ? Optional.empty() : Optional.of(ResultFile.compared("questions.csv", table));
    }

    Section section() {
        List<List<Cell>> rows = all.stream()
                .map(answer -> List.of(
                        Cell.text(answer.question.name())
                                .noted(
                                        answer.question.kind() == Question.Kind.REGION
                                                ? String.join(", ", answer.question.members())
                                                : ""),
                        Terms.score(comparison, answer.performance.error().value()),
                        Terms.range(comparison, answer.performance.error()),
                        Terms.score(comparison, answer.performance.chance()),
                        Cell.number(Numerals.significant(answer.corrected, 2)),
                        Cell.text(Words.of(answer.verdict).replace('-', ' '))))
                .toList();
        String caption = "The p-values are corrected for " + Words.count(all.size(), "question")
                + ", and the intervals are not. An effect in one and none in another does not show that they differ.";
        return new Section(
                "Contrasts and regions",
                all.isEmpty()
                        ? List.of()
                        : List.of(new NumberedTable(
                                "questions",
                                "The headline's model on some classes or electrodes",
                                caption,
                                List.of(
                                        "Question",
                                        Terms.measure(comparison),
                                        "95% CI",
                                        "Chance",
                                        "Corrected p",
                                        "Verdict"),
                                rows)));
    }

    void narrate(Methods methods) {
        if (!all.isEmpty()) {
            methods.say("The cross-validation was repeated for "
                    + Prose.list(all.stream()
                            .map(answer -> answer.question.kind() == Question.Kind.REGION
                                    ? "the " + answer.question.name() + " ("
                                            + String.join(", ", answer.question.members())
                                            + ", picked after preprocessing)"
                                    : answer.name())
                            .toList())
                    + (Double.isNaN(all.get(0).corrected)
                            ? "."
                            : ", each with its own permutation test, corrected for their number by Holm's method."));
        }
    }
}
