package org.icaflow.app.cli.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code plan} are asked to do. */
public final class JobOptions {
    @Parameters(paramLabel = "PIPELINE", description = "The pipeline file.")
    private Path pipeline;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key of the pipeline, as in segment.seconds=2.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--until", paramLabel = "STAGE", description = "Stops after this stage.")
    private @Nullable String until;

    @Option(names = "--rerun", paramLabel = "STAGE", split = ",", description = "Computes this stage again.")
    private List<String> rerun = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: results/NAME")
    private @Nullable Path out;

    public Job job() {
        return PipelineFile.read(pipeline, overrides).with(rerun, until, out);
    }
}
