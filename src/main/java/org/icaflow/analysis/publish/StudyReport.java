package org.icaflow.analysis.publish;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.simulate.SimulationSettings;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/** What the report of any route with a table of features says about the data. It loads no features. */
public record StudyReport(Outputs outputs, RowNames names) {
    private static final int MOST_NAMES = 20;
    private static final int MOST_CLASSES = 8;

    /** "segment", or "row" for a feature table. */
    public static String rowWord(Scope scope) {
        return scope.get(Study.class).table() == null ? "segment" : "row";
    }

    /** One sentence on the size of the study. */
    public String summary() {
        StudyCounts studyCounts = names.studyCounts();
        return "The study has " + rows()
                + (hasOneSetOfFeatures() ? " of " + Words.count(studyCounts.columns(), "feature") : "")
                + (studyCounts.namesRecordings()
                        ? ", from " + Words.count(distinct(names.layout().recordings()), "recording")
                        : "")
                + (studyCounts.namesSubjects() ? (studyCounts.namesRecordings() ? " of " : ", from ") + people() : "")
                + ".";
    }

    /** The data, and then what each stage of the route says of itself. */
    public Methods methods() {
        if (study().table() != null) {
            return Narration.of(
                    outputs,
                    new Methods()
                            .say("The data were a table of " + rows() + " and "
                                    + Words.count(names.studyCounts().columns(), "feature")
                                    + (names.studyCounts().namesSubjects() ? ", from " + people() : "") + "."));
        }
        Methods methods = Narration.of(
                outputs,
                new Methods()
                        .say(data(outputs.scope().get(Pipeline.class).data().simulate())));
        return methods.about(Methods.Topic.PREPROCESSING).say("This gave " + rows() + ".");
    }

    /** Such as "90 segments (30 rest and 60 task)". */
    private String rows() {
        return Words.count(names.layout().rows(), rowWord(outputs.scope())) + byClass(rows -> rows.length);
    }

    /** With the size of each group, where everyone belongs to one. */
    private String people() {
        int[] subjects = names.layout().subjects();
        return Words.count(distinct(subjects), "participant")
                + (names.studyCounts().everySubjectHasOneClass()
                        ? byClass(rows -> distinct(Indices.pick(subjects, rows)))
                        : "");
    }

    /** Empty where the rows have no classes. */
    private String byClass(ToLongFunction<int[]> size) {
        List<String> classes = names.labels().classes();
        long[] sizes = Arrays.stream(Indices.members(names.labels().classOf()))
                .mapToLong(size)
                .toArray();
        if (sizes.length > MOST_CLASSES) {
            LongSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
            return " (" + range.getMin() + (range.getMax() > range.getMin() ? " to " + range.getMax() : "")
                    + " in each of " + sizes.length + " classes)";
        }
        List<String> each = IntStream.range(0, sizes.length)
                .filter(label -> !classes.get(label).isEmpty())
                .mapToObj(label -> sizes[label]
                        + (Character.isLetter(classes.get(label).charAt(0)) ? " " : " of class ")
                        + classes.get(label))
                .toList();
        return each.isEmpty() ? "" : " (" + Prose.list(each) + ")";
    }

    /** Each of the other inputs has its own number of features. */
    private boolean hasOneSetOfFeatures() {
        return study().table() != null
                || List.of(InputKind.SIGNAL, InputKind.COMPONENTS)
                        .containsAll(outputs.scope().get(Pipeline.class).inputs());
    }

    public boolean isNormalised() {
        return !outputs.all(SubjectScaling.class).isEmpty();
    }

    /** A recording or a subject may have lost all its segments. */
    private static long distinct(int[] numbers) {
        return Arrays.stream(numbers).distinct().count();
    }

    private Study study() {
        return outputs.scope().get(Study.class);
    }

    private String data(@Nullable SimulationSettings simulated) {
        List<String> channels = study().channels();
        String size = "The data were "
                + Words.count(study().members().size(), simulated == null ? "recording" : "simulated recording")
                + " of " + people() + ", with "
                + Words.count(channels.size(), "channel") + " (" + Prose.list(channels, MOST_NAMES) + ") sampled at "
                + Prose.list(rates(), MOST_NAMES) + " Hz";
        return simulated == null || simulated.mixture() != null
                ? size + "."
                : size + ", and a planted effect of " + Words.number(simulated.effect()) + ".";
    }

    private List<String> rates() {
        return study().members().stream()
                .flatMap(member -> member.recording().channels().stream())
                .filter(channel -> study().channels().contains(channel.name()))
                .map(Channel::rate)
                .distinct()
                .sorted()
                .map(rate -> Numerals.significant(rate, 6))
                .toList();
    }
}
