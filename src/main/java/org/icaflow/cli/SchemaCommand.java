package org.icaflow.cli;

import java.util.concurrent.Callable;
import org.icaflow.cli.support.Common;
import org.icaflow.cli.support.Exits;
import org.icaflow.pipeline.PipelineFile;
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
