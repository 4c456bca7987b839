package org.icaflow.stages.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.numeric.Indices;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Citation;
import org.icaflow.report.Methods;
import org.icaflow.report.Numerals;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.report.SignalMethods;
import org.icaflow.report.Table;
import org.icaflow.signal.Channel;
import org.icaflow.simulate.SimulationSettings;
import org.icaflow.stages.recordings.Extracted;
import org.icaflow.study.Member;
import org.icaflow.study.Study;
import org.jspecify.annotations.Nullable;

/** What the report of any route with a table of features says about the data. It loads no features. */
public record StudyReport(Outputs outputs, RowNames names) {
    private static final int MOST_NAMES = 20;

    /** So many of all the things of one kind, such as segments, had some fault. */
    public record Check(String fault, long found, long of, String thing) {}

    /** "segment", or "row" for a feature table. */
    public static String rowWord(Scope scope) {
        return scope.get(Study.class).table() == null ? "segment" : "row";
    }

    /** One sentence on the size of the study. */
    public String summary() {
        Census census = names.census();
        List<String> classes = names.labels().classes();
        int[][] rowsOf = Indices.members(names.labels().classOf());
        List<String> sizes = IntStream.range(0, rowsOf.length)
                .filter(label -> !classes.get(label).isEmpty())
                .mapToObj(label -> rowsOf[label].length + " " + classes.get(label))
                .toList();
        return "The study has " + Words.count(names.layout().rows(), rowWord(outputs.scope()))
                + (sizes.isEmpty() ? "" : " (" + Prose.list(sizes, MOST_NAMES) + ")") + " of "
                + Words.count(census.columns(), "column")
                + (census.namesRecordings()
                        ? ", from " + Words.count(census.recordings().size(), "recording")
                        : "")
                + (census.namesSubjects()
                        ? (census.namesRecordings() ? " of " : ", from ")
                                + Words.count(census.subjects().size(), "subject")
                        : "")
                + ".";
    }

    /** The checks of the recordings, then the caller's, then each recording. */
    public Section quality(List<Check> more, String caption) {
        List<Check> checks = new ArrayList<>();
        List<Block> blocks = new ArrayList<>();
        if (study().table() == null) {
            Map<String, List<String>> notes = notesByRecording();
            int planned = names.census().rows();
            checks.add(new Check(
                    "Dropped for missing samples", planned - names.layout().rows(), planned, "segment"));
            checks.add(new Check(
                    "Flat, implausible or incomplete signals",
                    notes.size(),
                    study().members().size(),
                    "recording"));
            blocks.add(new Block.Folded("Each recording", List.of(recordings(notes))));
        }
        checks.addAll(more);
        if (!checks.isEmpty()) {
            List<List<Cell>> rows = checks.stream().map(StudyReport::row).toList();
            blocks.add(
                    0,
                    new Table(
                            "quality",
                            "What was dropped or looks wrong",
                            caption,
                            List.of("Check", "Found", "Of"),
                            rows));
        }
        return new Section("Data quality", blocks);
    }

    /** The beginning of a methods paragraph: from the data to the table of features. */
    public Methods methods() {
        Pipeline pipeline = outputs.scope().get(Pipeline.class);
        Methods methods = new Methods();
        if (study().table() == null) {
            methods.say(data(pipeline.data().simulate()))
                    .say(SignalMethods.preprocessing(pipeline.preprocess()))
                    .say(SignalMethods.segments(pipeline.segment()));
            features(pipeline, methods);
        } else {
            methods.say("The data were a table of " + Words.count(names.layout().rows(), "row") + " and "
                    + Words.count(names.census().columns(), "column") + " of features.");
        }
        if (isNormalised()) {
            methods.say("Each column was z-scored within each subject, without labels; a new person must therefore"
                    + " supply data of every class, in about the study's proportions.");
        }
        return methods;
    }

    boolean isNormalised() {
        return !outputs.all(SubjectScaling.class).isEmpty();
    }

    private Study study() {
        return outputs.scope().get(Study.class);
    }

    private String data(@Nullable SimulationSettings simulated) {
        List<String> channels = study().channels();
        String size = "The data were "
                + Words.count(study().members().size(), simulated == null ? "recording" : "simulated recording")
                + " of " + Words.count(names.census().subjects().size(), "subject") + ", with "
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

    private static void features(Pipeline pipeline, Methods methods) {
        methods.say("Each channel of each segment was described by 92 features, of the families in "
                + methods.citeInText(Citation.FEATURE_COMPONENTS)
                + ": statistics of the samples and of their first and second differences, absolute and relative power"
                + " in five bands, and statistics, energy and entropy of a four-level db4 wavelet transform.");
        if (pipeline.features().log()) {
            methods.say("Powers, energies, deviations, kurtoses and differences were taken as logarithms.");
        }
        if (pipeline.features().coherence()) {
            methods.say("The magnitude-squared coherence of left-right pairs and neighbouring electrodes in each band"
                    + " was added to the signal features.");
        }
    }

    private static List<Cell> row(Check check) {
        Cell found = Cell.count(check.found());
        return List.of(
                Cell.text(check.fault()),
                check.found() > 0 ? found.emphasised() : found,
                Cell.text(Words.count(check.of(), check.thing())));
    }

    private Map<String, List<String>> notesByRecording() {
        Map<String, List<String>> notes = new HashMap<>();
        for (Outputs.Made<Extracted> made : outputs.all(Extracted.class)) {
            if (!made.warnings().isEmpty()) {
                notes.computeIfAbsent(made.scope().get(Member.class).name(), name -> new ArrayList<>())
                        .addAll(made.warnings());
            }
        }
        return notes;
    }

    private Table recordings(Map<String, List<String>> notes) {
        List<Member> members = study().members();
        int[] planned = new int[members.size()];
        names.census().counts().forEach(count -> planned[count.recording()] += count.rows());
        int[][] rowsOf = Arrays.copyOf(Indices.members(names.layout().recordings()), members.size());
        List<List<Cell>> rows = new ArrayList<>();
        for (int recording = 0; recording < members.size(); recording++) {
            Member member = members.get(recording);
            int[] own = rowsOf[recording] == null ? new int[0] : rowsOf[recording];
            List<String> labels = Arrays.stream(own)
                    .mapToObj(names::label)
                    .distinct()
                    .sorted()
                    .toList();
            List<String> remarks = notes.getOrDefault(member.name(), List.of()).stream()
                    .distinct()
                    .toList();
            rows.add(List.of(
                    Cell.text(member.name()),
                    Cell.text(member.subject()),
                    Cell.text(String.join(", ", labels)),
                    Cell.count(own.length),
                    Cell.count(planned[recording] - own.length),
                    Cell.text(String.join("; ", remarks))));
        }
        List<String> headings = List.of("Recording", "Subject", "Labels", "Segments", "Dropped", "Faults");
        return new Table("recordings", "The recordings", "", headings, rows);
    }
}
