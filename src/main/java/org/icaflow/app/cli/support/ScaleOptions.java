package org.icaflow.app.cli.support;

import java.util.List;
import org.icaflow.data.formats.recording.ReadHints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The scales of time and voltage, for files that do not state them. */
public final class ScaleOptions {
    @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second, for files that state none.")
    private @Nullable Double rate;

    @Option(names = "--unit", paramLabel = "UNIT", description = "V, mV, uV or nV, for files that state none.")
    private @Nullable String unit;

    public ReadHints hints(List<String> names, boolean bids) {
        return new ReadHints(rate, unit, names, bids);
    }
}
