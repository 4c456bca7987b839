package org.icaflow.io;

import java.nio.file.Path;
import java.util.List;
import org.icaflow.signal.Event;
import org.icaflow.signal.Stretch;

/**
 * What a reader found in a file, before names, types and units are settled.
 *
 * @param triggers whether trigger channels hold events beyond those listed
 * @param files every file that was read or will be
 */
record Contents(
        String format,
        List<Signal> signals,
        Samples samples,
        List<Stretch> stretches,
        List<Event> events,
        boolean triggers,
        List<Path> files) {}
