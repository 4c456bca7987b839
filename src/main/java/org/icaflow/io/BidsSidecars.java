package org.icaflow.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.icaflow.base.Words;
import org.icaflow.signal.Channel;
import org.icaflow.signal.Electrodes;
import org.icaflow.signal.Event;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/** Applies channels.tsv and events.tsv to a recording of a BIDS dataset. */
final class BidsSidecars {
    /** From the eeg folder up through the session and the subject to the dataset. */
    private static final int LEVELS = 4;

    private BidsSidecars() {}

    static Contents apply(Path file, Contents contents, Consumer<String> warn) {
        List<Path> files = new ArrayList<>(contents.files());
        List<Signal> signals = contents.signals();
        Path channels = find(file, "channels");
        if (channels != null) {
            signals = described(signals, Tsv.read(channels), warn);
            files.add(channels);
        }
        Path table = find(file, "events");
        List<Event> events = contents.events();
        if (table != null) {
            events = events(Tsv.read(table), contents, warn);
            files.add(table);
        }
        boolean triggers = contents.triggers() && table == null;
        return new Contents(
                contents.format(), signals, contents.samples(), contents.stretches(), events, triggers, files);
    }

    /** The nearest sidecar that applies; of several in one folder, the most specific. */
    static @Nullable Path find(Path file, String suffix) {
        BidsName recording = BidsName.of(file);
        Path folder = file.toAbsolutePath().normalize().getParent();
        for (int level = 0; level < LEVELS && folder != null; level++) {
            Optional<Path> found = Bids.children(folder, "").stream()
                    .filter(sidecar -> FileNames.name(sidecar).endsWith(suffix + ".tsv"))
                    .filter(sidecar -> BidsName.of(sidecar).suffix().equals(suffix)
                            && BidsName.of(sidecar).appliesTo(recording))
                    .max(Comparator.comparingInt(
                            sidecar -> BidsName.of(sidecar).entities().size()));
            if (found.isPresent()) {
                return found.get();
            }
            folder = FileNames.name(folder).matches("eeg|(sub|ses)-.*") ? folder.getParent() : null;
        }
        return null;
    }

    private static List<Signal> described(List<Signal> signals, Tsv table, Consumer<String> warn) {
        List<String> names = table.require("name").asList();
        List<String> normalised = names.stream().map(Electrodes::normalise).toList();
        List<Signal> described = new ArrayList<>();
        List<String> unlisted = new ArrayList<>();
        List<String> bad = new ArrayList<>();
        for (Signal signal : signals) {
            int row = names.contains(signal.label())
                    ? names.indexOf(signal.label())
                    : normalised.indexOf(Electrodes.normalise(signal.label()));
            Signal result = row < 0 ? signal : described(signal, table, row);
            described.add(result);
            if (row < 0) {
                unlisted.add(signal.label());
            } else if (result.bad()) {
                bad.add(signal.label());
            }
        }
        if (!unlisted.isEmpty()) {
            warn.accept(table.file() + ": does not list " + Refusal.some(unlisted)
                    + "; their types are guessed from their names.");
        }
        if (!bad.isEmpty()) {
            warn.accept(table.file() + ": marks " + Refusal.some(bad)
                    + " as bad; such channels are used only if data.channels asks for them.");
        }
        return described;
    }

    private static Signal described(Signal signal, Tsv table, int row) {
        String stated = table.get(row, "type");
        Channel.Type type = stated.isEmpty()
                ? signal.type()
                : Objects.requireNonNullElse(Signal.typeNamed(stated), Channel.Type.OTHER);
        String unit = Units.isUnstated(signal.unit()) ? table.get(row, "units") : signal.unit();
        boolean bad = table.get(row, "status").equalsIgnoreCase("bad");
        return new Signal(signal.label(), type, unit, signal.rate(), signal.samples(), signal.fault(), bad);
    }

    /** Only EDF has a clock of its own; for the other formats, exporters count onsets along the stored samples. */
    private static List<Event> events(Tsv table, Contents contents, Consumer<String> warn) {
        StringColumn onsets = table.require("onset");
        double rate = contents.signals().get(0).rate();
        Clock clock = new Clock(contents.stretches(), rate);
        boolean clocked =
                contents.format().endsWith("DF+") || contents.stretches().size() == 1;
        List<Event> events = new ArrayList<>();
        for (int row = 0; row < onsets.size(); row++) {
            double onset = Numbers.parseField(onsets.get(row));
            double stated = Numbers.parseField(table.get(row, "duration"));
            double duration = stated * rate > 1.001 ? stated : 0;
            String label = table.get(row, table.get(row, "trial_type").isEmpty() ? "value" : "trial_type");
            if (!Double.isNaN(onset) && !label.isEmpty()) {
                events.add(
                        clocked
                                ? new Event(onset, duration, label)
                                : clock.event(Math.rint(onset * rate), duration * rate, label));
            }
        }
        if (events.size() < onsets.size()) {
            warn.accept(table.file() + ": left out " + Words.count(onsets.size() - events.size(), "row")
                    + " without an onset, or with neither a trial_type nor a value.");
        }
        return events;
    }
}
