package org.icaflow.app.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Feasibility;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.FoldsStage;
import org.icaflow.analysis.decoding.HoldOutStage;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.PermutationPlan;
import org.icaflow.analysis.decoding.PermuteStage;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.decoding.ScoreStage;
import org.icaflow.analysis.decoding.StatisticsStage;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.decoding.results.ComparisonPublisher;
import org.icaflow.analysis.decoding.steps.ClassifyStage;
import org.icaflow.analysis.decoding.steps.ComponentsStage;
import org.icaflow.analysis.decoding.steps.OutliersStage;
import org.icaflow.analysis.decoding.steps.PreselectStage;
import org.icaflow.analysis.decoding.steps.SelectStage;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage;
import org.icaflow.analysis.decoding.steps.StandardiseStage;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.StudyCounts;

/** From a labelled table to the errors of each method, and what the routes split over on the way. */
public final class ClassificationVocabulary {
    /** The label that names whose model a final fit is. */
    public static final String PERSON = "subject";

    private static final String FINAL = "final";

    public static final RouteVocabulary ALL = new RouteVocabulary(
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
                    new SelectionSummaryStage(),
                    new ScoreStage(),
                    new StatisticsStage()),
            Stream.concat(
                            Stream.of(
                                    new Fanout("protocols", ClassificationVocabulary::protocols),
                                    new Fanout("permutations", ClassificationVocabulary::permutations),
                                    new Fanout("folds", ClassificationVocabulary::folds),
                                    new Fanout("final-fit", ClassificationVocabulary::finalFit),
                                    new Fanout("final-fits", ClassificationVocabulary::finalFits),
                                    new Fanout("selections", ClassificationVocabulary::selections),
                                    new Fanout("classifiers", ClassificationVocabulary::classifiers)),
                            InputKind.all().stream().map(ClassificationVocabulary::inputs))
                    .toList(),
            Map.of("comparison", new ComparisonPublisher()));

    private ClassificationVocabulary() {}

    private static List<Part> protocols(Scope scope) {
        Validation validation = Validation.of(scope);
        Feasibility.check(validation, scope.get(Study.class));
        return Stream.concat(
                        validation.protocols().stream().map(ClassificationVocabulary::part),
                        validation.furtherQuestions().stream()
                                .map(question ->
                                        question.asking(part(validation.headlineProtocol()), validation.pipeline())))
                .toList();
    }

    private static Part part(Protocol protocol) {
        return Part.of(protocol).labelled("protocol", protocol.word());
    }

    /** The true labels come first. */
    private static List<Part> permutations(Scope scope) {
        return IntStream.rangeClosed(0, PermutationPlan.of(scope).branches(scope.get(Protocol.class)))
                .mapToObj(number -> {
                    Part part = Part.of(new PermutationPlan.Numbered(number));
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
        Validation validation = Validation.of(scope);
        Part all = Part.of(Fit.onAllRows(validation.headlineProtocol()))
                .and(new Fit.Final())
                .labelled("fit", FINAL);
        return validation.questionsWithModels().stream()
                .map(question -> question.asking(all, validation.pipeline()))
                .toList();
    }

    /** That on all the data, and one for each person where each has a model. */
    private static List<Part> finalFits(Scope scope) {
        Validation validation = Validation.of(scope);
        StudyCounts study = validation.studyCounts();
        int[] people = validation.headlineProtocol().modelOwners(study);
        return finalFit(scope).stream()
                .flatMap(all -> Stream.concat(
                        Stream.of(all),
                        Arrays.stream(people)
                                .mapToObj(subject -> all.and(new Fit.OfPerson(subject))
                                        .labelled(PERSON, study.subjects().get(subject)))))
                .toList();
    }

    private static Fanout inputs(InputKind kind) {
        return new Fanout(kind.word(), scope -> {
            boolean asked = kind == InputKind.TABLE
                    || scope.get(Pipeline.class).inputs().contains(kind);
            return asked && PermutationPlan.of(scope).has(kind, scope)
                    ? List.of(Part.of(kind).labelled("inputs", kind.word()))
                    : List.of();
        });
    }

    private static List<Part> selections(Scope scope) {
        Validation validation = Validation.of(scope);
        List<Selection> selections = validation.pipeline().select();
        if (PermutationPlan.of(scope).isOnlyForTheHeadline(scope)) {
            // Beside the headline's, one that names few columns: the report shows where those lie.
            Selection headline = Validation.headlineSelection(validation.pipeline());
            Stream<Selection> shown = Stream.concat(Stream.of(headline), selections.stream())
                    .filter(selection -> selection.search() != Search.NONE)
                    .limit(isForTheReport(scope) ? 1 : 0);
            selections = Stream.concat(Stream.of(headline), shown).distinct().toList();
        }
        return selections.stream().map(ClassificationVocabulary::part).toList();
    }

    /** The labels of the final fit's units for this method, in a run's record. */
    public static Map<String, String> finalLabels(Method method) {
        return part(method.select())
                .labelled("fit", FINAL)
                .labelled("inputs", method.inputs().word())
                .labelled("classifier", method.classifier())
                .labels();
    }

    private static Part part(Selection selection) {
        return Part.of(selection)
                .labelled("search", Words.of(selection.search()))
                .labelled("criterion", selection.criterionName())
                .labelled("size", selection.sizeName());
    }

    private static List<Part> classifiers(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        List<ClassifierSettings> classifiers = PermutationPlan.of(scope).isOnlyForTheHeadline(scope)
                ? List.of(Validation.headlineClassifier(pipeline))
                : pipeline.classify();
        return classifiers.stream()
                .map(classifier -> Part.of(classifier).labelled("classifier", classifier.name()))
                .toList();
    }

    private static boolean isForTheReport(Scope scope) {
        return scope.find(Fit.Final.class).isPresent()
                && scope.find(Fit.OfPerson.class).isEmpty()
                && Question.isMain(scope);
    }
}
