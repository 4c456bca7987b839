package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.icaflow.app.cli.Project;
import org.icaflow.data.formats.EdfFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Designs whose figure would mislead are put right or refused. */
class UnsoundDesignsTest {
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
        return project.run("data: {table: table.csv}\nselect: [{size: 1}]\n" + settings);
    }

    private double error() {
        return Double.parseDouble(new Project(folder).csv("results.csv").get(0).get("balanced_error"));
    }

    @Test
    void aHeldOutClassifierBalancesTheClasses() {
        IntBinaryOperator oneInFour = (person, recording) -> recording == 0 ? 1 : 0;
        run(oneInFour, 1, "validate: {protocols: subjects}\nclassify: [linear]").succeeded();
        double balanced = error();
        run(oneInFour, 1, "validate: {protocols: subjects}\nclassify: [{priors: equal}]")
                .succeeded();
        assertThat(balanced).isEqualTo(error());
        run(oneInFour, 1, "validate: {protocols: subjects}\nclassify: [{priors: observed}]")
                .succeeded();
        assertThat(balanced).isLessThan(error());
    }

    @Test
    void holdingOutRecordingsOfPeopleWithOneClassIsRefusedAsTheHeadline() {
        IntBinaryOperator groups = (person, recording) -> person % 2;
        assertThat(run(groups, 0, "validate: {protocols: recordings}").refusal())
                .contains("recognising people is enough");
        assertThat(run(groups, 0, "validate: {protocols: [subjects, recordings]}")
                        .succeeded()
                        .err())
                .contains("recognising people is enough");
    }

    @Test
    void referencesThatGoWithTheClassesAreRefusedUntilAllHaveOne() throws IOException {
        Project project = new Project(folder);
        Random random = new Random(1);
        StringBuilder manifest = new StringBuilder("file,subject,label\n");
        for (int person = 0; person < 4; person++) {
            EdfFile edf = new EdfFile(4);
            for (String electrode : List.of("F3", "Cz", "O1")) {
                edf.add(
                        "EEG " + electrode + (person % 2 == 0 ? "-REF" : "-LE"),
                        random.ints(4 * 128, -200, 200).toArray());
            }
            edf.write(folder.resolve(person + ".edf"));
            manifest.append("%d.edf,p%d,c%d\n".formatted(person, person, person % 2));
        }
        project.write("study.csv", manifest.toString());
        Path pipeline =
                project.write("study.yaml", "extends: recommended\ndata: {manifest: study.csv}\nsegment: {seconds: 1}");

        assertThat(project.command("plan", pipeline).refusal())
                .contains("c0: common; c1: linked ears", "preprocess.reference: average");
        project.command("plan", pipeline, "--set", "preprocess.reference=average")
                .succeeded();
    }

    @Test
    void normalisingPeopleWithOneClassIsRefused() {
        assertThat(run((person, recording) -> person % 2, 0, "features: {normalise: subject}")
                        .refusal())
                .contains("erase the very difference");
    }

    @Test
    void onePersonWithBothClassesLeavesTheOthersLabelsToBeDealt() {
        IntBinaryOperator nearlyGroups = (person, recording) -> (person == 0 ? recording : person) % 2;
        String settings = "classify: [{priors: equal}]\nvalidate: {protocols: subjects, folds: 2, permutations: 39}";
        run(nearlyGroups, 8, settings).succeeded();
        assertThat(Double.parseDouble(
                        new Project(folder).csv("results.csv").get(0).get("p_value")))
                .isLessThan(0.1);
    }
}
