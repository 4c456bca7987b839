package org.icaflow.app.predict;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.app.run.FinishedRun;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.report.Prose;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** A run's headline method, applied to new data. */
public final class Prediction {
    /**
     * What to predict, and how.
     *
     * @param variant from 1, where the run was a sweep
     * @param manifest lists the recordings and says whose they are, in place of the files
     * @param told the rate and unit of files that state none
     * @param subject whose files they are, where each person has a model
     * @param calibrates each person is calibrated on the files themselves
     * @param calibration other files of the person, to calibrate on
     */
    public record Request(
            @Nullable Integer variant,
            List<Path> files,
            @Nullable Path manifest,
            ReadHints told,
            @Nullable String subject,
            boolean calibrates,
            List<Path> calibration) {
        List<Path> allFiles() {
            return Stream.concat(files.stream(), calibration.stream())
                    .distinct()
                    .toList();
        }
    }

    private static final int MOST_NAMES = 8;

    private final NewData data;
    private final Labels labels;
    private final boolean byEvents;

    /** With probabilities as the scores, or the predicted number first. */
    private final Decisions decisions;

    public Prediction(FinishedRun finished, Request request, Consumer<String> warn) {
        StoredRun run = new StoredRun(finished, request.variant(), Vocabularies.catalog());
        StoredModel model = model(run, request);
        boolean isTable = run.variant().pipeline().data().table() != null;
        BadInputException.require(
                !isTable
                        || (request.files().size() == 1 && request.calibration().size() <= 1),
                "The model was trained on a feature table. Give it one such table.");
        data = isTable
                ? NewData.ofTable(request.files().get(0), model, request.subject(), warn)
                : NewData.ofRecordings(run, model.parts(), request, warn);
        byEvents = !run.variant().pipeline().segment().events().isEmpty();
        labels = model.labels();
        NewPerson person = new NewPerson(model, data, request, isTable, warn);
        if (!model.isJudged() && labels.numbers() == null) {
            warn.accept(
                    "The p_ columns are the classifier's own scores, and are not calibrated probabilities. Those of the classifier ridge and of the input combined are.");
        }
        List<String> people = run.people();
        BadInputException.require(
                !people.isEmpty() || !model.isPersonal(),
                "The run's route fitted no model for each person. Split its final fit over final-fits, as the shipped routes do, and run it again.");
        BadInputException.require(
                request.subject() == null || !people.isEmpty(),
                "--subject is for a run under the protocol within, and this run has one model for everyone. Leave it out.");
        int[] rows = person.predictedRows();
        int[] subjects = data.layout().subjects();
        Matrix scores = Matrix.zeros(rows.length, labels.target().outputs());
        for (int[] places : Indices.members(
                people.isEmpty() ? new int[rows.length] : Indices.renumbered(Indices.pick(subjects, rows)))) {
            String owner = people.isEmpty() ? null : person(data.subjects().get(subjects[rows[places[0]]]), people);
            Matrix own = model.scores(data, Indices.pick(rows, places), owner, person::reference);
            IntStream.range(0, places.length).forEach(i -> scores.values()[places[i]] = own.row(i));
        }
        decisions = labels.target().decide(rows, scores);
    }

    /** Calibration on data of one class would erase that class, so it has to be asked for. */
    private static StoredModel model(StoredRun run, Request request) {
        StoredModel headline = new StoredModel(run, Question.MAIN);
        if (request.calibrates() || !request.calibration().isEmpty()) {
            BadInputException.require(
                    headline.calibration() != null,
                    "This run's model is not calibrated on the person. Leave out --calibrate and --calibration.");
            BadInputException.require(
                    !request.calibrates() || request.calibration().isEmpty(),
                    "--calibrate and --calibration each say what to calibrate on. Give one of them.");
            BadInputException.require(
                    request.manifest() == null || request.calibrates(),
                    "--calibration is for one person's files, and not for a manifest. Name the files, or use --calibrate.");
            return headline;
        }
        if (headline.calibration() != null && run.hasModel(Question.UNCALIBRATED)) {
            return new StoredModel(run, Question.UNCALIBRATED);
        }
        BadInputException.require(
                headline.calibration() == null || !headline.layout().hasSeveralSubjects(),
                "This run has only a model that is calibrated on each person. Add --calibrate if the files hold every class, in about the study's proportions, or name other files of that person that do with --calibration. Running the pipeline again gives a model that needs neither.");
        return headline;
    }

    /** Reads all that any prediction could, so that a crate can carry it. */
    public static void readWholeModel(FinishedRun finished) {
        for (int variant = 1; variant <= finished.job().variants().size(); variant++) {
            StoredRun run = new StoredRun(finished, variant, Vocabularies.catalog());
            if (run.outputs("statistics", ProtocolStatistics.class).toList().isEmpty()) {
                continue;
            }
            NewData.readNeeds(run);
            for (Question question : List.of(Question.MAIN, Question.UNCALIBRATED)) {
                StoredModel model = new StoredModel(run, question);
                for (InputKind input : model.parts()) {
                    Stream.concat(
                                    Stream.of(model.fitted(input, null)),
                                    run.people().stream().map(person -> model.fitted(input, person)))
                            .flatMap(fitted -> fitted.of(Object.class).stream())
                            .forEach(output -> output.value(Object.class));
                }
            }
        }
    }

    private static String person(String name, List<String> people) {
        if (name.equals(NewData.ONE_PERSON)) {
            BadInputException.require(
                    people.size() == 1,
                    "This run has a model for each person: " + Prose.list(people, MOST_NAMES)
                            + ". Say whose data these are with --subject, or give a manifest with file and subject.");
            return people.get(0);
        }
        return people.stream()
                .filter(name::equalsIgnoreCase)
                .min(Comparator.comparing(own -> !own.equals(name)))
                .orElseThrow(
                        () -> new BadInputException("This run has a model for each person of its study, and none for '"
                                + name + "' (" + Spelling.advice(name, people)
                                + "). For a new person, run it with validate.protocols: [subjects]."));
    }

    public Table bySegment() {
        return votesOf(IntStream.range(0, data.layout().rows()).toArray());
    }

    /** Whether the classes belong to events, so that a recording has several. */
    public boolean isByEvents() {
        return byEvents;
    }

    public Table byRecording() {
        return votesOf(data.layout().recordings());
    }

    public Table byEvent() {
        BadInputException.require(byEvents, "--by event needs a run with segment.events. Use --by recording.");
        return votesOf(data.layout().trials());
    }

    /** A group's class is the vote of its segments, as in validation; its probabilities and its number are their means. */
    private Table votesOf(int[] groupOf) {
        RowOrigins layout = data.layout().at(decisions.rows());
        ResultRows<int[]> table = new ResultRows<>(
                        List.of(Indices.members(Indices.renumbered(Indices.pick(groupOf, decisions.rows())))))
                .text("file", places -> data.files().get(layout.recordings()[places[0]]))
                .number("start", places -> layout.starts()[places[0]]);
        if (labels.numbers() != null) {
            return table.number("predicted", places -> mean(places, 0)).table();
        }
        table.text("predicted", places -> labels.classes().get(decisions.vote(places)));
        IntStream.range(0, labels.classes().size())
                .forEach(label -> table.number(labels.columnOf("p_", label), places -> mean(places, label)));
        return table.table();
    }

    private double mean(int[] places, int output) {
        return Arrays.stream(places)
                        .mapToDouble(place -> decisions.scores().get(place, output))
                        .sum()
                / places.length;
    }
}
