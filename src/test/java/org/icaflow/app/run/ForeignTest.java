package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Nodes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignTest {
    private static void check(String weka, String options) {
        UntrustedJobCheck.check(Nodes.of(Map.of("classify", List.of(Map.of("weka", weka, "options", options)))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            trees.J48                    | -C 0.25 -M 2
            functions.SMO                | -C 1.0 -P 1.0E-12 -K "weka.classifiers.functions.supportVector.RBFKernel -G 0.01"
            lazy.IBk                     | -A "weka.core.neighboursearch.LinearNNSearch -A \\"weka.core.EuclideanDistance -R first-last\\""
            meta.FilteredClassifier      | -F weka.filters.supervised.instance.ClassBalancer -W weka.classifiers.trees.J48 -- -U
            meta.CostSensitiveClassifier | -cost-matrix "[0 1.0; 5.0 0]"
            """)
    void ordinaryClassifiersPass(String weka, String options) {
        assertThatCode(() -> check(weka, options)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            misc.SerializedClassifier    | -model 1
            meta.Bagging                 | -W SerializedClassifier
            meta.Bagging                 | -W org.example.Mine
            meta.Bagging                 | -W weka.classifiers.meta.Vote -- -P 1
            meta.CostSensitiveClassifier | -C costs.cost
            meta.CostSensitiveClassifier | -M
            bayes.BayesNet               | -B 1
            meta.FilteredClassifier      | -F "weka.filters.supervised.attribute.AddClassification -serialized 1"
            """)
    void whatNamesAFileOrOtherCodeIsRefused(String weka, String options) {
        assertThatThrownBy(() -> check(weka, options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(weka);
    }
}
