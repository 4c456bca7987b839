package org.icaflow.science.classify;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WekaFilesTest {
    private static final String COSTS = "meta.CostSensitiveClassifier";
    private static final String TREE = " -W weka.classifiers.trees.J48 -- -C 0.25";

    @Test
    void aFileAmongTheOptionsIsRefusedWithTheInlineForm() {
        assertThatThrownBy(() -> WekaCatalogue.create(COSTS, "-C costs.cost" + TREE, false))
                .hasMessageContaining("-cost-matrix");
        assertThatThrownBy(() ->
                        WekaCatalogue.create("meta.Bagging", "-W weka.classifiers.meta.Vote -- -P old.model", false))
                .hasMessageContaining("Remove -P old.model");
        assertThatCode(() -> WekaCatalogue.create(COSTS, "-cost-matrix \"[0 1; 5 0]\"" + TREE, false))
                .doesNotThrowAnyException();
    }
}
