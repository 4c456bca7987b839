package org.icaflow.analysis.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.science.ica.IcaSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineFileTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) {
        return new Project(folder).write(name, text);
    }

    private Pipeline read(String text, String... overrides) {
        return PipelineFile.read(write("study.yaml", text), List.of(overrides))
                .variants()
                .get(0)
                .pipeline();
    }

    private List<String> problems(String text, String... overrides) {
        return catchThrowableOfType(BadInputException.class, () -> read(text, overrides)).problems().stream()
                .map(problem -> problem.replace(folder + folder.getFileSystem().getSeparator(), ""))
                .toList();
    }

    @Test
    void allFaultsAreToldAtOnceWithTheirLines() {
        assertThat(problems("""
                selct: []
                features:
                  normalize: subject
                segment: {seconds: soon}
                preselect:
                  keep: 0
                seed: 1
                seed: 2
                components: {algorithm: efika}
                swep: {}
                """))
                .containsExactlyInAnyOrder(
                        "study.yaml:1: unknown key 'selct' (did you mean 'select'?)",
                        "study.yaml:3: unknown key 'features.normalize' (did you mean 'normalise'?)",
                        "study.yaml:4: segment.seconds must be a number, such as 0.5, not 'soon'",
                        "study.yaml:6: preselect.keep must be at least 1",
                        "study.yaml:8: 'seed' is given twice; keep one.",
                        "study.yaml:9: components.algorithm cannot be 'efika' (did you mean 'efica'?)",
                        "study.yaml:10: unknown key 'swep' (did you mean 'sweep'?)");
    }

    @Test
    void aFaultOnTheCommandLineNamesItsOption() {
        assertThat(problems("seed: 1", "validate.folds=1"))
                .singleElement()
                .asString()
                .startsWith("--set validate.folds: validate.folds must be a number from 2 up");
    }

    @Test
    void brokenYamlNamesItsLine() {
        assertThat(problems("seed: 1\ndata: {manifest: [a}\n"))
                .singleElement()
                .asString()
                .startsWith("study.yaml:2: not YAML");
    }

    @Test
    void theRecipeSpellsOutNothingButDefaultsFromSegmentDown() {
        Pipeline recipe = PipelineFile.read(
                        Path.of("pipelines/mental-arithmetic.yaml"),
                        List.of("validate.protocols=null", "classify=[linear, quadratic, naive-bayes]"))
                .variants()
                .get(0)
                .pipeline();
        Pipeline plain = read(
                "name: mental-arithmetic\npreprocess: {crop: [0, -2], resample: 128, bandpass: null, notch: null, bad-channels: drop}\n"
                        + "clean: {eyes: false}\ndata: {channels: 10-20}",
                "data.manifest=pipelines/eegmat/study.csv");

        assertThat(recipe).isEqualTo(plain);
    }

    @Test
    void encodingLineEndsTabsAndLetterCaseChangeNothing() throws IOException {
        Pipeline clean =
                read("outliers: false\nsegment:\n  seconds: 2\nclassify: [naive-bayes]\nselect: [{size: best}]\n");
        Path odd = folder.resolve("study.yaml");
        Files.writeString(
                odd,
                "\uFEFFOutliers:\u00A0No\r\nSEGMENT:\r\n\tSeconds: 2\r\nclassify: [Naive_Bayes]\r\nselect: [{size: BEST}]\r\n",
                StandardCharsets.UTF_16LE);

        assertThat(PipelineFile.read(odd, List.of()).variants().get(0).pipeline())
                .isEqualTo(clean);
    }

    @Test
    void setReachesAnItemOfADefaultList() throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), "seed: 2");
        Pipeline pipeline = PipelineFile.read(file, List.of("select.0.size=8"))
                .variants()
                .get(0)
                .pipeline();

        assertThat(pipeline.select()).hasSameSizeAs(Pipeline.DEFAULT.select());
        assertThat(pipeline.select().get(0).sizeName()).isEqualTo("8");
    }

    @Test
    void namesThatLookLikeNumbersStayAsWritten() {
        assertThat(read("validate: {folds: [[007, 1e3], [no]]}")
                        .validate()
                        .folds()
                        .members())
                .containsExactly(List.of("007", "1e3"), List.of("no"));
    }

    @Test
    void aSectionKeepsItsOwnDefaults() {
        Pipeline pipeline = read("ica: {algorithm: jade}\ncomponents: {algorithm: jade}");

        assertThat(pipeline.ica().fit()).isEqualTo(IcaSettings.Fit.RECORDING);
        assertThat(pipeline.components().fit()).isEqualTo(IcaSettings.Fit.POOLED);
    }

    @Test
    void aPathIsRelativeToWhereItWasWritten() {
        write("base/common.yaml", "data: {manifest: people.csv}");

        assertThat(read("extends: base/common.yaml").data().manifest()).isEqualTo(folder.resolve("base/people.csv"));
        assertThat(read("extends: base/common.yaml", "data.manifest=other.csv")
                        .data()
                        .manifest())
                .isEqualTo(Path.of("other.csv").toAbsolutePath());
    }

    @Test
    void extendsMergesMapsAndReplacesLists() {
        write("base.yaml", "segment: {seconds: 4, overlap: 0.5}\nclassify: [linear, quadratic]");
        Pipeline pipeline = read("extends: base.yaml\nsegment: {seconds: 2}\nclassify: [naive-bayes]");

        assertThat(Nodes.of(pipeline.segment()).inline()).isEqualTo("{seconds: 2, overlap: 0.5, events: {}, delay: 0}");
        assertThat(pipeline.classify())
                .singleElement()
                .matches(classifier -> classifier.name().equals("naive-bayes"));
        assertThat(problems("extends: study.yaml")).singleElement().asString().contains("extends itself");
    }

    @Test
    void anotherSourceOfDataReplacesTheFilesOwn() {
        Pipeline pipeline = read("data: {simulate: {}, channels: [Pz]}", "data.table=t.csv");

        assertThat(pipeline.data().simulate()).isNull();
        assertThat(pipeline.route()).isEqualTo("classify-table");
        assertThat(problems("data: {simulate: {}, table: t.csv}"))
                .singleElement()
                .asString()
                .contains("only one of");
    }

    @Test
    void aSweepRunsEveryCombinationUnlessAKeyIsSet() {
        Path file = write("sweep.yaml", "select: [{size: 2}]\nsweep: {seed: [1, 2], select.0.size: [3, best]}");

        assertThat(PipelineFile.read(file, List.of()).variants())
                .extracting(variant -> variant.pipeline().seed() + " "
                        + variant.pipeline().select().get(0).sizeName())
                .containsExactly("1 3", "1 best", "2 3", "2 best");
        assertThat(PipelineFile.read(file, List.of("seed=9")).variants())
                .extracting(variant -> variant.pipeline().seed() + " " + variant.label())
                .containsExactly("9 select.0.size=3", "9 select.0.size=best");
    }

    @Test
    void deepNestingAndAliasesThatMultiplyAreRefused() {
        StringBuilder laughs = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n");
        for (int level = 1; level < 12; level++) {
            laughs.append("a%d: &a%d [%s]\n".formatted(level, level, ("*a" + (level - 1) + ", ").repeat(10)));
        }

        assertThatThrownBy(() -> read(laughs.toString())).hasMessageContaining("more than 200000 values");
        assertThatThrownBy(() -> read("seed: " + "[".repeat(5000))).hasMessageContaining("nested more than 50 deep");
    }

    @Test
    void everyShippedPipelineComesBackFromItsRecord() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("pipelines"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .isNotEmpty()
                    .allSatisfy(file -> {
                        // A window counts from markers, which only the user can name.
                        Job job = PipelineFile.read(
                                file,
                                file.toString().contains("recommended-")
                                        ? List.of("segment.events={a: a}")
                                        : List.of());
                        assertThat(Job.fromJson(job.toJson())).isEqualTo(job);
                    });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            classify: [quadratic] | classify.0.shrink=0.1   | classify: [{classifier: quadratic, shrink: 0.1}]
            classify: [quadratic] | classify.0.weka=trees.J48 | classify: [{weka: trees.J48}]
            estimate: [pca]       | estimate.0.variance=0.5 | estimate: [{method: pca, variance: 0.5}]
            data: {bids: ds1}     | data.bids.task=rest     | data: {bids: {folder: ds1, task: rest}}
            """)
    void anEditKeepsTheWordThatStoodForAMap(String word, String edit, String whole) {
        assertThat(read(word, edit)).isEqualTo(read(whole));
    }

    @Test
    void aFileThatExtendsAnotherKeepsItsBidsFolder() {
        write("base.yaml", "data: {bids: ds1}");
        assertThat(read("extends: base.yaml\ndata: {bids: {task: rest}}"))
                .isEqualTo(read("data: {bids: {folder: ds1, task: rest}}"));
    }

    @Test
    void aSweptSectionDoesNotUndoASweptKeyOfIt() {
        assertThat(read("sweep: {validate.folds: [2], validate: [{protocols: paper}]}"))
                .isEqualTo(read("validate: {protocols: paper, folds: 2}"));
    }
}
