package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.store.ReleasedStoreTest;
import org.icaflow.science.decode.MadeUpEpochs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' copies of the routes and pipelines of release 0.2.0, whatever the shipped ones look like now. */
class ReleasedRoutesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            demo | feature-components | results.csv | data={simulate: {subjects: 6, seconds: 8}, channels: [Fz, Cz, Pz]}; components.iterations=5; preselect.keep=6
            recommended | feature-components | effects.csv | data={simulate: {subjects: 5, seconds: 12, labels: within}, channels: [Cz, Pz]}; validate.permutations=3
            recommended-erp | feature-components | results.csv | data={manifest: '$/study.csv', rate: 128, unit: uV}; segment.events={1: a, 2: b}; validate={folds: 2, protocols: [within]}
            recommended-imagery | feature-components | results.csv | data={manifest: '$/study.csv', rate: 128, unit: uV}; segment={seconds: 1, events: {1: a, 2: b}}; validate={folds: 2, protocols: [within]}
            demo | classify-table | results.csv | data={table: '$/table.csv', subjects: distinct}; select={search: forward, size: 1}; validate.folds=2
            demo | features | features.csv | data={simulate: {subjects: 2, seconds: 4}, channels: [C3, C4]}
            ica | ica | unmixing.csv | data={simulate: {mixture: {sources: 3}}}; preprocess={}
            ruckay-planted | model-order | order.csv | data.simulate.mixture={sources: 3, samples: 1000}; estimate=[pca]
            korats-window-length | window-length | window-length.csv | window-length={channels: [3], samples: [100, 400], algorithms: [jade], repeats: 2, draws: 5}
            """)
    void aCopyStillRuns(String pipeline, String route, String result, String settings, @TempDir Path folder)
            throws IOException {
        Project project = ReleasedStoreTest.unpack("/org/icaflow/app/run/released-routes.zip", folder)
                .project();
        MadeUpEpochs.write(project, 0, 1, 2, 3);
        project.write("table.csv", "label,x\na,1\nb,2\na,3\nb,5\na,0\nb,4\na,2\nb,7\n");
        String all = "route=" + folder.resolve("routes/" + route + ".yaml") + "; "
                + settings.replace("$", folder.toString());

        project.run(
                        folder.resolve("pipelines/" + pipeline + ".yaml"),
                        Stream.of(all.split("; ")).map(set -> "--set=" + set).toArray(String[]::new))
                .succeeded();

        assertThat(project.csv(result)).isNotEmpty();
    }
}
