package org.icaflow.science.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.select.Tables;
import org.icaflow.science.select.Training;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instances;
import weka.core.WekaPackageManager;

class WekaTest {
    private static final Training TABLE = Tables.prtools("two-classes");
    private static final Training TRAINING = Tables.rows(TABLE, 0, 150);
    private static final Training HELD_OUT = Tables.rows(TABLE, 150, 240);

    @BeforeAll
    static void keepWekaOutOfTheHomeFolder() {
        WekaHome.prepare();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RIDGE")
    void wekaCanTrainCopyAndUseOurRules(Rule rule) throws Exception {
        Classifier classifier = new BayesClassifier(rule, Priors.OBSERVED, Shrink.DEFAULT);
        classifier.buildClassifier(instances(TRAINING));
        Classifier copy = AbstractClassifier.makeCopy(classifier);
        StringBuilder letters = new StringBuilder();
        for (var row : instances(HELD_OUT)) {
            letters.append((char) ('a' + (int) copy.classifyInstance(row)));
        }
        assertThat(letters).hasToString(Tables.prtoolsAnswer("two-classes", Words.of(rule)));
    }

    @ParameterizedTest
    @CsvSource({
        "trees.J48, -C 0.25",
        "weka.classifiers.functions.SMO, -K \"weka.classifiers.functions.supportVector.RBFKernel -G 1\"",
        "functions.Logistic,",
        "meta.ClassificationViaRegression, -W weka.classifiers.functions.LinearRegression",
        "meta.FilteredClassifier, -F weka.filters.supervised.instance.ClassBalancer -W weka.classifiers.lazy.IBk"
    })
    void aClassifierOfWekaLearnsTheTable(String name, String options) {
        int[] predicted = Trained.of(weka(name, options), TRAINING, new Seed(1)).predict(HELD_OUT.columns());
        int hits = 0;
        for (int row = 0; row < predicted.length; row++) {
            hits += predicted[row] == HELD_OUT.classes()[row] ? 1 : 0;
        }
        assertThat(hits).isGreaterThan(60);
        assertThat(WekaPackageManager.WEKA_HOME.getName()).startsWith("icaflow-weka");
    }

    @Test
    void aRandomClassifierFollowsTheSeed() {
        assertThat(forest(1)).isDeepEqualTo(forest(1)).isNotEqualTo(forest(2));
    }

    @ParameterizedTest
    @CsvSource({
        "J48, , did you mean 'trees.J48'",
        "trees.RandomForrest, , did you mean 'trees.RandomForest'",
        "trees.J48, -X 3, It takes -U",
        "trees.J48, -C much, cannot take '-C much'",
        "meta.Bagging, -W weka.classifiers.trees.Nothing, cannot take",
        "functions.LinearRegression, , cannot tell classes apart"
    })
    void aMistakeIsRefusedWithItsRemedy(String name, String options, String remedy) {
        assertThatThrownBy(() -> weka(name, options).check(false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(remedy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"java.util.ArrayList", "Evaluation", "AbstractClassifier"})
    void aClassThatIsNoClassifierIsRefusedWithTheList(String name) {
        assertThatThrownBy(() -> weka(name, null).check(false)).hasMessageContainingAll("no classifier", "lazy.IBk");
    }

    @Test
    void namesShowWhatDiffersFromTheDefault() {
        assertThat(ClassifierSettings.DEFAULTS.stream().map(ClassifierSettings::name))
                .containsExactly("linear", "quadratic", "naive-bayes");
        assertThat(new ClassifierSettings(
                                Rule.LINEAR, Priors.EQUAL, Shrink.of("auto"), null, null, Penalty.CROSS_VALIDATED)
                        .name())
                .isEqualTo("linear priors=equal shrink=auto");
        assertThat(weka("trees.J48", "-C 0.25").name()).isEqualTo("trees.J48 -C 0.25");
    }

    @Test
    void settingsThatWouldBeIgnoredAreRefused() {
        assertThatThrownBy(() -> new ClassifierSettings(
                        Rule.NAIVE_BAYES, Priors.EQUAL, Shrink.AUTO, null, null, Penalty.CROSS_VALIDATED))
                .hasMessageStartingWith("shrink");
        assertThatThrownBy(() -> new ClassifierSettings(
                        Rule.LINEAR, Priors.EQUAL, Shrink.AUTO, "trees.J48", null, Penalty.CROSS_VALIDATED))
                .hasMessageStartingWith("shrink");
        assertThatThrownBy(() -> weka(null, "-C 1")).hasMessageStartingWith("options");
    }

    private static double[][] forest(long seed) {
        return Trained.of(weka("trees.RandomForest", "-I 5"), TRAINING, new Seed(seed))
                .probabilities(HELD_OUT.columns())
                .values();
    }

    private static ClassifierSettings weka(String name, String options) {
        return new ClassifierSettings(
                Rule.LINEAR, Priors.OBSERVED, Shrink.DEFAULT, name, options, Penalty.CROSS_VALIDATED);
    }

    /** The class comes first, to show that it need not be last. */
    private static Instances instances(Training table) {
        ArrayList<Attribute> attributes = new ArrayList<>(List.of(new Attribute("label", List.of("a", "b"))));
        for (int column = 0; column < table.columns().count(); column++) {
            attributes.add(new Attribute("x" + column));
        }
        Instances data = new Instances("table", attributes, table.rows());
        data.setClassIndex(0);
        for (int row = 0; row < table.rows(); row++) {
            int at = row;
            double[] values = new double[attributes.size()];
            Arrays.setAll(
                    values, i -> i == 0 ? table.classes()[at] : table.columns().column(i - 1)[at]);
            data.add(new DenseInstance(1, values));
        }
        return data;
    }
}
