package org.icaflow.analysis.decoding.steps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.Refittable;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.matrices.MatrixTable;
import org.icaflow.base.BadInputException;
import org.icaflow.base.StoredAs;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.NoSettings;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.decode.Xdawn;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.Waveform;
import org.icaflow.science.validate.InputKind;
import org.jspecify.annotations.Nullable;

/** Fits xDAWN to the training epochs. */
public final class XdawnStage extends StageOnTable<NoSettings, XdawnStage.Filtered> implements Narrator {
    /** @param refits null in stores of format 2 */
    @StoredAs("XdawnStep")
    record Filtered(Xdawn xdawn, @Nullable Boolean refits) implements Refittable {
        static Filtered fit(FeatureView table, int[] rows, int[] classes) {
            MatrixTable epochs = new MatrixTable(table, InputKind.XDAWN.word());
            return new Filtered(
                    Xdawn.fit(Arrays.stream(rows).mapToObj(epochs::epoch).toList(), classes), true);
        }

        @Override
        public boolean isRefitted() {
            return refits != null;
        }

        @Override
        public Filtered fittedTo(FeatureView table, int[] rows, int[] classes) {
            return fit(table, rows, classes);
        }

        @Override
        public FeatureView apply(FeatureView table) {
            MatrixTable epochs = new MatrixTable(table, InputKind.XDAWN.word());
            List<Column> meanings = IntStream.rangeClosed(1, xdawn.length())
                    .mapToObj(number -> Column.unplaced("xdawn-" + number, "xDAWN covariance " + number)
                            .as(Column.Kind.TANGENT))
                    .toList();
            return epochs.mapped(meanings, row -> xdawn.vector(epochs.epoch(row)));
        }
    }

    public XdawnStage() {
        super(InputKind.XDAWN.word(), 2, Filtered.class, TrainingSet.needs());
    }

    @Override
    public NoSettings settings(Scope scope) {
        BadInputException.require(
                !scope.get(Pipeline.class).segment().events().isEmpty(),
                "The input xdawn needs epochs that are cut at events, since it looks for the mean response to them. Set segment.events, or take xdawn out of inputs.");
        return new NoSettings();
    }

    @Override
    public Filtered compute(NoSettings settings, Inputs inputs) {
        TrainingSet learning = TrainingSet.of(inputs);
        return Filtered.fit(learning.table(), TrainingSet.requireRows(learning.rows()), learning.classes());
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        methods.say("Epochs filtered at " + Waveform.SLOW.describe()
                + " were passed through two xDAWN spatial filters for each class "
                + methods.cite(
                        "Rivet et al., 2009",
                        "Rivet B, Souloumiac A, Attina V, Gibert G (2009). xDAWN algorithm to enhance evoked potentials: application to brain-computer interface. IEEE Transactions on Biomedical Engineering 56(8), 2035-2043.")
                + ", and their covariances with the classes' mean responses were projected to the Riemannian tangent space "
                + methods.cite(
                        "Barachant and Congedo, 2014",
                        "Barachant A, Congedo M (2014). A plug&play P300 BCI using information geometry. arXiv:1409.0107.")
                + ".");
    }
}
