package org.example.winsorise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.api.Features;
import org.icaflow.api.PipelineRun;
import org.icaflow.api.SelectedColumns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
    @Test
    void selectionFindsTheChannelWithARhythm() {
        Random random = new Random(1);
        double[][] signals = new double[2][60 * 128];
        for (int i = 0; i < signals[0].length; i++) {
            double alpha = i < 30 * 128 ? 0 : 20 * Math.sin(2 * Math.PI * 10 * i / 128);
            signals[0][i] = 10 * random.nextGaussian();
            signals[1][i] = 10 * random.nextGaussian() + alpha;
        }
        List<String> labels = IntStream.range(0, 60).mapToObj(second -> second < 30 ? "open" : "closed").toList();

        Features features = Features.extract(signals, List.of("Fz", "Oz"), 128, "segment: {seconds: 1}");
        SelectedColumns best = SelectedColumns.of(features.rows(), labels, "select: {search: forward, size: 1}");

        assertTrue(features.names().get(best.columns()[0]).startsWith("Oz:"));
    }

    @Test
    void anotherSettingRerunsTheStageButNotTheFeatures(@TempDir Path folder) {
        PipelineRun.Builder study =
                PipelineRun.of(Path.of("study.yaml")).store(folder.resolve("store")).out(folder.resolve("out"));

        PipelineRun first = study.run();
        PipelineRun second = study.set("stages.winsorise.tail", "0.2").run();

        assertTrue(first.succeeded(), first.failures().toString());
        assertTrue(first.balancedError().orElseThrow() < 0.5, first.finding());
        assertEquals(0, second.executed("features"));
        assertTrue(second.executed("winsorise") > 0);
    }
}
