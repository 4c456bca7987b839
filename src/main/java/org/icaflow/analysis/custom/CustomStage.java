package org.icaflow.analysis.custom;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.engine.artifact.Encoder;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.NamedColumns;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Seed;
import org.icaflow.spi.Table;
import org.icaflow.spi.TableStage;
import org.icaflow.spi.TrainingRows;

/** Makes a user's {@link TableStage} a stage like ours, without showing it any of our types. */
public final class CustomStage<S extends Record, M extends Record>
        extends StageOnTable<CustomStage.Settings, CustomStage.Fitted> implements Narrator {
    /** @param stages this stage's own entry, with its defaults filled in */
    record Settings(Map<String, Node> stages, long seed) {}

    /**
     * @param code changes this artifact with the jar. The same model may then be applied otherwise, so what follows
     *     must not be reused.
     * @param settings as JSON
     * @param model as an artifact, in Base64
     */
    record Fitted(String stage, String code, String settings, String model) implements ColumnStep {
        @Override
        public boolean sawLabels() {
            return true;
        }

        @Override
        public FeatureView apply(FeatureView table) {
            return CustomStages.named(stage, code).apply(this, table);
        }
    }

    private record Rows(Table table, List<String> labels, int[] subjects, long seed) implements TrainingRows {}

    private final TableStage<S, M> own;
    private final String code;

    CustomStage(TableStage<S, M> own, String code) {
        super(own.name(), 2, Fitted.class, TrainingSet.needs());
        this.own = own;
        this.code = code;
    }

    /** The hash of its jar. */
    public String code() {
        return code;
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        Node filled = Nodes.of(bind(pipeline.stages().getOrDefault(name(), Node.Mapping.EMPTY)), path -> {
            throw new BadInputException(
                    key() + " holds a path, but a change to that file would go unnoticed. Put its values there.");
        });
        return new Settings(Map.of(name(), filled), pipeline.seed());
    }

    @Override
    public Fitted compute(Settings settings, Inputs inputs) {
        Node given = Objects.requireNonNull(settings.stages().get(name()));
        TrainingSet learning = TrainingSet.of(inputs);
        List<String> labels = Arrays.stream(learning.rows())
                .mapToObj(
                        row -> learning.labels().classes().get(learning.labels().classOf()[row]))
                .toList();
        Table training = table(learning.table().names(), learning.table().at(learning.rows()));
        long seed = new Seed(settings.seed()).then(name()).value();
        M model = own.fit(bind(given), new Rows(training, labels, learning.subjects(), seed));
        String encoded = Base64.getEncoder().encodeToString(Encoder.encode(model));
        return new Fitted(name(), code, Json.compact(given), encoded);
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        Node settings =
                Objects.requireNonNull(settings(units.get(0).scope()).stages().get(name()));
        String values = settings.inline().replaceAll("^\\{|}$", "");
        methods.say("A custom step, " + name() + (values.isEmpty() ? "" : " (" + values + ")")
                + ", was fitted on the training " + Narrator.rows(units) + " and applied to all " + Narrator.rows(units)
                + ".");
    }

    private FeatureView apply(Fitted fitted, FeatureView view) {
        M model = Decoder.decode(Base64.getDecoder().decode(fitted.model()), own.modelType());
        Table changed = own.apply(bind(Json.parse(fitted.settings())), model, table(view.names(), view.columns()));
        return view.with(meanings(changed.names(), view), index -> {
            double[] column = changed.column(index);
            if (column.length != view.layout().rows() || !Arrays.stream(column).allMatch(Double::isFinite)) {
                throw new BadInputException("Your stage " + name() + " must give a finite number for each row, and its"
                        + " column " + changed.names().get(index) + " does not.");
            }
            return column;
        });
    }

    /** A column that keeps its name keeps its meaning. */
    private static List<Column> meanings(List<String> names, FeatureView before) {
        Map<String, Column> known = before.meanings().stream()
                .collect(Collectors.toMap(Column::name, column -> column, (first, second) -> first));
        return NamedColumns.recognise(names).stream()
                .map(column -> known.getOrDefault(column.name(), column))
                .toList();
    }

    private S bind(Node settings) {
        try {
            return Binder.bind(own.settingsType(), settings, key());
        } catch (IllegalArgumentException refusal) {
            throw new BadInputException(settings.origin().problem(key() + ": " + refusal.getMessage()), refusal);
        }
    }

    private String key() {
        return "stages." + name();
    }

    private static Table table(List<String> names, Columns columns) {
        return Table.of(names, columns.rows(), columns::column);
    }
}
