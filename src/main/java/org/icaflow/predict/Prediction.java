package org.icaflow.predict;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Catalog;
import org.icaflow.io.ReadHints;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Matrix;
import org.icaflow.run.Toolboxes;
import org.icaflow.stages.Rows;
import org.icaflow.store.Store;
import org.icaflow.validate.Layout;
import org.icaflow.validate.Votes;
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
     */
    public record Request(
            String run,
            @Nullable Integer variant,
            List<Path> files,
            @Nullable Path manifest,
            ReadHints told) {}

    private final NewData data;
    private final List<String> classes;
    private final boolean byEvents;

    /** Segments by classes. */
    private final Matrix probabilities;

    public Prediction(Store store, Request request, Consumer<String> warn) {
        Catalog catalog = Toolboxes.catalog();
        StoredRun run = new StoredRun(store, request.run(), request.variant(), catalog);
        Model model = new Model(run);
        if (run.variant().pipeline().data().table() == null) {
            data = NewData.ofRecordings(run, request, catalog, warn);
        } else {
            BadInputException.require(
                    request.files().size() == 1, "The model was trained on a feature table. Give it one such table.");
            data = NewData.ofTable(request.files().get(0), model.columns(), warn);
        }
        model.needs().filter(needs -> !model.isOfTheSamePerson(data.features())).ifPresent(needs -> {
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
        probabilities = model.probabilities(data.features());
    }

    private void requireWholePeople(Model model, String needs) {
        int[] recordings = Model.recordingsOfEach(data.features().layout());
        for (int subject = 0; subject < recordings.length; subject++) {
            BadInputException.require(
                    recordings[subject] != 1 || model.recordingsOfAPerson() == 1,
                    "There is one recording of " + data.subjects().get(subject) + ", but the study had "
                            + model.recordingsOfAPerson() + " a person. " + needs
                            + " Give all of that person's recordings in one call.");
        }
    }

    public Table bySegment() {
        return table(IntStream.range(0, probabilities.rows())
                .mapToObj(row -> new int[] {row})
                .toList());
    }

    /** Whether the classes belong to events, so that a recording has several. */
    public boolean isByEvents() {
        return byEvents;
    }

    public Table byRecording() {
        return votesOf(data.features().layout().recordings());
    }

    public Table byEvent() {
        BadInputException.require(byEvents, "--by event needs a run with segment.events. Use --by recording.");
        return votesOf(data.features().layout().trials());
    }

    /** A group's class is the vote of its segments, as in validation; its probabilities are their means. */
    private Table votesOf(int[] groupOf) {
        return table(Arrays.stream(Indices.members(groupOf))
                .filter(rows -> rows.length > 0)
                .toList());
    }

    private Table table(List<int[]> groups) {
        Layout layout = data.features().layout();
        Rows<int[]> table = new Rows<>(groups)
                .text("file", rows -> data.files().get(layout.recordings()[rows[0]]))
                .number("start", rows -> layout.starts()[rows[0]])
                .text("predicted", rows -> classes.get(vote(rows)));
        IntStream.range(0, classes.size())
                .forEach(label -> table.number(
                        "p_" + classes.get(label),
                        rows -> Arrays.stream(rows)
                                        .mapToDouble(row -> probabilities.get(row, label))
                                        .sum()
                                / rows.length));
        return table.table();
    }

    private int vote(int[] rows) {
        int[] votes = new int[classes.size()];
        for (int row : rows) {
            int likeliest = 0;
            for (int label = 1; label < votes.length; label++) {
                likeliest = probabilities.get(row, label) > probabilities.get(row, likeliest) ? label : likeliest;
            }
            votes[likeliest]++;
        }
        return Votes.winner(votes);
    }
}
