package org.icaflow.app.run;

import java.nio.file.Path;
import org.icaflow.engine.Failures;

/** The units are done and kept, but a folder would not take the results. */
public final class ResultsNotWrittenException extends RuntimeException {
    public ResultsNotWrittenException(Path folder, Exception cause) {
        super(
                "The results could not be written to " + folder + " (" + Failures.cause(cause)
                        + "). Finished units are kept. "
                        + "Free some space or choose another --out, and run the same command again.",
                cause);
    }
}
