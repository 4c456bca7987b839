package org.icaflow.data.formats.recording;

import java.nio.file.Path;
import org.icaflow.base.BadInputException;

/** The cause of a refusal that data.rate would lift. */
public final class MissingRate extends Exception {
    private static final long serialVersionUID = 1;

    private MissingRate() {}

    static BadInputException refusal(Path file, String problem) {
        return new BadInputException(file + ": " + problem, new MissingRate());
    }

    public static boolean caused(BadInputException refusal) {
        return refusal.getCause() instanceof MissingRate;
    }
}
