package org.icaflow.data.formats.matlab;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.binary.BinarySamples;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.Companions;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.data.formats.variables.Value;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/** An EEGLAB dataset, continuous or epoched, with its samples inside or in an .fdt file. They are in microvolts. */
final class EeglabReader {
    private final InputFile file;
    private final Value eeg;
    private final List<Path> files = new ArrayList<>();
    private int channels;
    private long epochSamples;
    private long samples;

    EeglabReader(InputFile file, Value eeg) {
        this.file = file;
        this.eeg = eeg;
    }

    static boolean isDataset(Value value) {
        return Stream.of("data", "srate", "nbchan")
                .noneMatch(field -> value.each(field).isEmpty());
    }

    Contents read() throws IOException {
        double rate = file.rate(eeg.field("srate").number());
        Samples stored;
        if (eeg.field("data") instanceof Value.Array array) {
            stored = embedded(array);
        } else if (eeg.field("data") instanceof Value.Text name) {
            stored = external(name.words());
        } else {
            throw file.refusal("is an EEGLAB dataset without samples. Load it in EEGLAB and save it again.");
        }
        List<Stretch> stretches = Clock.stretches(gaps(rate), samples, rate);
        List<Event> events = events(new Clock(stretches, rate), rate);
        return file.contents("EEGLAB", signals(rate), stored, stretches, events, events.isEmpty())
                .withFiles(files);
    }

    private Samples embedded(Value.Array array) {
        long[] shape = array.shape();
        if ((double) shape[0] != eeg.field("nbchan").number()) {
            throw file.refusal("nbchan is " + eeg.field("nbchan").words() + ", but data has "
                    + Words.count(shape[0], "row") + ". Run eeg_checkset on it in EEGLAB, and save it again.");
        }
        channels = (int) count("nbchan", Limits.CHANNELS);
        samples = array.size() / channels;
        boolean flattened = shape.length == 2
                && eeg.field("trials").number() * eeg.field("pnts").number() == (double) samples;
        epochSamples = flattened ? count("pnts", samples) : shape[1];
        return array.storage().samples(true);
    }

    private Samples external(String name) throws IOException {
        Path data = Companions.find(file, name, List.of("fdt"));
        if (data == null) {
            throw file.refusal("its data file " + Refusal.quote(name) + " is not beside it, nor is "
                    + FileNames.stem(file.path()) + ".fdt. Copy the .set and .fdt files together.");
        } else if (!Files.exists(data)) {
            throw Refusal.unreadable(data, new NoSuchFileException(data.toString()));
        }
        files.add(data);
        channels = (int) count("nbchan", Limits.CHANNELS);
        epochSamples = count("pnts", Integer.MAX_VALUE);
        long declared = epochSamples * (eeg.each("trials").isEmpty() ? 1 : count("trials", Limits.EVENTS));
        long held = Files.size(data) / (4L * channels);
        // The older .dat files hold one channel after another.
        boolean multiplexed = !FileNames.extension(data).equals("dat");
        String counts = "holds " + Words.count(held, "sample") + " of " + Words.count(channels, "channel") + ", and "
                + FileNames.name(file.path()) + " promises " + declared;
        if (held != declared) {
            // Unlike a recorder's file, a saved dataset that disagrees with its header more likely belongs to another.
            throw Refusal.of(
                    data, counts + ". It is cut short or belongs to another dataset; copy or save both again.");
        }
        samples = declared;
        return BinarySamples.of(
                () -> new FileBytes(data),
                0,
                SampleType.FLOAT32,
                ByteOrder.LITTLE_ENDIAN,
                channels,
                samples,
                multiplexed);
    }

    private long count(String field, long most) {
        double value = eeg.field(field).number();
        if (!(value >= 1 && value <= most) || value != Math.rint(value)) {
            throw file.refusal(
                    field + " is " + Refusal.quote(eeg.field(field).words()) + ", where a whole number from 1 to "
                            + most + " is needed. Run eeg_checkset on it in EEGLAB, and save it again.");
        }
        return (long) value;
    }

    private List<Signal> signals(double rate) {
        Value locations = eeg.field("chanlocs");
        int labelled = locations.each("labels").size();
        if (labelled != channels && labelled > 0) {
            throw file.refusal("chanlocs names " + Words.count(labelled, "channel") + ", and the data have " + channels
                    + ". Run eeg_checkset on it in EEGLAB, and save it again.");
        }
        List<String> labels = labelled == 0
                ? file.names(channels)
                : IntStream.range(0, channels)
                        .mapToObj(i -> locations.field("labels", i).words())
                        .toList();
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < channels; i++) {
            Channel.Type type = Signal.unlessDoubted(
                    Signal.typeNamed(locations.field("type", i).words()), labels.get(i));
            // EEGLAB calls a reference that it does not know common.
            String reference = Stream.of(
                            locations.field("ref", i).words(), eeg.field("ref").words())
                    .filter(name -> !name.matches("|common|\\d+"))
                    .findFirst()
                    .orElse("");
            signals.add(new Signal(labels.get(i), type, "uV", rate, samples)
                    .withAcquisition(new Acquisition(reference, Double.NaN, Double.NaN))
                    .withBad(locations.field("status", i).words().equalsIgnoreCase("bad"))
                    .withPosition(position(locations, i)));
        }
        return signals;
    }

    /** X points to the nose and Y to the left, unless the dataset says that the nose lies along another axis. */
    private Position position(Value locations, int channel) {
        double x = locations.field("X", channel).number();
        double y = locations.field("Y", channel).number();
        double z = locations.field("Z", channel).number();
        return switch (eeg.field("chaninfo").field("nosedir").words()) {
            case "+Y" -> new Position(x, y, z);
            case "-Y" -> new Position(-x, -y, z);
            case "-X" -> new Position(y, -x, z);
            default -> new Position(-y, x, z);
        };
    }

    /** Epochs follow one another without a pause. A boundary's duration is the number of samples that were cut out. */
    private NavigableMap<Long, Double> gaps(double rate) {
        NavigableMap<Long, Double> gaps = new TreeMap<>();
        file.requireEvents(samples / epochSamples);
        for (long edge = epochSamples; edge < samples; edge += epochSamples) {
            gaps.put(edge, 0.0);
        }
        Value events = eeg.field("event");
        for (int i = 0; i < events.each("latency").size(); i++) {
            double removed = events.field("duration", i).number();
            if (isBoundary(events.field("type", i).words())) {
                long first = (long) Math.ceil(events.field("latency", i).number() - 1);
                gaps.merge(first, removed > 1 && removed < 1e12 ? removed / rate : 0, Double::sum);
            }
        }
        return gaps;
    }

    private List<Event> events(Clock clock, double rate) {
        Value stored = eeg.field("event");
        List<Event> events = new ArrayList<>();
        String field = labelField(stored);
        double zero = -eeg.field("xmin").number() * rate;
        if (samples > epochSamples && EpochEvents.areAstray(file, stored, samples / epochSamples, epochSamples)) {
            file.warn(
                    "the latencies of its events lie outside their epochs, as in exports from MNE, so each is put at its epoch's time 0.");
            double within = Double.isNaN(zero) ? 0 : Math.rint(zero);
            if (within < 0 || within >= epochSamples) {
                throw file.refusal(
                        "its events lie outside their epochs, and so does time 0. From MNE, save the epochs as -epo.fif.");
            }
            return IntStream.range(0, stored.each("latency").size())
                    .mapToObj(i -> clock.event(
                            i * (double) epochSamples + within,
                            0,
                            stored.field(field, i).words()))
                    .toList();
        }
        Set<Integer> copies = samples > epochSamples ? EpochEvents.copies(stored, epochSamples, zero) : Set.of();
        file.leftOut(copies.size(), "event", "that its epochs list although they belong to other epochs");
        int outside = 0;
        for (int i = 0; i < stored.each("latency").size(); i++) {
            String label = stored.field(field, i).words();
            double latency = stored.field("latency", i).number();
            double length = stored.field("duration", i).number();
            if (isBoundary(stored.field("type", i).words())
                    || copies.contains(i)
                    || (label.isEmpty() && !field.equals("type"))) {
                continue;
            }
            if (latency >= 0 && latency < samples + 1) {
                events.add(clock.event(Math.max(0, latency - 1), length > 1 ? length : 0, label));
            } else {
                outside++;
            }
        }
        file.leftOut(outside, "event", "with no latency within the data");
        return events;
    }

    /** The field of the events that data.events names; or else their type. */
    private String labelField(Value events) {
        String wanted = file.hints().events();
        if (wanted == null || !(events instanceof Value.Struct struct)) {
            return "type";
        }
        Optional<String> field = struct.fields().keySet().stream()
                .filter(wanted::equalsIgnoreCase)
                .findFirst();
        field.ifPresent(found -> file.eventsName());
        return field.orElse("type");
    }

    private static boolean isBoundary(String type) {
        return type.equalsIgnoreCase("boundary") || type.equals("-99");
    }
}
