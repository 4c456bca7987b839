package org.icaflow.engine.settings;

import java.nio.file.Path;

/**
 * Where a value was written.
 *
 * @param place such as "study.yaml:14" or "--set seed"
 * @param folder what a relative path in the value is relative to
 */
public record Origin(String place, Path folder) {
    public static final Origin NONE = new Origin("", Path.of(""));

    public String problem(String what) {
        return place.isEmpty() ? what : place + ": " + what;
    }
}
