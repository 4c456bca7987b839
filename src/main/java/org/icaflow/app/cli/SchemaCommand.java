package org.icaflow.app.cli;

import java.util.concurrent.Callable;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "schema", description = "Prints the JSON Schema of pipeline files, for editors.")
final class SchemaCommand implements Callable<Integer> {
    @Mixin
    private Common common;

    @Override
    public Integer call() {
        common.out().print(PipelineFile.schema());
        return Exits.DONE;
    }
}
