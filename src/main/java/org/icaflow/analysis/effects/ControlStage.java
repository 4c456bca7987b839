package org.icaflow.analysis.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Labellings;
import org.icaflow.analysis.decoding.Model;
import org.icaflow.analysis.decoding.PermutationPlan;
import org.icaflow.analysis.decoding.PermutedScores;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.analysis.table.Tables;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.Estimator;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.effects.Control;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Permutations;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;
import org.jspecify.annotations.Nullable;

/**
 * Repeats the headline without each suspect property, on the headline's folds and with a permutation test. It uses the
 * ridge classifier on what the headline's inputs begin with, so that nothing but ridge is fitted for each permutation.
 */
public final class ControlStage extends Stage<ControlStage.Settings, ControlledHeadlines> {
    /** @param sources the stages whose tables the headline is made of */
    record Settings(Model.Recipe classify, List<InputKind> sources, int permutations) {}

    public ControlStage() {
        super("control", 2, ControlledHeadlines.class);
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Validation validation = Validation.of(scope);
        Pipeline pipeline = validation.pipeline();
        if (pipeline.validate().permutations() == 0) {
            return null;
        }
        List<InputKind> sources = List.copyOf(validation.headlineParts().stream()
                .collect(Collectors.toMap(InputKind::source, input -> input, (first, same) -> first, TreeMap::new))
                .values());
        return new Settings(
                new Model.Recipe(
                        ClassifierSettings.spectralRidge(), scope.get(Protocol.class), pipeline.seed(), false, true),
                sources,
                pipeline.validate().permutations());
    }

    @Override
    public List<Need> needs(Settings settings) {
        return Stream.concat(
                        settings.sources.stream()
                                .map(input -> Need.any(TableBlock.class).from(input.source())),
                        Stream.of(
                                Need.last(RowOrigins.class),
                                Need.last(Labels.class),
                                Need.last(Folds.class),
                                Need.last(Confounds.class),
                                Need.any(SubjectScaling.class),
                                Need.any(Covariates.class)))
                .toList();
    }

    @Override
    public ControlledHeadlines compute(Settings settings, Inputs inputs) {
        List<Confound> suspects = inputs.last(Confounds.class).suspects().stream()
                .filter(suspect -> suspect.control() != Control.NONE)
                .toList();
        if (suspects.isEmpty() || inputs.of(TableBlock.class).isEmpty()) {
            return new ControlledHeadlines(List.of());
        }
        Repetition repetition = new Repetition(settings, inputs);
        Map<Control, ControlledHeadlines.Repeat> shared = new EnumMap<>(Control.class);
        List<ControlledHeadlines.Repeat> repeats = new ArrayList<>();
        for (Confound suspect : suspects) {
            boolean isPossible = repetition.tables.stream()
                    .anyMatch(table -> ControlledTables.keepsSome(suspect.control(), meanings(table)));
            Control control = isPossible ? suspect.control() : Control.REGRESSED;
            ControlledHeadlines.Repeat made = control == Control.REGRESSED
                    ? repetition.without(suspect, control)
                    : shared.computeIfAbsent(control, first -> repetition.without(suspect, control));
            repeats.add(new ControlledHeadlines.Repeat(suspect.name(), control, made.error(), made.p()));
        }
        return new ControlledHeadlines(repeats);
    }

    private static List<Column> meanings(Inputs table) {
        return table.of(TableBlock.class).get(0).value(TableBlock.class).meanings();
    }

    private static final class Repetition {
        private final Model.Recipe recipe;
        private final Inputs inputs;
        private final RowOrigins layout;
        private final Labels labels;
        private final Permutations permutations;
        private final List<Target> targets;

        /** Each with the blocks of one table. */
        private final List<Inputs> tables;

        Repetition(Settings settings, Inputs inputs) {
            this.inputs = inputs;
            recipe = settings.classify;
            layout = inputs.last(RowOrigins.class);
            labels = inputs.last(Labels.class);
            permutations = Labellings.permutations(inputs, recipe.protocol(), recipe.seed());
            targets = Labellings.permuted(inputs, recipe.protocol(), recipe.seed(), settings.permutations)
                    .each();
            tables = inputs.of(TableBlock.class).stream()
                    .collect(Collectors.groupingBy(
                            block -> kindOf(block.value(TableBlock.class)), TreeMap::new, Collectors.toSet()))
                    .values()
                    .stream()
                    .map(blocks -> inputs.only(
                            input -> !TableBlock.class.isAssignableFrom(input.type()) || blocks.contains(input)))
                    .toList();
        }

        private static String kindOf(TableBlock block) {
            List<Column> columns = block.meanings();
            return columns.size() + " " + columns.get(columns.size() - 1).name();
        }

        ControlledHeadlines.Repeat without(Confound suspect, Control control) {
            Folds folds = inputs.last(Folds.class);
            int[] owners = recipe.protocol().owners(layout);
            Map<Integer, List<Split>> splitsOfOwner = recipe.protocol().splits(layout, labels, folds).stream()
                    .collect(
                            Collectors.groupingBy(split -> owners[split.test()[0]], TreeMap::new, Collectors.toList()));
            List<PermutedScores> parts = new ArrayList<>();
            for (Inputs table : tables) {
                if (ControlledTables.keepsSome(control, meanings(table))) {
                    splitsOfOwner.forEach((owner, splits) -> parts.addAll(test(
                            table,
                            suspect,
                            control,
                            Indices.where(owners.length, row -> owners[row] == owner),
                            splits)));
                }
            }
            double[] errors = PermutedScores.errors(
                    parts, targets, Target.Pooling.of(recipe.protocol(), layout, folds, permutations.design()), 0);
            return new ControlledHeadlines.Repeat(
                    suspect.name(),
                    control,
                    errors[0],
                    permutations.pValue(errors[0], Arrays.copyOfRange(errors, 1, errors.length)));
        }

        /** @param rows those of one model, which its splits lie in */
        private List<PermutedScores> test(
                Inputs blocks, Confound suspect, Control control, int[] rows, List<Split> splits) {
            FeatureView table = ControlledTables.of(
                    Tables.after(blocks, List.of(), rows.length == layout.rows() ? null : rows),
                    control,
                    at(Arrays.stream(suspect.terms()), rows),
                    SubjectScaling.among(inputs));
            double[][] regressed = at(
                    Stream.concat(
                            inputs.all(Covariates.class).stream()
                                    .flatMap(asked -> Arrays.stream(asked.terms(asked.codings(), layout))),
                            control == Control.REGRESSED ? Arrays.stream(suspect.terms()) : Stream.empty()),
                    rows);
            Estimator ofAllFolds = regressed.length == 0 ? recipe.on(table) : null;
            List<Target> own = targets.stream().map(target -> target.at(rows)).toList();
            List<PermutedScores> parts = new ArrayList<>();
            for (Split inStudy : splits) {
                Split split = new Split(
                        table.placesOf(inStudy.training()),
                        table.placesOf(inStudy.test()),
                        inStudy.weights(),
                        inStudy.groups());
                PermutedScores scores =
                        PermutedScores.empty(new PermutationPlan.Range(0, targets.size() - 1), inStudy.test());
                Objects.requireNonNullElseGet(
                                ofAllFolds,
                                () -> recipe.on(ControlledTables.regressed(table, regressed, split.training())))
                        .test(split, own, (tested, number) -> scores.set(number, tested.byOutput(), tested.weight()));
                parts.add(scores);
            }
            return parts;
        }

        private static double[][] at(Stream<double[]> terms, int[] rows) {
            return terms.map(term -> Indices.pick(term, rows)).toArray(double[][]::new);
        }
    }
}
