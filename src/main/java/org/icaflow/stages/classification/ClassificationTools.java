package org.icaflow.stages.classification;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.select.Search;
import org.icaflow.select.Selection;
import org.icaflow.stages.Toolbox;
import org.icaflow.validate.Folds;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Protocol;

/** From a labelled table to the errors of each method, and what the routes split over on the way. */
public final class ClassificationTools {
    private static final String FINAL = "final";

    public static final Toolbox ALL = new Toolbox(
            List.of(
                    new FoldsStage(),
                    new PermuteStage(),
                    new HoldOutStage(),
                    new ComponentsStage(),
                    new StandardiseStage(),
                    new OutliersStage(),
                    new PreselectStage(),
                    new SelectStage(),
                    new ClassifyStage(),
                    new PortraitStage(),
                    new ScoreStage(),
                    new StatisticsStage()),
            List.of(
                    new Fanout("protocols", ClassificationTools::protocols),
                    new Fanout("permutations", ClassificationTools::permutations),
                    new Fanout("folds", ClassificationTools::folds),
                    new Fanout("final-fit", ClassificationTools::finalFit),
                    inputs(InputKind.COMPONENTS),
                    inputs(InputKind.SIGNAL),
                    inputs(InputKind.TABLE),
                    new Fanout("selections", ClassificationTools::selections),
                    new Fanout("classifiers", ClassificationTools::classifiers)),
            Map.of("comparison", new ComparisonPublisher()));

    private ClassificationTools() {}

    private static List<Part> protocols(Scope scope) {
        Validation validation = Validation.of(scope);
        Feasibility.check(validation);
        return validation.protocols().stream()
                .map(protocol -> Part.of(protocol).labelled("protocol", Words.of(protocol)))
                .toList();
    }

    /** The true labels come first. */
    private static List<Part> permutations(Scope scope) {
        return IntStream.rangeClosed(0, scope.get(Pipeline.class).validate().permutations())
                .mapToObj(number -> {
                    Part part = Part.of(new PermuteStage.Deal(number));
                    return number == 0 ? part : part.labelled("permutation", number);
                })
                .toList();
    }

    /** Under {@code paper} there is one fit, and only the classifiers get folds. */
    private static List<Part> folds(Scope scope) {
        Protocol protocol = scope.get(Protocol.class);
        if (!protocol.isHeldOut()) {
            Fit all = Fit.onAllRows(protocol);
            return List.of(Part.of(all).labelled("fold", all.foldName()));
        }
        Validation validation = Validation.of(scope);
        int innerFolds = validation.isNested(protocol) ? Folds.INNER_COUNT : 0;
        List<Part> parts = new ArrayList<>();
        for (int fold = 0; fold < validation.foldCount(protocol); fold++) {
            for (int inner = Folds.OUTER; inner < innerFolds; inner++) {
                Fit fit = new Fit(protocol, fold, inner);
                Part part = Part.of(fit).labelled("fold", fit.foldName());
                parts.add(fit.isInner() ? part.labelled("inner", inner + 1) : part);
            }
        }
        return parts;
    }

    private static List<Part> finalFit(Scope scope) {
        Fit all = Fit.onAllRows(Validation.of(scope).headlineProtocol());
        return List.of(Part.of(all).and(new Fit.Final()).labelled("fit", FINAL));
    }

    private static Fanout inputs(InputKind kind) {
        return new Fanout(
                Words.of(kind),
                scope -> kind == InputKind.TABLE
                                || scope.get(Pipeline.class).inputs().contains(kind)
                        ? List.of(Part.of(kind).labelled("inputs", Words.of(kind)))
                        : List.of());
    }

    private static List<Part> selections(Scope scope) {
        Validation validation = Validation.of(scope);
        List<Selection> selections = validation.pipeline().select();
        if (scope.find(Fit.Final.class).isPresent()
                && !validation.pipeline().validate().nested()) {
            // Beside the headline's, one that names few columns: the report shows where those lie.
            Selection headline = Validation.headlineSelection(validation.pipeline());
            Stream<Selection> shown = Stream.concat(Stream.of(headline), selections.stream())
                    .filter(selection -> selection.search() != Search.NONE)
                    .limit(1);
            selections = Stream.concat(Stream.of(headline), shown).distinct().toList();
        }
        return selections.stream().map(ClassificationTools::part).toList();
    }

    /** The labels of the final fit's units for this method, in a run's record. */
    public static Map<String, String> finalLabels(Method method) {
        return part(method.select())
                .labelled("fit", FINAL)
                .labelled("inputs", Words.of(method.inputs()))
                .labels();
    }

    private static Part part(Selection selection) {
        return Part.of(selection)
                .labelled("search", Words.of(selection.search()))
                .labelled("criterion", selection.criterionName())
                .labelled("size", selection.sizeName());
    }

    private static List<Part> classifiers(Scope scope) {
        return scope.find(Fit.Final.class).isPresent()
                ? List.of()
                : scope.get(Pipeline.class).classify().stream()
                        .map(classifier -> Part.of(classifier).labelled("classifier", classifier.name()))
                        .toList();
    }
}
