package org.icaflow.cli;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.io.ReadHints;
import org.icaflow.signal.Electrodes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a pipeline file would say about files that do not say it themselves. */
final class HintOptions {
    @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second, for files that state none.")
    private @Nullable Double rate;

    @Option(names = "--unit", paramLabel = "UNIT", description = "V, mV, uV or nV, for files that state none.")
    private @Nullable String unit;

    @Option(
            names = "--channels",
            split = ",",
            paramLabel = "NAME",
            description = "The channels' names in stored order, for files that have none.")
    private List<String> channels = new ArrayList<>();

    ReadHints hints(boolean bids) {
        List<String> names = channels.equals(List.of("10-20"))
                ? Electrodes.TEN_TWENTY
                : channels.stream().map(String::trim).toList();
        return new ReadHints(rate, unit, names, bids);
    }
}
