package org.icaflow.cli;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.io.ReadHints;
import org.icaflow.signal.Electrodes;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a pipeline file would say about files that do not say it themselves. */
final class HintOptions {
    @Mixin
    private ScaleOptions scale;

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
        return scale.hints(names, bids);
    }
}
