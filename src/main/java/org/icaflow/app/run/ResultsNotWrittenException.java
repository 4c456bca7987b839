package org.icaflow.app.run;

import java.nio.file.Path;

/** The units are done and kept, but the output folder would not take the results. */
public final class ResultsNotWrittenException extends RuntimeException {
    ResultsNotWrittenException(Path folder, Exception cause) {
        super(
                "The results could not be written to " + folder + " (" + cause.getMessage()
                        + "). Finished units are kept. "
                        + "Free some space or choose another --out, and run the same command again.",
                cause);
    }
}
