package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.LocalWorkers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary Camel patterns in a copied route do what Camel documents, or are refused with their line. */
class CamelPatternsTest {
    private static final String STUDY = """
            route: mine.yaml
            data: {simulate: {subjects: 4, seconds: 8}, channels: [Cz, Pz]}
            components: {iterations: 3}
            preselect: {keep: 4}
            select: [{search: forward, criterion: inter-intra, size: 2}]
            classify: [linear]
            validate: {protocols: [subjects], folds: 2, permutations: 1}
            """;
    private static final String ROUTE = """
            - from:
                uri: direct:start
                steps:
                  - split: {ref: recordings, steps: [to: "stage:preprocess", split: {ref: parts, steps: [to: "stage:features"]}]}
                  - to: branch:study
                  - to: stage:layout
                  - to: stage:labels
                  - multicast: {steps: [to: "direct:validate", to: "direct:final"]}
                  - to: publish:comparison
            - from:
                uri: direct:validate
                steps:
                  - split:
                      ref: protocols
                      steps:
                        - to: stage:folds
                        - split:
                            ref: permutations
                            steps:
                              - to: stage:permute
                              - split: {ref: folds, steps: [to: "direct:fit"]}
                              - to: stage:score
                        - to: stage:statistics
            - from: {uri: "direct:final", steps: [to: "branch:final-fit", to: "direct:fit"]}
            - from:
                uri: direct:fit
                steps:
                  - to: stage:hold-out
                  - multicast: {steps: [to: "direct:components", to: "direct:signal"]}
            - from: {uri: "direct:components", steps: [to: "branch:components", to: "stage:components", to: "direct:learn"]}
            - from: {uri: "direct:signal", steps: [to: "branch:signal", to: "direct:learn"]}
            - from:
                uri: direct:learn
                steps:
                  - to: stage:standardise
                  - to: stage:outliers
                  - split:
                      ref: selections
                      steps:
                        - to: stage:preselect
                        - to: stage:select
                        - split: {ref: classifiers, steps: [to: "stage:classify"]}
                        - to: stage:portrait
            """;

    private static Project project;
    private static String results;

    @BeforeAll
    static void runThePlainRoute(@TempDir Path folder) {
        project = new Project(folder);
        run(ROUTE).succeeded();
        results = project.result("results.csv");
    }

    private static Project.Result run(String route) {
        project.write("mine.yaml", route);
        return project.run(STUDY);
    }

    private static String edited(String plain, String pattern) {
        assertThat(ROUTE).contains(plain);
        return ROUTE.replace(plain, pattern.replace("\\n", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            to: stage:outliers | choice: {when: [{simple: "${exchangeProperty.CamelSplitIndex} >= 0", steps: [to: "stage:outliers"]}], otherwise: {steps: [to: "stage:outliers"]}}
            to: stage:outliers | step: {steps: [setHeader: {name: n, constant: 3}, filter: {simple: "${header.n} > 2 && ${header.n} != 4", steps: [to: "stage:outliers"]}]}
            to: stage:outliers | pipeline: {steps: [to: {uri: "stage:outliers", disabled: true}, to: {uri: stage, parameters: {name: outliers}}]}
            to: stage:labels | step: {steps: [delay: {constant: 1}, to: "stage:labels"]}
            ref: recordings,   | expression: {ref: {expression: recordings}}, streaming: false, parallelProcessing: true,
            multicast: {steps: [to: "direct:components", to: "direct:signal"]} | recipientList: {constant: "direct:components, direct:signal"}
            """)
    void anotherSpellingOfTheRouteGivesTheSameUnitsAndResults(String plain, String pattern) {
        run(edited(plain, pattern)).succeeded();
        assertThat(project.executed()).isEmpty();
        assertThat(project.result("results.csv")).isEqualTo(results);
    }

    @Test
    void aLoopFeedsEachRoundToTheNext() {
        run(edited("to: stage:outliers", "loop: {constant: 2, steps: [to: \"stage:outliers\"]}"))
                .succeeded();
        // Two inputs in each of two folds, with true and with permuted labels, and on all the data.
        assertThat(project.executed().get("outliers")).isEqualTo(2 * (2 * 2 + 1));
    }

    @Test
    void aLogStepSpeaksOnceAndNotWhilePlanning() {
        project.write(
                "mine.yaml",
                edited(
                        "to: stage:folds",
                        "step: {steps: [log: 'At ${body}', log: {message: quiet, loggingLevel: DEBUG}, to: 'stage:folds']}"));
        List<String> lines = new ArrayList<>();
        Watcher watcher = new Watcher() {
            @Override
            public void logged(String line) {
                lines.add(line);
            }
        };
        new Runner(project.store(), () -> new LocalWorkers(1), watcher)
                .run(PipelineFile.read(project.write("study.yaml", STUDY), List.of())
                        .with(List.of(), null, project.out()));
        assertThat(lines).containsExactly("At message (protocol subjects)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ref: recordings,     | ref: recordings, streaming: true,              | :4: streaming would join
            ref: folds,          | ref: folds, timeout: 1500,                     | :21: timeout would drop
            ref: folds,          | ref: folds, aggregationStrategy: "#class:a.B", | :21: branches can only be joined by gather
            to: "direct:final"   | wireTap: {uri: "direct:final"}                 | :8: wireTap would lose
            to: "stage:classify" | doTry: {steps: [to: "stage:classify"]}         | :42: doTry would never see a failure
            - from: {uri: "direct:final" | - onException: {exception: [java.lang.Exception]}\\n- from: {uri: "direct:final" | :24: onException would never see
            to: stage:outliers   | filter: {simple: "${header.protocol} == 'subjects'", steps: [to: "stage:outliers"]} | :36: ${header.protocol} is always empty
            to: "stage:classify" | loop: {constant: 3, steps: [to: "stage:classify"]} | :42: stage:classify is reached more than once
            to: stage:select     | log: no selection                              | :42: stage:classify needs
            to: stage:permute    | log: no permutation                            | :42: stage:classify needs
            to: "direct:final"   | to: "direct:validate"                          | is reached more than once
            to: stage:outliers   | to: direct:fit                                 | :36: direct:fit leads back to itself
            to: stage:outliers   | bean: {beanType: java.lang.String}             | :36: icaflow does not run 'bean'
            to: stage:outliers   | to: "language:simple:x"                        | :36: a route cannot send to language
            to: stage:outliers   | log: "${type:java.io.File.separator}"          | :36: message takes plain text
            to: stage:outliers   | log: "resource:file:study.yaml"                | :36: message takes plain text
            to: stage:outliers   | log: "{{env:HOME}}"                            | :36: message takes plain text
            to: stage:outliers   | filter: {simple: "${body.walk} != null"}       | :36: a condition compares
            """)
    void whatCannotWorkIsRefusedWithItsLine(String plain, String pattern, String expected) {
        Project.Result result = run(edited(plain, pattern));
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("mine.yaml:", expected).doesNotContain("to compute", "\tat ");
    }

    @Test
    void anInputThatTheRouteHasNoBranchForIsRefused() {
        project.write("mine.yaml", ROUTE);
        assertThat(project.run(STUDY + "inputs: [signal, covariance]").refusal())
                .contains("has no branch:covariance");
    }
}
