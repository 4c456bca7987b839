package org.icaflow.app.predict;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.store.Store;
import org.icaflow.report.Prose;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** A run's headline method, applied to new data. */
public final class Prediction {
    /**
     * What to predict with, and what.
     *
     * @param variant from 1, where the run was a sweep
     * @param manifest lists the recordings and says whose they are, in place of the files
     * @param told the rate and unit of files that state none
     * @param subject whose files they are, where each person has a model
     */
    public record Request(
            String run,
            @Nullable Integer variant,
            List<Path> files,
            @Nullable Path manifest,
            ReadHints told,
            @Nullable String subject) {}

    private static final int MOST_NAMES = 8;

    private final NewData data;
    private final List<String> classes;
    private final boolean byEvents;

    /** With probabilities as the scores. */
    private final Decisions decisions;

    public Prediction(Store store, Request request, Consumer<String> warn) {
        Catalog catalog = Vocabularies.catalog();
        StoredRun run = new StoredRun(store, request.run(), request.variant(), catalog);
        Model model = new Model(run);
        if (run.variant().pipeline().data().table() == null) {
            data = NewData.ofRecordings(run, model.parts(), request, catalog, warn);
        } else {
            BadInputException.require(
                    request.files().size() == 1, "The model was trained on a feature table. Give it one such table.");
            data = NewData.ofTable(
                    request.files().get(0),
                    model.columns(),
                    run.variant().pipeline().purpose().columns(),
                    request.subject(),
                    warn);
        }
        model.needs().filter(needs -> !model.isOfTheSamePerson(data.layout())).ifPresent(needs -> {
            if (data.namesRecordings()) {
                requireWholePeople(model, needs);
            }
            warn.accept(needs);
            if (data.namesRecordings()
                    && data.subjects().size() == 1
                    && data.files().size() > model.recordingsOfAPerson()) {
                warn.accept("All " + data.files().size() + " files are taken as one person's, though the study had "
                        + model.recordingsOfAPerson()
                        + " a person. For several people, give a manifest with file and subject.");
            }
        });
        byEvents = !run.variant().pipeline().segment().events().isEmpty();
        classes = model.classes();
        if (!model.isCalibrated()) {
            warn.accept(
                    "The p_ columns are the classifier's own scores, and are not calibrated probabilities. Those of the classifier ridge and of the input combined are.");
        }
        BadInputException.require(
                request.subject() == null || model.isOfEachPerson(),
                "--subject is for a run under the protocol within, and this run has one model for everyone. Leave it out.");
        int[] all = IntStream.range(0, data.layout().rows()).toArray();
        decisions = Decisions.byHighest(
                all, model.isOfEachPerson() ? byOwnModels(model, run.people()) : model.probabilities(data, all, null));
    }

    private Matrix byOwnModels(Model model, List<String> people) {
        BadInputException.require(
                !people.isEmpty(),
                "The run's route fitted no model for each person. Split its final fit over final-fits, as the shipped routes do, and run it again.");
        Matrix probabilities = Matrix.zeros(data.layout().rows(), classes.size());
        for (int[] rows : Indices.members(Indices.renumbered(data.layout().subjects()))) {
            Matrix own = model.probabilities(
                    data, rows, person(data.subjects().get(data.layout().subjects()[rows[0]]), people));
            for (int i = 0; i < rows.length; i++) {
                probabilities.values()[rows[i]] = own.row(i);
            }
        }
        return probabilities;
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

    private void requireWholePeople(Model model, String needs) {
        int[] recordings = Model.recordingsOfEach(data.layout());
        for (int subject = 0; subject < recordings.length; subject++) {
            BadInputException.require(
                    recordings[subject] != 1 || model.recordingsOfAPerson() == 1,
                    "There is one recording of " + data.subjects().get(subject) + ", but the study had "
                            + model.recordingsOfAPerson() + " a person. " + needs
                            + " Give all of that person's recordings in one call.");
        }
    }

    public Table bySegment() {
        return table(
                Arrays.stream(decisions.rows()).mapToObj(row -> new int[] {row}).toList());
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

    /** A group's class is the vote of its segments, as in validation; its probabilities are their means. */
    private Table votesOf(int[] groupOf) {
        return table(Arrays.stream(Indices.members(groupOf))
                .filter(rows -> rows.length > 0)
                .toList());
    }

    private Table table(List<int[]> groups) {
        RowOrigins layout = data.layout();
        ResultRows<int[]> table = new ResultRows<>(groups)
                .text("file", rows -> data.files().get(layout.recordings()[rows[0]]))
                .number("start", rows -> layout.starts()[rows[0]])
                .text("predicted", rows -> classes.get(decisions.vote(rows)));
        IntStream.range(0, classes.size())
                .forEach(label -> table.number(
                        "p_" + classes.get(label),
                        rows -> Arrays.stream(rows)
                                        .mapToDouble(row -> decisions.scores().get(row, label))
                                        .sum()
                                / rows.length));
        return table.table();
    }
}
