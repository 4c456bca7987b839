package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.icaflow.app.audit.JsonView;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdleSettingsTest {
    private static final String STUDY = """
            data: {simulate: {subjects: 4, seconds: 8}, channels: [Cz, Pz]}
            inputs: [signal]
            select: [{search: none}]
            classify: [naive-bayes]
            validate: {protocols: [subjects], folds: 2}
            """;

    @TempDir
    Path folder;

    private List<String> idleKeys(String pipeline) {
        Project project = new Project(folder);
        project.run(pipeline).succeeded();
        return new JsonView(project.summary())
                .texts("warnings").stream()
                        .filter(warning -> warning.contains(" has no effect on this run"))
                        .map(warning -> warning.substring(0, warning.indexOf(' ')))
                        .toList();
    }

    @Test
    void keysThatNoStepReadsAreNamed() {
        assertThat(idleKeys(STUDY + """
                ica: {algorithm: jade}
                components: {iterations: 7}
                clean: {threshold: 0.7}
                outliers: {sigmas: 2}
                segment: {seconds: 2}
                """))
                .containsExactlyInAnyOrder("ica.algorithm", "components.iterations", "clean.threshold");
    }

    @Test
    void aKeyThatIsReadIsNotIdleForComingToItsDefault() {
        assertThat(idleKeys(STUDY.replace("[subjects]", "[paper, subjects], headline: {classifier: naive-bayes}")
                        + "features: {normalise: auto}"))
                .isEmpty();
    }

    @Test
    void aKeyThatOnlyAPublisherReadsIsNotIdle() {
        assertThat(idleKeys("""
                route: window-length
                data: {simulate: {mixture: {sources: 2}}}
                window-length: {channels: [2], samples: [100, 200], repeats: 1, draws: 3, likelihood: 0.5}
                classify: [linear]
                """)).containsExactly("classify");
    }

    @Test
    void inASweepAnEffectOnOneVariantIsEnough() {
        assertThat(idleKeys(STUDY.replace("select: [{search: none}]", "select: [{search: none}]\noutliers: {sigmas: 2}")
                        + "sweep: {outliers.enabled: [false, true], ica.iterations: [9]}"))
                .containsExactly("ica.iterations");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatAnExtendedShippedPipelineHasSetIsNotTheUsersToRemove(boolean byName) {
        Object base =
                byName ? "recommended" : Path.of("pipelines/recommended.yaml").toAbsolutePath();
        assertThat(idleKeys("extends: " + base + "\n" + """
                route: features
                data: {simulate: {subjects: 2, seconds: 8}, channels: [Cz, Pz]}
                validate: {folds: 7}
                """)).containsExactly("validate.folds");
    }
}
