package org.icaflow.data.formats.recording;

import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.science.signal.Stretch;

/** Cuts a single column that holds channel after channel into its channels. */
public final class Stacked {
    private Stacked() {}

    /** Other contents are left as they are, so that a study may mix both kinds of file. */
    public static Contents apply(InputFile file, Contents contents) {
        if (file.hints().layout() != ReadHints.Layout.STACKED
                || contents.signals().size() != 1) {
            return contents;
        }
        Signal column = contents.signals().get(0);
        List<String> names = file.hints().names();
        if (names.isEmpty()) {
            throw file.refusal(
                    "a stacked file does not say how many channels it holds. List them all in stored order, as in data: {names: [F3, F4, O1, O2]}; data.channels then picks among them.");
        } else if (column.samples() % names.size() != 0 || contents.stretches().size() > 1) {
            throw file.refusal("its " + Words.count(column.samples(), "value") + " do not divide into "
                    + Words.count(names.size(), "channel")
                    + " of one length. Check data.names, and that the file is whole.");
        }
        long length = column.samples() / names.size();
        Samples samples = (channels, from, into) -> {
            for (int k = 0; k < channels.length; k++) {
                contents.samples().read(new int[] {0}, channels[k] * length + from, new double[][] {into[k]});
            }
        };
        List<Signal> signals = names.stream()
                .map(name -> new Signal(name, null, column.unit(), column.rate(), length).withFault(column.fault()))
                .toList();
        return contents.withSignals(signals)
                .withSamples(samples)
                .withStretches(List.of(new Stretch(0, length / column.rate())));
    }
}
