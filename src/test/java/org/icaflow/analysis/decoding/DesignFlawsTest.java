package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.science.validate.StudyCounts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignFlawsTest {
    @TempDir
    Path folder;

    /** Twelve people with four recordings of five rows each. */
    private Project.Result run(IntBinaryOperator classOf, double effect, String settings) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("subject,file,label,a,b\n");
        for (int row = 0; row < 240; row++) {
            int label = classOf.applyAsInt(row / 20, row / 5 % 4);
            table.append("s" + row / 20 + ",f" + row / 5 + ",c" + label + "," + (effect * label + random.nextGaussian())
                    + "," + random.nextGaussian() + "\n");
        }
        Project project = new Project(folder);
        project.write("table.csv", table.toString());
        return project.run("data: {table: table.csv}\nselect: [{size: 1}]\n" + settings)
                .succeeded();
    }

    @Test
    void unequalLengthsAreWarnedOfWhereAnIcaOfEachPersonLetsAClassifierLearnThem() {
        Pipeline ownIca = Binder.bind(Pipeline.class, Json.parse("{\"components\": {\"fit\": \"subject\"}}"));
        assertThat(cautions(ownIca, 30)).singleElement().asString().contains("far more segments of one class");
        assertThat(cautions(ownIca, 10)).isEmpty();
        assertThat(cautions(
                        Binder.bind(Pipeline.class, Json.parse("{\"features\": {\"normalise\": \"subject\"}}")), 30))
                .isEmpty();
    }

    /** For one person with ten segments of one class and so many of the other. */
    private static List<String> cautions(Pipeline pipeline, int segments) {
        List<StudyCounts.Count> counts =
                List.of(new StudyCounts.Count(0, 0, "a", 10), new StudyCounts.Count(0, 1, "b", segments));
        return new DesignFlaws(new Validation(
                        pipeline,
                        new StudyCounts(List.of("p"), List.of("a.edf", "b.edf"), counts, 92, true, true, Map.of())))
                .cautions();
    }

    @Test
    void leavingOneOutWithObservedPriorsIsWarnedOf() {
        IntBinaryOperator groups = (person, recording) -> person % 2;
        assertThat(run(groups, 0, "validate: {folds: all}").err()).contains("Set priors: equal");
        assertThat(run(groups, 0, "validate: {folds: all}\nclassify: [{priors: equal}]")
                        .err())
                .doesNotContain("Set priors: equal");
    }

    @Test
    void holdingOutRecordingsOfPeopleWithOneClassIsWarnedOf() {
        assertThat(run((person, recording) -> person % 2, 0, "validate: {protocols: recordings}")
                        .err())
                .contains("recognising people is enough");
    }

    @Test
    void onePersonWithBothClassesLeavesTheOthersLabelsToBeDealt() {
        IntBinaryOperator nearlyGroups = (person, recording) -> (person == 0 ? recording : person) % 2;
        String settings = "classify: [{priors: equal}]\nvalidate: {protocols: subjects, folds: 2, permutations: 39}";
        run(nearlyGroups, 8, settings);
        assertThat(Double.parseDouble(
                        new Project(folder).csv("results.csv").get(0).get("p_value")))
                .isLessThan(0.1);
    }
}
