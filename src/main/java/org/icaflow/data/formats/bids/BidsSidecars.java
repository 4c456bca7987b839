package org.icaflow.data.formats.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;

/** Applies channels.tsv, electrodes.tsv and the epochs of eeg.json to a recording of a BIDS dataset. */
public final class BidsSidecars {
    /** From the eeg folder up through the session and the subject to the dataset. */
    private static final int LEVELS = 4;

    private BidsSidecars() {}

    public static Contents apply(Path file, Contents contents, Consumer<String> warn) {
        Contents result = contents;
        Path channels = find(file, "channels", "tsv");
        if (channels != null) {
            result = result.withSignals(described(result.signals(), Tsv.read(channels), warn))
                    .withFile(channels);
        }
        Path electrodes = find(file, "electrodes", "tsv");
        if (electrodes != null) {
            result = BidsElectrodes.apply(electrodes, result, warn);
        }
        return epoched(file, result, warn);
    }

    /** Stored one after another, epochs look like a continuous recording. */
    private static Contents epoched(Path file, Contents contents, Consumer<String> warn) {
        List<Path> sidecars = all(file, "eeg", "json");
        Map<String, String> fields = new HashMap<>();
        sidecars.forEach(sidecar -> BidsJson.fields(sidecar, warn).forEach(fields::putIfAbsent));
        if (!fields.getOrDefault("RecordingType", "").equalsIgnoreCase("epoched")
                || contents.stretches().size() > 1) {
            return contents;
        }
        Signal first = contents.signals().get(0);
        double length = Numbers.parse(fields.getOrDefault("EpochLength", "")) * first.rate();
        if (!(length >= 2)) {
            warn.accept(
                    sidecars.get(0) + ": says that the recording is epoched, but gives no EpochLength. It is read as"
                            + " continuous, so a segment may span two epochs. Add EpochLength, in seconds.");
            return contents;
        }
        // Exporters that count from the first sample to the last state one sample too few.
        long stated = Math.round(length);
        long samples = first.samples() % stated != 0 && first.samples() % (stated + 1) == 0 ? stated + 1 : stated;
        Limits.requireEvents(file, first.samples() / samples);
        NavigableMap<Long, Double> edges = new TreeMap<>();
        for (long edge = samples; edge < first.samples(); edge += samples) {
            edges.put(edge, 0.0);
        }
        Contents cut = contents.withStretches(Clock.stretches(edges, first.samples(), first.rate()));
        for (Path sidecar : sidecars) {
            cut = cut.withFile(sidecar);
        }
        return cut;
    }

    /** The nearest sidecar that applies; of several in one folder, the most specific. */
    static @Nullable Path find(Path file, String suffix, String extension) {
        return all(file, suffix, extension).stream().findFirst().orElse(null);
    }

    /** The sidecars that apply, nearest first. */
    private static List<Path> all(Path file, String suffix, String extension) {
        BidsName recording = BidsName.of(file);
        Path folder = file.toAbsolutePath().normalize().getParent();
        List<Path> found = new ArrayList<>();
        for (int level = 0; level < LEVELS && folder != null; level++) {
            Bids.children(folder, "").stream()
                    .filter(sidecar -> FileNames.extension(sidecar).equals(extension)
                            && !FileNames.name(sidecar).startsWith("."))
                    .filter(sidecar -> BidsName.of(sidecar).suffix().equalsIgnoreCase(suffix)
                            && BidsName.of(sidecar).appliesTo(recording))
                    .max(Comparator.comparingInt(
                            sidecar -> BidsName.of(sidecar).entities().size()))
                    .ifPresent(found::add);
            folder = FileNames.name(folder).matches("eeg|(sub|ses)-.*") ? folder.getParent() : null;
        }
        return found;
    }

    private static List<Signal> described(List<Signal> signals, Tsv table, Consumer<String> warn) {
        List<String> names = table.require("name").asList();
        List<String> normalised = names.stream().map(Electrodes::normalise).toList();
        List<Signal> described = new ArrayList<>();
        List<String> unlisted = new ArrayList<>();

        for (Signal signal : signals) {
            int row = names.contains(signal.label())
                    ? names.indexOf(signal.label())
                    : normalised.indexOf(Electrodes.normalise(signal.label()));
            Signal result = row < 0 ? signal : described(signal, table, row);
            described.add(result);
            if (row < 0) {
                unlisted.add(signal.label());
            }
        }
        if (!unlisted.isEmpty()) {
            warn.accept(table.file() + ": does not list " + Refusal.some(unlisted)
                    + "; their types are guessed from their names.");
        }

        return described;
    }

    private static Signal described(Signal signal, Tsv table, int row) {
        String stated = table.get(row, "type");
        Channel.Type type = stated.isEmpty()
                ? signal.type()
                : Objects.requireNonNullElse(Signal.typeNamed(stated), Channel.Type.OTHER);
        String unit = VoltageUnits.isUnstated(signal.unit()) ? table.get(row, "units") : signal.unit();
        boolean bad = table.get(row, "status").equalsIgnoreCase("bad");
        return signal.withType(type).withUnit(unit).withBad(bad || signal.bad());
    }
}
