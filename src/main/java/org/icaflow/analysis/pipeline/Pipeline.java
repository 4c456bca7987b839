package org.icaflow.analysis.pipeline;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.base.Doc;
import org.icaflow.base.ScopeValue;
import org.icaflow.data.study.DataSettings;
import org.icaflow.data.study.Purpose;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.decode.CovarianceSettings;
import org.icaflow.science.effects.Measure;
import org.icaflow.science.features.FeatureSettings;
import org.icaflow.science.ica.CleaningSettings;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.order.Estimate;
import org.icaflow.science.outliers.OutlierSettings;
import org.icaflow.science.select.PreselectSettings;
import org.icaflow.science.select.Selection;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.time.TimeSettings;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.ValidationSettings;
import org.icaflow.science.window.WindowLengthSettings;
import org.jspecify.annotations.Nullable;

/** A pipeline file, checked and with every default filled in. */
public record Pipeline(
        @Doc("Names the runs and the folder results/NAME. Default: the file's name.")
        String name,

        @Doc("A shipped route, or the path of your own. With data.table the default is classify-table.")
        String route,

        @Doc("Every random choice derives from it.") long seed,
        @Doc("Where the data come from.") DataSettings data,
        @Doc("What is done to each recording's signals.") PreprocessSettings preprocess,

        @Doc("Removes eye activity or ICA components from each recording, after the preprocessing.")
        CleaningSettings clean,

        @Doc("How recordings are cut into segments.") SegmentSettings segment,
        @Doc("Options on top of the 92 features.") FeatureSettings features,

        @Doc(
                "The kinds of features to compare, such as [combined, spectrum, covariance]. combined weighs the others by how well they do for left-out training subjects; table is only for validate.headline.")
        List<InputKind> inputs,

        @Doc("The frequency bands and the shrinkage of the inputs covariance and csp.")
        CovarianceSettings covariance,

        @Doc("ICA of each feature's matrix of electrodes by segments.")
        IcaSettings components,

        @Doc(
                "Z-scores each feature on the training data. Leave it on, unless the only classifier is ridge, which scales the features itself.")
        boolean standardise,

        @Doc("Drops training rows that lie far from their class; false keeps them.")
        OutlierSettings outliers,

        @Doc("Keeps the features that are best alone, for the searches to choose from.")
        PreselectSettings preselect,

        @Doc("The selections to compare. Default: the five of pipelines/mental-arithmetic.yaml.")
        List<Selection> select,

        @Doc("The classifiers to compare, each a word or a map. Default: linear, quadratic, naive-bayes.")
        List<ClassifierSettings> classify,

        @Doc("How the accuracy is estimated and tested.") ValidationSettings validate,

        @Doc(
                "Further questions, each on some of the classes, such as [[match, nomatch], [single, match]]. Each is tested, and corrected for their number.")
        List<List<String>> contrasts,

        @Doc(
                "Further questions, each on some electrodes, such as {front: [Fp1, Fp2, Fz], back: [O1, O2, Pz]}. They are picked after the reference.")
        Map<String, List<String>> regions,

        @Doc("Mean amplitudes in windows that you named beforehand, tested as a small family of their own.")
        List<Measure> measures,

        @Doc("What the route decode-time shows beside the time course.")
        TimeSettings time,

        @Doc("ICA of the signal, for the routes ica, model-order and window-length; fitted by recording.")
        IcaSettings ica,

        @Doc("The estimators of the route model-order. Default: column-wise, pca.")
        List<Estimate> estimate,

        @Doc("The experiment of the route window-length.") WindowLengthSettings windowLength,

        @Doc("Settings for stages of your own, under each stage's name.")
        Map<String, Node> stages)
        implements ScopeValue {

    public static final Pipeline DEFAULT = new Pipeline(
            "pipeline",
            "feature-components",
            1,
            DataSettings.DEFAULT,
            PreprocessSettings.DEFAULT,
            CleaningSettings.DEFAULT,
            SegmentSettings.DEFAULT,
            FeatureSettings.DEFAULT,
            List.of(InputKind.COMPONENTS, InputKind.SIGNAL),
            CovarianceSettings.DEFAULT,
            IcaSettings.DEFAULT,
            true,
            OutlierSettings.DEFAULT,
            PreselectSettings.DEFAULT,
            Selection.DEFAULTS,
            ClassifierSettings.DEFAULTS,
            ValidationSettings.DEFAULT,
            List.of(),
            Map.of(),
            List.of(),
            TimeSettings.DEFAULT,
            IcaSettings.FOR_SIGNALS,
            Estimate.DEFAULTS,
            WindowLengthSettings.DEFAULT,
            Map.of());

    public Pipeline {
        require(
                name.matches("[^/\\\\\\p{Cntrl}]{1,100}") && !name.matches("[. ]+"),
                "name must do as a folder's name: up to 100 characters, and no slashes");
        require(
                !inputs.isEmpty() && !inputs.contains(InputKind.TABLE),
                "inputs must list one or more inputs other than table, such as [signal, covariance]");
        inputs = inputs.stream().distinct().toList();
        require(
                !inputs.equals(List.of(InputKind.COMBINED)),
                "inputs must list what combined weighs, as in [combined, spectrum, covariance]");
        require(!select.isEmpty(), "select must list a selection; {search: none} keeps all features");
        require(!classify.isEmpty(), "classify must list a classifier, such as linear");
        require(!estimate.isEmpty(), "estimate must list an estimator, such as column-wise");
        require(
                contrasts.stream()
                        .allMatch(classes ->
                                classes.size() > 1 && Set.copyOf(classes).size() == classes.size()),
                "contrasts must each list two or more different classes, as in [[match, nomatch], [single, match]]");
        require(
                contrasts.stream().map(Set::copyOf).distinct().count() == contrasts.size(),
                "contrasts lists the same classes twice; keep one");
        require(
                regions.values().stream().noneMatch(List::isEmpty),
                "regions must each list electrodes, as in {back: [O1, O2, Pz]}");
        select = select.stream().distinct().toList();
        classify = classify.stream().distinct().toList();
    }

    /** What the keys outside the section data ask of the study. */
    public Purpose purpose() {
        return new Purpose(Set.copyOf(segment.events().keySet()), preprocess.repairs(), validate.columns());
    }

    /** Whether a stage that extracts a table has an input to serve. */
    public boolean reads(String source) {
        return inputs.stream().anyMatch(input -> input.source().equals(source));
    }

    /** With another value at a dotted key. */
    public Pipeline with(String key, @Nullable Object value) {
        return Binder.bind(Pipeline.class, Edits.set((Node.Mapping) Nodes.of(this), key, Nodes.of(value)));
    }
}
