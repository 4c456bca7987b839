package org.icaflow.data.formats.recording;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Markers;

/** Settles which channels hold markers, and which are no EEG although neither their names nor their file says so. */
public final class ChannelRoles {
    /** EEG shows itself within so many samples, so that most files are read no further. */
    private static final int FIRST_SAMPLES = 512;

    private static final int VALUES_AT_ONCE = 1 << 20;

    private ChannelRoles() {}

    /** Makes the channel that data.events names the only source of events, unless something else has honoured that key. */
    public static Contents withNamedTrigger(InputFile file, Contents contents) {
        String wanted = file.hints().events();
        if (wanted == null
                || file.eventsUsed()
                || file.hints().bids()
                || file.hints().eventsFile() != null) {
            return contents;
        }
        if (contents.signals().stream().noneMatch(signal -> signal.label().equalsIgnoreCase(wanted))) {
            throw file.refusal("has no channel or variable " + Refusal.quote(wanted)
                    + " to take events from. Remove data.events, or name one of its channels: "
                    + Refusal.some(contents.signals().stream()
                            .map(Signal::label)
                            .filter(label -> !Electrodes.isElectrode(label))
                            .toList())
                    + ".");
        }
        List<Signal> signals = contents.signals().stream()
                .map(signal -> signal.label().equalsIgnoreCase(wanted)
                        ? signal.withType(Channel.Type.TRIGGER)
                        : signal.isTrigger() ? signal.withType(Channel.Type.OTHER) : signal)
                .toList();
        return contents.withSignals(signals)
                .withEvents(
                        contents.events().stream()
                                .filter(event -> Joins.isJoin(event) || Markers.isBadSpan(event.marker()))
                                .toList(),
                        true);
    }

    /** Sets aside the channels of unknown kind that behave like a clock, a counter, a flag or markers. */
    public static Contents byBehaviour(InputFile file, Contents contents) throws IOException {
        List<Signal> signals = new ArrayList<>(contents.signals());
        List<Integer> unknown = IntStream.range(0, signals.size())
                .filter(i -> isUnknown(signals.get(i)))
                .boxed()
                .toList();
        Map<Integer, Behaviour> odd = new TreeMap<>();
        for (List<Integer> group : unknown.stream()
                .collect(Collectors.groupingBy(i -> signals.get(i).rate()))
                .values()) {
            odd.putAll(watch(
                    contents, List.copyOf(watch(contents, group, FIRST_SAMPLES).keySet()), Long.MAX_VALUE));
        }
        // Among numbered channels, one that never changes is more likely a dead electrode than a spare field.
        if (signals.stream()
                        .filter(signal -> Electrodes.isElectrode(signal.label()))
                        .count()
                <= unknown.size()) {
            odd.values().removeIf(Behaviour.CONSTANT::equals);
        }
        // A second source of events could be a flag, whose 1 would pass for a marker.
        boolean markers = contents.triggers()
                && contents.events().isEmpty()
                && signals.stream().noneMatch(Signal::isTrigger)
                && odd.values().stream().filter(Behaviour.PULSES::equals).count() == 1;
        List<String> notes = new ArrayList<>();
        odd.forEach((i, behaviour) -> {
            boolean trigger = markers && behaviour == Behaviour.PULSES;
            signals.set(i, signals.get(i).withType(trigger ? Channel.Type.TRIGGER : Channel.Type.OTHER));
            notes.add(Refusal.quote(signals.get(i).label()) + " " + behaviour.description()
                    + (trigger ? " (taken as markers)" : ""));
        });
        if (!notes.isEmpty()) {
            file.warn("some channels are not taken as EEG: " + Refusal.some(notes)
                    + ". Name one in data.channels to use it, or in data.events if it holds markers.");
        }
        return contents.withSignals(signals);
    }

    private static boolean isUnknown(Signal signal) {
        return signal.type() == null
                && Electrodes.typeOf(signal.label()) == null
                && signal.fault() == null
                && !signal.bad()
                && (VoltageUnits.isUnstated(signal.unit()) || VoltageUnits.microvolts(signal.unit()) != null);
    }

    /** The verdicts on those of the channels, which share a rate, that are unlike EEG in their first samples. */
    private static Map<Integer, Behaviour> watch(Contents contents, List<Integer> channels, long most)
            throws IOException {
        Map<Integer, Behaviour> verdicts = new TreeMap<>();
        if (channels.isEmpty()) {
            return verdicts;
        }
        int[] indices = channels.stream().mapToInt(i -> i).toArray();
        List<Behaviour.Watcher> watchers =
                channels.stream().map(i -> new Behaviour.Watcher()).toList();
        long samples = Math.min(most, contents.signals().get(indices[0]).samples());
        int block = VALUES_AT_ONCE / indices.length;
        for (long from = 0; from < samples; from += block) {
            double[][] values = new double[indices.length][(int) Math.min(block, samples - from)];
            contents.samples().read(indices, from, values);
            for (int k = 0; k < indices.length; k++) {
                Arrays.stream(values[k]).forEach(watchers.get(k)::add);
            }
        }
        for (int k = 0; k < indices.length; k++) {
            Behaviour verdict = watchers.get(k).verdict();
            if (verdict != null) {
                verdicts.put(indices[k], verdict);
            }
        }
        return verdicts;
    }
}
