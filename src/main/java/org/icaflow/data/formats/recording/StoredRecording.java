package org.icaflow.data.formats.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.science.head.LetteredCap;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** A file's contents with unique names, a type for each channel and amplitudes in microvolts. */
public final class StoredRecording implements Recording {
    private final Path file;
    private final Contents contents;
    private final ReadHints hints;
    private final List<Channel> channels = new ArrayList<>();
    private @Nullable List<Event> events;

    public StoredRecording(Path file, Contents contents, ReadHints hints) {
        this.file = file;
        this.contents = contents;
        this.hints = hints;
        List<String> names = uniqueNames(contents.signals());
        for (int i = 0; i < names.size(); i++) {
            Signal signal = signal(i);
            channels.add(new Channel(signal.label(), names.get(i), typeOf(signal), signal.rate(), signal.samples()));
        }
    }

    /** The second Fz is Fz#2. Where a file has T3 and T7, the name goes to T7 whatever their order. */
    private static List<String> uniqueNames(List<Signal> signals) {
        String[] names = new String[signals.size()];
        Arrays.setAll(names, i -> Electrodes.normalise(signals.get(i).label()));
        Comparator<Integer> renamedLast = Comparator.comparing(
                i -> !signals.get(i).label().toLowerCase(Locale.ROOT).contains(names[i].toLowerCase(Locale.ROOT)));
        Set<String> taken = new HashSet<>();
        Map<String, Integer> repeats = new HashMap<>();
        for (int i :
                IntStream.range(0, names.length).boxed().sorted(renamedLast).toList()) {
            String wanted = names[i].isEmpty() ? "Ch" + (i + 1) : names[i];
            names[i] = wanted;
            while (!taken.add(names[i])) {
                names[i] = wanted + "#" + (repeats.merge(wanted, 1, Integer::sum) + 1);
            }
        }
        return List.of(names);
    }

    private static Channel.Type typeOf(Signal signal) {
        if (signal.bad()) {
            return Channel.Type.OTHER;
        }
        Channel.Type announced = signal.type() != null ? signal.type() : Electrodes.typeOf(signal.label());
        if (announced != null) {
            return announced;
        }
        boolean voltage = VoltageUnits.microvolts(signal.unit()) != null || VoltageUnits.isUnstated(signal.unit());
        return voltage && signal.fault() == null ? Channel.Type.EEG : Channel.Type.OTHER;
    }

    /** The same signals with these events alone. */
    public StoredRecording withEvents(List<Event> others) {
        return new StoredRecording(file, contents.withEvents(others, false), hints);
    }

    public Path file() {
        return file;
    }

    public @Nullable Stretch task() {
        return contents.timing().task();
    }

    public ReadHints hints() {
        return hints;
    }

    /** The indices of the channels of EEG whose samples can be read. */
    public int[] readableEeg() {
        return IntStream.range(0, channels.size())
                .filter(i ->
                        channels.get(i).type() == Channel.Type.EEG && signal(i).fault() == null)
                .toArray();
    }

    public double end() {
        return contents.end();
    }

    public Signal signal(int channel) {
        return contents.signals().get(channel);
    }

    @Override
    public List<Channel> channels() {
        return Collections.unmodifiableList(channels);
    }

    @Override
    public List<Stretch> stretches() {
        return Collections.unmodifiableList(contents.stretches());
    }

    @Override
    public Set<String> markedBad() {
        return IntStream.range(0, channels.size())
                .filter(i -> signal(i).bad())
                .mapToObj(i -> channels.get(i).name())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public Acquisition acquisition() {
        return Acquisitions.ofMost(contents.signals().stream()
                .filter(signal -> typeOf(signal) == Channel.Type.EEG)
                .toList());
    }

    /** Formats write zeros or NaN for an electrode whose place they do not know. */
    @Override
    public Map<String, Position> positions() {
        Map<String, Position> positions = new TreeMap<>();
        for (int i = 0; i < channels.size(); i++) {
            Position position = signal(i).position();
            if (position != null && position.length() > 0 && Double.isFinite(position.length())) {
                positions.put(channels.get(i).name(), position);
            }
        }
        return positions;
    }

    /** Whether the channels are named along the bundles of a cap, so that no name says where one lies. */
    boolean hasLetteredCap() {
        return LetteredCap.matches(channels.stream().map(Channel::name).toList());
    }

    @Override
    public Montage montage(List<String> names) {
        if (!hasLetteredCap()) {
            return Recording.super.montage(names);
        }
        // A few of its names alone, such as C3 and C4, would pass for standard places.
        Map<String, Position> all =
                new TreeMap<>(Montage.of(channels.stream().map(Channel::name).toList(), positions())
                        .positions());
        all.keySet().retainAll(positions().keySet());
        all.keySet().retainAll(names);
        return new Montage(names, all);
    }

    /** Trigger channels take a pass over the file, so they are read only when events are asked for. */
    @Override
    public synchronized List<Event> events() {
        if (events == null) {
            List<Event> all = new ArrayList<>(contents.events());
            for (int i = 0; i < channels.size() && contents.triggers(); i++) {
                if (channels.get(i).type() == Channel.Type.TRIGGER && signal(i).fault() == null) {
                    addNew(
                            all,
                            Triggers.read(file, contents, i),
                            channels.get(i).rate());
                }
            }
            // macOS writes an accent as a letter of its own.
            all.replaceAll(event -> new Event(
                    event.onset(),
                    event.duration(),
                    Normalizer.normalize(event.label(), Normalizer.Form.NFC),
                    event.type(),
                    event.columns()));
            all.sort(Comparator.comparingDouble(Event::onset));
            events = List.copyOf(all);
        }
        return events;
    }

    /** Converters often list a trigger as an annotation as well. */
    private static void addNew(List<Event> events, List<Event> triggers, double rate) {
        Function<Event, String> key = event -> Math.round(event.onset() * rate) + " " + event.label();
        Set<String> known = events.stream().map(key).collect(Collectors.toSet());
        triggers.stream().filter(trigger -> !known.contains(key.apply(trigger))).forEach(events::add);
    }

    @Override
    public Matrix read(int[] picked, long from, int count) {
        for (int channel : picked) {
            Objects.checkFromIndexSize(from, count, channels.get(channel).samples());
            if (channels.get(channel).rate() != channels.get(picked[0]).rate()) {
                throw new IllegalArgumentException("channels of different rates cannot be read together");
            }
        }
        Matrix values = Matrix.zeros(picked.length, count);
        if (picked.length == 0 || count == 0) {
            return values;
        }
        int[] storedOrder = IntStream.range(0, picked.length)
                .boxed()
                .sorted(Comparator.comparingInt(row -> picked[row]))
                .mapToInt(row -> row)
                .toArray();
        int[] ascending = Arrays.stream(storedOrder).map(row -> picked[row]).toArray();
        try {
            contents.samples().read(ascending, from, values.rowsAt(storedOrder).values());
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
        for (int row = 0; row < picked.length; row++) {
            scale(values.row(row), microvolts(picked[row]));
        }
        return values;
    }

    /** What one stored unit is worth. Trigger codes and what is no voltage stay as they are. */
    private double microvolts(int channel) {
        Signal signal = signal(channel);
        Channel.Type type = channels.get(channel).type();
        if (signal.fault() != null) {
            return Double.NaN;
        } else if (type == Channel.Type.TRIGGER) {
            return 1;
        }
        Double factor = VoltageUnits.microvolts(signal.unit());
        boolean otherQuantity = type == Channel.Type.OTHER && !signal.bad() && !VoltageUnits.isUnstated(signal.unit());
        if (factor == null && hints.unit() != null && !otherQuantity) {
            factor = VoltageUnits.microvolts(hints.unit());
        }
        return factor == null ? 1 : factor;
    }

    private static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            double value = values[i] * factor;
            // Turns an infinity into NaN without a branch.
            values[i] = value + 0 * value;
        }
    }
}
