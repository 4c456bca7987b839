package org.icaflow.analysis.decoding.steps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.ComponentNotes;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.KeptColumns;
import org.icaflow.analysis.decoding.Model;
import org.icaflow.analysis.decoding.Plane;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.decoding.Unmixing;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.StoredAs;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.CrossValidation;
import org.icaflow.science.classify.Priors;
import org.icaflow.science.classify.Rule;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.select.Criterion;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Searches;
import org.icaflow.science.select.Selection;
import org.icaflow.science.select.Size;
import org.icaflow.science.select.SubjectShare;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Split;
import org.jspecify.annotations.Nullable;

/** Works out what the report shows of the final fit's columns, so that writing it need not load the whole table. */
public final class SelectionSummaryStage
        extends StageOnTable<SelectionSummaryStage.Settings, SelectionSummaryStage.SelectionSummary> {
    /** As in Table II of Vavrecka et al. */
    public static final int FOLDS = 3;

    private static final int MOST_SHOWN = 10;

    record Settings(Model.Recipe classify) {}

    /**
     * The columns that were selected on all the data.
     *
     * @param values those columns by all rows
     * @param shown up to ten of them, each the one that adds most to those before it
     * @param together the errors of all of them, shown or not
     * @param components null for signal features
     */
    @StoredAs("Portrait")
    public record SelectionSummary(
            List<String> names,
            Matrix values,
            List<ShownColumn> shown,
            Errors together,
            Plane plane,
            @Nullable ComponentNotes components) {}

    /** @param index into the summary's names and values */
    @StoredAs("Column")
    public record ShownColumn(int index, double subjectShare, Errors alone) {}

    /**
     * Cross-validated, but optimistic, since the columns were selected on all rows. NaN where there are no folds.
     *
     * @param ofSegments the error in folds of segments
     * @param ofGroups the balanced error in folds of the whole subjects or recordings that the headline holds out
     */
    @StoredAs("Errors")
    public record Errors(double ofSegments, double ofGroups) {}

    public SelectionSummaryStage() {
        super("portrait", 2, SelectionSummary.class, TrainingSet.needs(Need.last(KeptColumns.class)));
    }

    /** The headline's, unless that is one of Weka's, which may be slow to fit so often or need more columns. On so few columns, ridge is much the same as LDA. */
    public static ClassifierSettings classifier(Pipeline pipeline) {
        ClassifierSettings headline = Validation.headlineClassifier(pipeline);
        if (headline.isClosedForm()) {
            return ClassifierSettings.of(Rule.LINEAR).orPriors(Priors.EQUAL);
        }
        return headline.weka() == null ? headline : ClassifierSettings.named("quadratic");
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        if (scope.find(Fit.Final.class).isEmpty()
                || !Question.isMain(scope)
                || Validation.of(scope).regresses()
                || scope.find(Fit.OfPerson.class).isPresent()
                || scope.get(Selection.class).search() == Search.NONE) {
            return null;
        }
        Pipeline pipeline = scope.get(Pipeline.class);
        return new Settings(Model.Recipe.of(
                pipeline, classifier(pipeline), scope.get(Fit.class).protocol(), false));
    }

    @Override
    public SelectionSummary compute(Settings settings, Inputs inputs) {
        TrainingSet lazy = TrainingSet.of(inputs);
        List<String> names = lazy.table().names();
        Matrix values = lazy.table().columns().toMatrix();
        TrainingSet learning =
                new TrainingSet(lazy.table().with(lazy.table().meanings(), values::row), lazy.labels(), lazy.rows());
        int[] order = bestFirst(learning);
        List<ShownColumn> shown = Arrays.stream(order)
                .mapToObj(index -> column(settings, learning, index))
                .toList();
        TrainingSet bestTwo = keeping(learning, Plane.axes(values, order));
        Plane plane = Plane.of(bestTwo.table(), grid -> scores(settings.classify(), bestTwo, grid));
        List<String> shownNames = Arrays.stream(order).mapToObj(names::get).toList();
        return new SelectionSummary(
                names, values, shown, errors(settings, learning), plane, components(inputs, shownNames));
    }

    private static @Nullable ComponentNotes components(Inputs inputs, List<String> shown) {
        if (inputs.of(Unmixing.class).isEmpty()) {
            return null;
        }
        List<String> all = Column.names(
                inputs.of(TableBlock.class).get(0).value(TableBlock.class).meanings());
        return ComponentNotes.of(
                inputs.last(Unmixing.class),
                shown.stream().mapToInt(all::indexOf).toArray());
    }

    private static int[] bestFirst(TrainingSet learning) {
        Size size = new Size(Math.min(MOST_SHOWN, learning.table().names().size()));
        Selection forward = new Selection(Search.FORWARD, Criterion.INTER_INTRA, size);
        return Searches.run(learning.training(null), forward, Checkpoints.none())
                .columns();
    }

    private static ShownColumn column(Settings settings, TrainingSet learning, int index) {
        double share = SubjectShare.of(
                learning.table().at(learning.rows()).column(index),
                Indices.pick(learning.labels().classOf(), learning.rows()),
                learning.subjects());
        return new ShownColumn(index, share, errors(settings, keeping(learning, index)));
    }

    private static TrainingSet keeping(TrainingSet learning, int... columns) {
        return new TrainingSet(learning.table().keeping(columns), learning.labels(), learning.rows());
    }

    private static Errors errors(Settings settings, TrainingSet learning) {
        Protocol protocol = settings.classify().protocol();
        return new Errors(
                crossValidate(settings.classify(), learning, Protocols.PAPER).error(),
                protocol.isHeldOut()
                        ? crossValidate(settings.classify(), learning, protocol).balancedError()
                        : Double.NaN);
    }

    private static Confusion crossValidate(Model.Recipe recipe, TrainingSet learning, Protocol protocol) {
        RowOrigins layout = learning.table().layout();
        Labels labels = learning.labels();
        int[] foldOf = Folds.stratified(protocol.groups(layout), labels, FOLDS, new Seed(recipe.seed()).then("folds"))
                .foldOf();
        // Only the paper's protocol leaves outliers untested.
        int[] candidates =
                protocol.isHeldOut() ? IntStream.range(0, layout.rows()).toArray() : learning.rows();
        List<Split> splits = IntStream.range(0, FOLDS)
                .mapToObj(fold -> protocol.split(
                        layout,
                        labels,
                        Arrays.stream(learning.rows())
                                .filter(row -> foldOf[row] != fold)
                                .toArray(),
                        Arrays.stream(candidates)
                                .filter(row -> foldOf[row] == fold)
                                .toArray()))
                .filter(split -> split.training().length > 0 && split.test().length > 0)
                .toList();
        if (splits.isEmpty()) {
            return new Confusion(new int[0][]);
        }
        Model.Recipe own = new Model.Recipe(recipe.classifier(), protocol, recipe.seed(), false, false);
        return CrossValidation.of(own.on(learning.table()), splits, labels.target())
                .byVote(IntStream.range(0, layout.rows()).toArray(), labels);
    }

    /** What a classifier of all the training rows makes of other points, as classes by points. */
    private static double[][] scores(Model.Recipe recipe, TrainingSet learning, Matrix points) {
        FeatureView table = learning.table();
        int[] zeros = new int[points.columns()];
        FeatureView joined = table.followedBy(
                new FeatureView(
                        table.meanings(),
                        Columns.of(points),
                        new RowOrigins(zeros, zeros, zeros, new double[zeros.length])),
                0);
        Split split = recipe.protocol()
                .split(
                        table.layout(),
                        learning.labels(),
                        learning.rows(),
                        IntStream.range(table.layout().rows(), joined.layout().rows())
                                .toArray());
        return recipe.on(joined).test(split, learning.labels().target()).byOutput();
    }
}
