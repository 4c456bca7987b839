package org.icaflow.data.formats.variables;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Signal;

/** The variables beside an array of signals. Of several that could tell something about it, the nearest counts. */
record Surroundings(Variable signals, List<Variable> others) {
    private static final Set<String> RATE_NAMES =
            Set.of("fs", "srate", "sfreq", "fsample", "rate", "sr", "samplerate", "samplingrate", "samplingfrequency");
    private static final Set<String> CHANNEL_NAMES = Set.of(
            "label",
            "labels",
            "channels",
            "channel",
            "chans",
            "chnames",
            "channames",
            "channelnames",
            "chanlabels",
            "channellabels",
            "clab",
            "electrodes",
            "names");

    static Surroundings of(Variable signals, List<Variable> all) {
        return new Surroundings(
                signals,
                all.stream()
                        .filter(variable -> !variable.path().equals(signals.path()))
                        .sorted(Comparator.comparingInt(variable -> variable.distanceFrom(signals)))
                        .toList());
    }

    Stream<Variable> called(Set<String> keys) {
        return others.stream().filter(variable -> keys.contains(variable.key()));
    }

    /** The nearest value of one of these names, or nothing. */
    Value value(String... keys) {
        return called(Set.of(keys)).map(Variable::value).findFirst().orElse(Value.Nothing.NOTHING);
    }

    /** NaN if there is none, or those as near disagree. */
    double rate() {
        List<Variable> rates = called(RATE_NAMES)
                .filter(variable -> Limits.isRate(variable.value().number()))
                .toList();
        double[] nearest = rates.stream()
                .filter(variable ->
                        variable.distanceFrom(signals) == rates.get(0).distanceFrom(signals))
                .mapToDouble(variable -> variable.value().number())
                .distinct()
                .toArray();
        return nearest.length == 1 ? nearest[0] : Double.NaN;
    }

    /** The channels, with the names, types and bad marks that MNE's users save beside them. */
    List<Signal> channels(InputFile file, int count, String unit, double rate, long samples) {
        List<String> names = names(count).orElseGet(() -> file.names(count));
        List<String> types = value("chtypes", "channeltypes", "chantype").texts();
        List<String> bad = value("bads", "badchannels").texts();
        return IntStream.range(0, count)
                .mapToObj(i -> new Signal(
                                names.get(i),
                                types.size() == count ? Signal.stated(types.get(i), names.get(i)) : null,
                                unit,
                                rate,
                                samples)
                        .withBad(bad.contains(names.get(i))))
                .toList();
    }

    private Optional<List<String>> names(long channels) {
        return called(CHANNEL_NAMES)
                .map(variable -> variable.value().texts())
                .filter(names -> names.size() == channels)
                .findFirst();
    }

    /** Whether a list has so many names, which differ as those of channels do and those of classes do not. */
    boolean distinctNames(long channels) {
        return names(channels)
                .filter(names -> Set.copyOf(names).size() == names.size())
                .isPresent();
    }
}
