package org.icaflow.science.classify;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;

/**
 * Weka makes a home folder as it loads, and reads settings from it. An empty one for each process leaves the user's
 * home alone, and keeps results from depending on what is there.
 */
final class WekaHome {
    private static boolean prepared;

    private WekaHome() {}

    /** Must come before the first use of Weka. A program that embeds us keeps the home that it has set. */
    static synchronized void prepare() {
        if (prepared || System.getProperty("WEKA_HOME") != null) {
            return;
        }
        try {
            File home = Files.createTempDirectory("icaflow-weka").toFile();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(home)));
            System.setProperty("WEKA_HOME", home.getPath());
        } catch (IOException e) {
            throw new UncheckedIOException("Weka needs a temporary folder, and none could be made", e);
        }
        System.setProperty("weka.packageManager.offline", "true");
        System.setProperty("weka.packageManager.loadPackages", "false");
        // Without this, Weka's linear algebra looks for native libraries and warns of each that it misses.
        for (String library : new String[] {"BLAS", "LAPACK", "ARPACK"}) {
            System.setProperty("com.github.fommil.netlib." + library, "com.github.fommil.netlib.F2j" + library);
        }
        prepared = true;
    }

    private static void delete(File file) {
        File[] children = file.listFiles();
        for (File child : children == null ? new File[0] : children) {
            delete(child);
        }
        file.delete();
    }
}
