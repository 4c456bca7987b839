package org.icaflow.cli;

import java.util.function.Supplier;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Workers;
import picocli.CommandLine.Option;

/** Where units are computed. No choice here changes a result. */
final class WorkerOptions {
    @Option(names = "--threads", paramLabel = "N", description = "How many threads compute. Default: all cores")
    private int threads = Runtime.getRuntime().availableProcessors();

    Supplier<Workers> workers() {
        BadInputException.require(threads >= 1 && threads <= 4096, "--threads must be from 1 to 4096.");
        return () -> new LocalWorkers(threads);
    }
}
