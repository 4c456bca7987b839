package org.icaflow.app.predict;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.Tables;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/** Which of the new rows are predicted, and on which rows the steps that adapt to a person do so. */
final class NewPerson {
    private final NewData data;
    private final int[] predictedRows;

    /** Null unless other files were named for it. */
    private final @Nullable Function<InputKind, FeatureView> calibration;

    /** A study of one person was validated on that person's other recordings, and so it predicts those. */
    private final boolean isOfTheStudy;

    NewPerson(StoredModel model, NewData data, Prediction.Request request, boolean isTable, Consumer<String> warn) {
        this.data = data;
        boolean adapts = model.calibration() != null || model.fitsAnIcaToEachPerson();
        isOfTheStudy = adapts
                && !request.calibrates()
                && !model.layout().hasSeveralSubjects()
                && !data.layout().hasSeveralSubjects();
        List<Path> others = request.calibration();
        predictedRows = data.rowsOf(file -> others.isEmpty() || isTable || isAmong(file, request.files()));
        if (others.isEmpty()) {
            calibration = null;
            if (adapts && !isOfTheStudy && data.namesRecordings()) {
                requireWholePeople(model, data.layout(), warn);
            }
        } else {
            NewData known = isTable ? NewData.ofTable(others.get(0), model, request.subject(), warn) : data;
            int[] rows = known.rowsOf(file -> isTable || isAmong(file, others));
            BadInputException.require(
                    rows.length > 1 && predictedRows.length > 0,
                    "The files of --calibration, or those to predict, give too few segments. Name longer ones.");
            BadInputException.require(
                    known.subjects().size() == 1 && data.subjects().size() == 1,
                    "--calibration is for one person, but the table has several. Use --calibrate.");
            calibration = input -> known.table(input).only(rows);
            if (known.namesRecordings()) {
                requireWholePeople(model, known.layout().at(rows), warn);
            }
        }
    }

    private boolean isAmong(String file, List<Path> paths) {
        return paths.stream().anyMatch(path -> data.isAt(file, path));
    }

    int[] predictedRows() {
        return predictedRows;
    }

    /** Empty where the predicted rows are their own reference. */
    Optional<FeatureView> reference(InputKind input, Inputs fitted) {
        if (calibration != null) {
            return Optional.of(calibration.apply(input));
        }
        return isOfTheStudy ? Optional.of(Tables.features(fitted)) : Optional.empty();
    }

    /** Where a recording of the study held one class, one recording cannot hold them all. */
    private void requireWholePeople(StoredModel model, RowOrigins layout, Consumer<String> warn) {
        int[] counts = Arrays.stream(recordingsOfEach(model.layout()))
                .filter(count -> count > 0)
                .sorted()
                .toArray();
        int usual = counts[counts.length / 2];
        boolean holdsOneClass = Arrays.stream(Design.labelsHeld(
                        model.layout().recordings(), model.labels().classOf()))
                .anyMatch(held -> held == 1);
        int[] recordings = recordingsOfEach(layout);
        for (int subject = 0; subject < recordings.length; subject++) {
            BadInputException.require(
                    recordings[subject] != 1 || usual == 1 || !holdsOneClass,
                    "There is one recording of " + data.subjects().get(subject) + ", but the study had " + usual
                            + " a person. The model "
                            + (model.calibration() == null ? "fits its ICA to" : "is calibrated on")
                            + " each person's data as a whole, which must hold every class. Give all of that person's recordings in one call.");
        }
        if (holdsOneClass && data.subjects().size() == 1 && recordings[0] > usual) {
            warn.accept("All " + recordings[0] + " files are taken as one person's, though the study had " + usual
                    + " a person. For several people, give a manifest with file and subject.");
        }
    }

    private static int[] recordingsOfEach(RowOrigins layout) {
        return Design.labelsHeld(layout.subjects(), layout.recordings());
    }
}
