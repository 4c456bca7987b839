package org.icaflow.analysis.publish;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Numerals;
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

    /** "segment", or "row" for a feature table. */
    public static String rowWord(Scope scope) {
        return scope.get(Study.class).table() == null ? "segment" : "row";
    }

    /** One sentence on the size of the study. */
    public String summary() {
        StudyCounts studyCounts = names.studyCounts();
        List<String> classes = names.labels().classes();
        int[][] rowsOf = Indices.members(names.labels().classOf());
        List<String> sizes = IntStream.range(0, rowsOf.length)
                .filter(label -> !classes.get(label).isEmpty())
                .mapToObj(label -> rowsOf[label].length + " " + classes.get(label))
                .toList();
        return "The study has " + Words.count(names.layout().rows(), rowWord(outputs.scope()))
                + (sizes.isEmpty() ? "" : " (" + Prose.list(sizes, MOST_NAMES) + ")")
                + (hasOneSetOfFeatures() ? " of " + Words.count(studyCounts.columns(), "feature") : "")
                + (studyCounts.namesRecordings()
                        ? ", from " + Words.count(distinct(names.layout().recordings()), "recording")
                        : "")
                + (studyCounts.namesSubjects()
                        ? (studyCounts.namesRecordings() ? " of " : ", from ")
                                + Words.count(distinct(names.layout().subjects()), "subject")
                        : "")
                + ".";
    }

    /** The data, and then what each stage of the route says of itself. */
    public Methods methods() {
        Methods methods = new Methods()
                .say(
                        study().table() == null
                                ? data(outputs.scope()
                                        .get(Pipeline.class)
                                        .data()
                                        .simulate())
                                : "The data were a table of "
                                        + Words.count(names.layout().rows(), "row") + " and "
                                        + Words.count(names.studyCounts().columns(), "feature") + ".");
        return Narration.of(outputs, methods);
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
                + " of " + Words.count(names.studyCounts().subjects().size(), "subject") + ", with "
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
