package org.icaflow.analysis.decoding.steps;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.Step;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.analysis.table.Tables;
import org.icaflow.analysis.table.matrices.CovarianceInputs;
import org.icaflow.analysis.table.matrices.CovarianceTable;
import org.icaflow.analysis.table.matrices.Tangents;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/** Finds the point at which covariance matrices are mapped to vectors: the training rows' mean, or each person's own. */
public final class TangentStage extends StageOnTable<TangentStage.Settings, Tangents> implements Narrator {
    /** The matrices, their logarithms, the vectors, and a classifier's copy of those in two layouts. */
    private static final int COPIES = 5;

    record Settings(boolean ofEachPerson) {}

    public TangentStage() {
        super(Tangents.STAGE, 2, Tangents.class);
    }

    @Override
    public Settings settings(Scope scope) {
        return new Settings(SubjectScaling.applies(scope.get(Pipeline.class), scope.get(StudyCounts.class)));
    }

    @Override
    public List<Need> needs(Settings settings) {
        return List.of(
                settings.ofEachPerson()
                        ? Tables.needs(ColumnStep.class)
                        : Tables.needs(Step.class, Need.last(HeldOut.class)));
    }

    @Override
    public Optional<String> forecast(Scope scope) {
        InputKind input = scope.get(InputKind.class);
        int channels = scope.get(Study.class).channels().size();
        int bands = CovarianceInputs.bands(input, scope.get(Pipeline.class)).size();
        long columns = (long) bands * Covariances.entries(channels);
        double gigabytes = 1e-9
                * COPIES
                * Double.BYTES
                * columns
                * scope.get(StudyCounts.class).rows();
        double heap = 1e-9 * Runtime.getRuntime().maxMemory();
        return gigabytes < heap
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "The input %s will not fit in memory: %d channels in %s give %d features a segment, which need about %.1f GB, and Java has %.1f GB. Set fewer data.channels or covariance.bands, or longer segment.seconds; or run with --threads 1 and JAVA_OPTS=-Xmx%dg.",
                        input.word(),
                        channels,
                        Words.count(bands, "band"),
                        columns,
                        gigabytes,
                        heap,
                        (long) Math.ceil(1.2 * gigabytes)));
    }

    @Override
    public Tangents compute(Settings settings, Inputs inputs) {
        if (settings.ofEachPerson()) {
            return new Tangents(List.of());
        }
        List<Input> sources = Stream.of(TableBlock.class, RowOrigins.class, ColumnStep.class)
                .flatMap(type -> inputs.of(type).stream())
                .toList();
        // They see no label and no fold, so all folds share them.
        CovarianceTable.Logarithms logarithms = inputs.derived(
                CovarianceTable.Logarithms.class, sources, () -> new CovarianceTable(Tables.view(inputs)).logarithms());
        int[] rows = Tables.trainingRows(inputs);
        BadInputException.require(
                rows.length > 0,
                "No segment is left to train on. See dropped.csv, and add data or raise segment.reject.");
        return new Tangents(logarithms.spacesAtMean(rows, i -> 1));
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        List<InputKind> inputs = units.stream()
                .map(unit -> unit.scope().get(InputKind.class))
                .distinct()
                .toList();
        methods.say(Prose.capitalised(CovarianceInputs.describe(inputs, Narrator.pipeline(units)))
                + " was projected to the Riemannian tangent space "
                + methods.cite(
                        "Barachant et al., 2012",
                        "Barachant A, Bonnet S, Congedo M, Jutten C (2012). Multiclass brain-computer interface classification by Riemannian geometry. IEEE Transactions on Biomedical Engineering 59(4).")
                + " at the log-Euclidean mean of "
                + (settings(units.get(0).scope()).ofEachPerson()
                        ? "each subject's own segments, without labels."
                        : "the training segments."));
    }
}
