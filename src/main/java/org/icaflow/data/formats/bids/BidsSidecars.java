package org.icaflow.data.formats.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;

/** Applies channels.tsv, electrodes.tsv and eeg.json to a recording of a BIDS dataset. */
public final class BidsSidecars {
    /** From the eeg folder up through the session and the subject to the dataset. */
    private static final int LEVELS = 4;

    private BidsSidecars() {}

    public static Contents apply(Path file, Contents contents, Consumer<String> warn) {
        List<Path> sidecars = all(file, "eeg", "json");
        Map<String, String> fields = BidsJson.merged(sidecars, warn);
        Contents result = contents;
        if (!Set.of("", "n/a").contains(fields.getOrDefault("EEGReference", ""))) {
            result = withFiles(
                    result.withSignals(result.signals().stream()
                            .map(signal -> recordedWith(signal, fields.getOrDefault("EEGReference", ""), "", ""))
                            .toList()),
                    sidecars);
        }
        Path channels = find(file, "channels", "tsv");
        if (channels != null) {
            result = result.withSignals(described(result.signals(), Tsv.read(channels), warn))
                    .withFile(channels);
        }
        Path electrodes = find(file, "electrodes", "tsv");
        if (electrodes != null) {
            result = BidsElectrodes.apply(file, electrodes, result, warn);
        }
        return epoched(file, sidecars, fields, result);
    }

    /** With more files whose bytes matter. */
    static Contents withFiles(Contents contents, List<Path> files) {
        Contents result = contents;
        for (Path file : files) {
            result = result.withFile(file);
        }
        return result;
    }

    /** What a sidecar leaves empty stays as the header has it. */
    private static Signal recordedWith(Signal signal, String reference, String lowCutoff, String highCutoff) {
        Acquisition own = signal.acquisition();
        double low = Numbers.parseField(lowCutoff);
        double high = Numbers.parseField(highCutoff);
        // Some exporters swap the two.
        return signal.withAcquisition(new Acquisition(
                reference.isEmpty() ? own.reference() : reference,
                Double.isNaN(low) ? own.highpass() : high < low ? high : low,
                Double.isNaN(high) ? own.lowpass() : high < low ? low : high));
    }

    /** Stored one after another, epochs look like a continuous recording. */
    private static Contents epoched(Path file, List<Path> sidecars, Map<String, String> fields, Contents contents) {
        if (!fields.getOrDefault("RecordingType", "").equalsIgnoreCase("epoched")
                || contents.stretches().size() > 1) {
            return contents;
        }
        Signal first = contents.signals().get(0);
        double length = Numbers.parse(fields.getOrDefault("EpochLength", "")) * first.rate();
        if (!(length >= 2)) {
            throw Refusal.of(
                    sidecars.get(0),
                    "says that the recording is epoched, but gives no EpochLength, so a segment might span two epochs. Add EpochLength, in seconds.");
        }
        // Exporters that count from the first sample to the last state one sample too few.
        long stated = Math.round(length);
        long samples = first.samples() % stated != 0 && first.samples() % (stated + 1) == 0 ? stated + 1 : stated;
        Limits.requireEvents(file, first.samples() / samples);
        NavigableMap<Long, Double> edges = new TreeMap<>();
        for (long edge = samples; edge < first.samples(); edge += samples) {
            edges.put(edge, 0.0);
        }
        return withFiles(contents.withStretches(Clock.stretches(edges, first.samples(), first.rate())), sidecars);
    }

    /** The nearest sidecar that applies; of several in one folder, the most specific. */
    static @Nullable Path find(Path file, String suffix, String extension) {
        return all(file, suffix, extension).stream().findFirst().orElse(null);
    }

    /** The sidecars that apply, nearest first. */
    static List<Path> all(Path file, String suffix, String extension) {
        return all(file, suffix, extension, name -> true);
    }

    static List<Path> all(Path file, String suffix, String extension, Predicate<BidsName> fits) {
        String ending = suffix + "." + extension;
        BidsName recording = BidsName.of(file);
        Path folder = file.toAbsolutePath().normalize().getParent();
        List<Path> found = new ArrayList<>();
        for (int level = 0; level < LEVELS && folder != null; level++) {
            FolderNames.of(folder).stream()
                    .filter(name ->
                            name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length())
                                    && !name.startsWith("."))
                    .map(folder::resolve)
                    .filter(sidecar -> BidsName.of(sidecar).suffix().equalsIgnoreCase(suffix)
                            && BidsName.of(sidecar).appliesTo(recording)
                            && fits.test(BidsName.of(sidecar)))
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
        Set<Integer> matched = new HashSet<>();

        for (Signal signal : signals) {
            int row = names.contains(signal.label())
                    ? names.indexOf(signal.label())
                    : normalised.indexOf(Electrodes.normalise(signal.label()));
            Signal result = row < 0 ? signal : described(signal, table, row);
            described.add(result);
            matched.add(row);
            if (row < 0 && !signal.isTrigger()) {
                unlisted.add(signal.label());
            }
        }
        List<String> absent = IntStream.range(0, names.size())
                .filter(row ->
                        !matched.contains(row) && Signal.typeNamed(table.get(row, "type")) != Channel.Type.TRIGGER)
                .mapToObj(names::get)
                .filter(name -> !name.endsWith("Annotations"))
                .toList();
        if (!unlisted.isEmpty() && !absent.isEmpty()) {
            throw Refusal.of(
                    table.file(),
                    "lists " + Refusal.some(absent) + ", where the recording has " + Refusal.some(unlisted)
                            + ", so its types and bad marks cannot be applied. Give the channels the same names in both.");
        } else if (!unlisted.isEmpty()) {
            warn.accept(table.file() + ": does not list " + Refusal.some(unlisted)
                    + "; their types are guessed from their names.");
        }

        return described;
    }

    private static Signal described(Signal signal, Tsv table, int row) {
        String stated = Spellings.key(table.get(row, "type"));
        Channel.Type type = stated.isEmpty()
                ? signal.type()
                : Objects.requireNonNullElse(Signal.typeNamed(stated), Channel.Type.OTHER);
        String unit = VoltageUnits.isUnstated(signal.unit()) ? table.get(row, "units") : signal.unit();
        boolean bad = Spellings.key(table.get(row, "status")).equals("bad");
        return recordedWith(
                        signal,
                        table.get(row, "reference"),
                        table.get(row, "low_cutoff"),
                        table.get(row, "high_cutoff"))
                .withType(type)
                .withUnit(unit)
                .withBad(bad || signal.bad());
    }
}
