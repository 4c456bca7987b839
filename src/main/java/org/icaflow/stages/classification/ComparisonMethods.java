package org.icaflow.stages.classification;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.classify.ClassifierSettings;
import org.icaflow.classify.Priors;
import org.icaflow.engine.Outputs;
import org.icaflow.ica.IcaSettings;
import org.icaflow.numeric.Indices;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.report.Citation;
import org.icaflow.report.Methods;
import org.icaflow.report.Numerals;
import org.icaflow.report.Prose;
import org.icaflow.select.Criterion;
import org.icaflow.select.Search;
import org.icaflow.select.Selection;
import org.icaflow.stages.table.StudyReport;
import org.icaflow.validate.Layout;
import org.icaflow.validate.Protocol;

/** The methods paragraph of a comparison. It tells of a step only if the route had it. */
final class ComparisonMethods {
    private final Comparison comparison;
    private final Pipeline pipeline;
    private final Methods methods;
    private final String rows;

    ComparisonMethods(Comparison comparison) {
        this.comparison = comparison;
        pipeline = comparison.validation().pipeline();
        methods = new StudyReport(comparison.outputs(), comparison.names()).methods();
        rows = Terms.row(comparison) + "s";
    }

    Methods write() {
        if (ran(Unmixing.class)) {
            components(pipeline.components().resolved());
        }
        if (ran(StandardiseStage.Scaling.class)) {
            methods.say("Each column was z-scored on the training " + rows + ".");
        }
        if (ran(OutliersStage.Dropped.class)) {
            outliers();
        }
        if (ran(PreselectStage.Candidates.class)) {
            preselection();
        }
        selections();
        List<String> classifiers =
                pipeline.classify().stream().map(this::describe).toList();
        methods.say("The " + (classifiers.size() > 1 ? "classifiers were " : "classifier was ")
                + Prose.list(classifiers) + ".");
        comparison.statistics().forEach(statistics -> validation(statistics.protocol()));
        statistics();
        return methods;
    }

    private boolean ran(Class<?> output) {
        return !comparison.outputs().all(output).isEmpty();
    }

    private void components(IcaSettings ica) {
        String fitted = switch (ica.fit()) {
            case POOLED -> "all training segments";
            case SUBJECT -> "each subject";
            case RECORDING -> "each recording";
        };
        IcaSettings.Nonlinearity nonlinearity = ica.nonlinearity();
        String order = ica.order().equals(IcaSettings.DEFAULT.order())
                ? ""
                : ", order " + ica.order().written();
        methods.say("For feature components " + methods.cite(Citation.FEATURE_COMPONENTS)
                + ", each feature's matrix of electrodes by segments was unmixed by "
                + (ica.approach() == IcaSettings.Approach.DEFLATION ? "deflationary " : "")
                + ica.algorithm().title() + " "
                + methods.cite(Citation.of(ica.algorithm())) + " after " + Words.of(ica.decorrelation())
                + (nonlinearity == null ? "" : ", with nonlinearity " + Words.of(nonlinearity)) + order + ", fitted to "
                + fitted + "; components were assigned to electrodes "
                + (ica.link() == IcaSettings.Link.GREEDY ? "greedily" : "optimally") + " by their absolute weights.");
    }

    private void outliers() {
        methods.say("Training " + rows + " were dropped as outliers when more than "
                + Numerals.significant(100 * pipeline.outliers().fraction(), 4)
                + "% of their distances within their class exceeded the mean by "
                + Words.number(pipeline.outliers().sigmas()) + " standard deviations.");
    }

    private void preselection() {
        Double share = pipeline.preselect().maxSubjectShare();
        methods.say("Up to " + Words.count(pipeline.preselect().keep(), "column")
                + " that scored best alone under the search's criterion were kept as candidates"
                + (share == null ? "" : ", barring those with a subject share above " + Words.number(share)) + ".");
    }

    private void selections() {
        List<Selection> all = ran(Chosen.class) ? pipeline.select() : List.of();
        List<String> searches = all.stream()
                .filter(selection -> selection.search() != Search.NONE)
                .map(ComparisonMethods::describe)
                .toList();
        if (!searches.isEmpty()) {
            methods.say("Columns were selected " + methods.cite(Citation.PATTERN_RECOGNITION) + " by "
                    + Prose.list(searches) + ".");
        }
        if (searches.size() < all.size()) {
            methods.say("All columns were " + (searches.isEmpty() ? "" : "also ") + "used without selection.");
        }
    }

    private static String describe(Selection selection) {
        Integer size = selection.size().count();
        return Words.of(selection.search()) + " search on "
                + (selection.criterion() == Criterion.INTER_INTRA
                        ? "the inter-intra distance"
                        : "nearest-neighbour accuracy")
                + " (" + (size == null ? "the best size" : Words.count(size, "column")) + ")";
    }

    private String describe(ClassifierSettings classifier) {
        if (classifier.weka() != null) {
            return "Weka's " + classifier.name();
        }
        String rule = switch (classifier.classifier()) {
            case LINEAR -> "the linear Gaussian Bayes rule";
            case QUADRATIC -> "the quadratic Gaussian Bayes rule";
            case NAIVE_BAYES -> "naive Bayes on 10 bins";
        };
        Double amount = classifier.shrink().amount();
        String shrinkage = amount == null
                ? ", shrinkage chosen in inner folds" + chosenShrinkage(classifier)
                : ", shrinkage " + Words.number(amount);
        return rule + " (" + (classifier.priors() == Priors.OBSERVED ? "observed" : "equal") + " priors"
                + (amount != null && amount == 0 ? "" : shrinkage) + ")";
    }

    private String chosenShrinkage(ClassifierSettings classifier) {
        DoubleSummaryStatistics chosen = comparison.ofFolds(Predictions.class).stream()
                .map(Outputs.Made::value)
                .filter(some -> some.method().classifier().equals(classifier.name()))
                .mapToDouble(Predictions::shrinkage)
                .summaryStatistics();
        return ": " + Words.number(chosen.getMin())
                + (chosen.getMax() > chosen.getMin() ? " to " + Words.number(chosen.getMax()) : "");
    }

    private void validation(Protocol protocol) {
        String folds = Words.count(comparison.validation().foldCount(protocol), "fold");
        if (protocol.isHeldOut()) {
            methods.say("Errors for new " + Words.of(protocol) + " were measured in " + folds + " of whole "
                    + Words.of(protocol) + ", with every step that learns across " + Words.of(protocol)
                    + " fitted on the training data alone.");
        } else {
            methods.say("Under the paper protocol " + methods.cite(Citation.FEATURE_COMPONENTS)
                    + ", every step before the classifier saw all " + rows + ", and the classifier was tested in "
                    + folds
                    + " of " + rows + ", stratified by class.");
        }
    }

    private void statistics() {
        Headline headline = comparison.headline();
        if (headline.nested()) {
            methods.say("For the headline, each fold chose among the methods in inner folds of its training data.");
        }
        if (!Double.isNaN(headline.performance().balancedError().low())) {
            methods.say("95% intervals come from resampling whole " + resampled()
                    + ", widened for their small number and for the training data that folds share.");
        }
        int deals = headline.performance().dealtErrors().length;
        if (deals > 0) {
            methods.say("The p-values come from " + Words.count(deals, "permutation")
                    + " of the labels, with the same folds and every step that sees labels redone.");
        }
        methods.say("The analysis was run with icaflow, from seed " + pipeline.seed() + ".");
    }

    private String resampled() {
        Layout layout = comparison.names().layout();
        if (!comparison.validation().census().namesSubjects()) {
            return comparison.validation().census().namesRecordings() ? "recordings" : rows;
        } else if (comparison.headline().protocol() != Protocol.RECORDINGS
                && Indices.groupCount(layout.subjects()) > 1) {
            return "subjects";
        }
        return Indices.groupCount(layout.recordings()) > 1 ? "recordings" : "events";
    }
}
