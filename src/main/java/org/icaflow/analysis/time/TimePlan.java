package org.icaflow.analysis.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Feasibility;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.RecordingPart;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.Words;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.data.study.StudyColumn;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.Rule;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.StudyCounts;

/**
 * How a study is decoded and tested over time.
 *
 * @param times of an epoch's samples, in seconds from the event
 */
public record TimePlan(Pipeline pipeline, StudyCounts study, Protocol protocol, double[] times) implements ScopeValue {
    /** Fewer people have too few patterns of signs for a p below 0.05. */
    private static final int FEWEST_TO_FLIP = 5;

    /** Permutations in one unit of work. */
    private static final int CLOSED_FORM_BATCH = 250;

    private static final int REFITTED_BATCH = 10;

    /** Labellings of each person, with the true one, whose combinations confirm a test by sign flips. */
    private static final int CLOSED_FORM_LABELLINGS = 20;

    private static final int REFITTED_LABELLINGS = 4;

    /** Where people are compared, they exchange their labels within a fold, which needs a few of them. */
    private static final int PEOPLE_IN_A_FOLD = 4;

    private static final int MOST_FOLDS = 5;

    /** So many permutations from one number on. The number 0 is the true labels.*/
    public record Batch(int first, int count) implements ScopeValue {}

    /** The branch of the one protocol. It refuses what cannot be decoded over time. */
    public static List<Part> split(Scope scope) {
        Pipeline asked = scope.get(Pipeline.class);
        StudyCounts study = scope.get(StudyCounts.class);
        List<Protocol> protocols =
                Objects.requireNonNullElseGet(asked.validate().protocols(), () -> List.of(suitable(scope)));
        List<ClassifierSettings> classifiers = asked.classify().equals(ClassifierSettings.DEFAULTS)
                ? List.of(ClassifierSettings.of(Rule.RIDGE))
                : asked.classify();
        BadInputException.require(
                protocols.size() == 1 && protocols.get(0).isHeldOut(),
                "Decoding over time takes one protocol that holds data out. Set validate.protocols: [blocks], [within] or [subjects], or leave it out.");
        BadInputException.require(
                classifiers.size() == 1,
                "Decoding over time takes one classifier, and classify lists " + classifiers.size()
                        + ". Keep one, or compare them in a sweep.");
        BadInputException.require(
                Covariates.namesIn(asked).isEmpty()
                        && !asked.validate().nested()
                        && Question.askedBy(asked).isEmpty(),
                "Decoding over time takes none of contrasts, regions, validate.covariates, validate.nested, validate.repeats and validate.learning-curve. Remove them; a sweep over segment.events or data.channels asks several questions.");
        Pipeline pipeline = asked.with("validate.protocols", protocols)
                .with("classify", classifiers)
                .with("inputs", List.of(InputKind.WAVEFORM))
                .with("select", List.of(Map.of("search", "none")))
                .with("outliers.enabled", false);
        int people = study.tested().people();
        if (comparesPeople(scope) && asked.validate().folds().adapts()) {
            pipeline = pipeline.with("validate.folds", Math.max(2, Math.min(MOST_FOLDS, people / PEOPLE_IN_A_FOLD)));
        }
        SegmentShape shape = RecordingPart.shapeOfStudy(scope);
        double first = Math.rint(shape.from() * shape.rate());
        TimePlan plan = new TimePlan(
                pipeline,
                study,
                protocols.get(0),
                IntStream.range(0, shape.length())
                        .mapToDouble(i -> (first + i) / shape.rate())
                        .toArray());
        Validation validation = Validation.of(scope.enter(Part.of(pipeline)));
        Feasibility.check(validation, scope.get(Study.class));
        BadInputException.require(
                !comparesPeople(scope) || 2 * validation.foldCount(plan.protocol) <= people,
                "Each person has one " + (validation.regresses() ? "number" : "class")
                        + ", so people are compared within each fold, and "
                        + Words.count(validation.foldCount(plan.protocol), "fold") + " leave too few of the " + people
                        + " in each. Set validate.folds: auto, or add people.");
        return List.of(Part.of(pipeline).and(plan).and(plan.protocol));
    }

    /** A model for each person, where everyone has all that there is to tell apart. */
    private static Protocol suitable(Scope scope) {
        StudyCounts study = scope.get(StudyCounts.class);
        boolean ownTraining =
                study.trained().people() == study.people() && study.tested().people() == study.people();
        if (comparesPeople(scope) || !study.subjectsLackingAClass().isEmpty() || !ownTraining) {
            return Protocols.SUBJECTS;
        }
        return variesInRecordings(scope) ? Protocols.BLOCKS : Protocols.WITHIN;
    }

    private static boolean comparesPeople(Scope scope) {
        Study study = scope.get(Study.class);
        StudyColumn target = study.target();
        if (target == null) {
            return scope.get(StudyCounts.class).everySubjectHasOneClass();
        }
        List<Member> members = study.members();
        return !variesInRecordings(scope)
                && IntStream.range(0, members.size())
                                .mapToObj(i -> List.of(members.get(i).subject(), target.cell(i, 0)))
                                .distinct()
                                .count()
                        == scope.get(StudyCounts.class).subjects().size();
    }

    /** Whether every recording has all the classes, or the target is a number of each trial. */
    private static boolean variesInRecordings(Scope scope) {
        StudyColumn target = scope.get(Study.class).target();
        StudyCounts study = scope.get(StudyCounts.class);
        return target != null
                ? target.level() == StudyColumn.Level.EVENT
                : study.counts().stream()
                                .map(count -> Arrays.asList(count.recording(), count.label()))
                                .distinct()
                                .count()
                        == study.classes().size()
                                * study.counts().stream()
                                        .map(StudyCounts.Count::recording)
                                        .distinct()
                                        .count();
    }

    /** Where labels go with whole recordings, so may the recordings' other properties. */
    public static List<Part> whereConfounded(Scope scope) {
        return variesInRecordings(scope) ? List.of() : List.of(Part.of(scope.get(TimePlan.class)));
    }

    public static List<Part> batches(Scope scope) {
        TimePlan plan = scope.get(TimePlan.class);
        int size = plan.classifier().isClosedForm() ? CLOSED_FORM_BATCH : REFITTED_BATCH;
        List<Part> parts = new ArrayList<>(List.of(Part.of(new Batch(
                0,
                plan.flips() == 0
                        ? 1
                        : plan.classifier().isClosedForm() ? CLOSED_FORM_LABELLINGS : REFITTED_LABELLINGS))));
        for (int done = 0; done < plan.permutations(); done += size) {
            int count = Math.min(size, plan.permutations() - done);
            parts.add(Part.of(new Batch(done + 1, count)).labelled("permutations", (done + 1) + "-" + (done + count)));
        }
        return parts;
    }

    /** The place of the first time at or after the event; 0 where all lie before it. */
    int event() {
        return IntStream.range(0, times.length)
                .filter(i -> times[i] >= 0)
                .findFirst()
                .orElse(0);
    }

    ClassifierSettings classifier() {
        return pipeline.classify().get(0);
    }

    /** People's scores are independent only where each has a model of their own. */
    int personalModels() {
        return protocol.modelOwners(study.tested()).length;
    }

    int flips() {
        return personalModels() >= FEWEST_TO_FLIP ? pipeline.validate().permutations() : 0;
    }

    int permutations() {
        return pipeline.validate().permutations() - flips();
    }
}
