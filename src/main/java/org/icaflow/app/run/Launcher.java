package org.icaflow.app.run;

import java.io.File;
import java.nio.file.Path;

/** Commands as the user can paste them into a shell. */
public final class Launcher {
    private Launcher() {}

    /** The launcher gives its own path if the word icaflow does not lead to it, as in a checkout. */
    public static String command(String words, Path store) {
        return quoted(System.getProperty("icaflow.launcher", "icaflow")) + " " + words
                + (store.equals(Path.of(".icaflow")) ? "" : " --store " + quoted(store.toString()));
    }

    private static String quoted(String word) {
        if (word.matches("[\\w./:\\\\-]+")) {
            return word;
        }
        return File.separatorChar == '/' ? "'" + word.replace("'", "'\\''") + "'" : '"' + word + '"';
    }
}
