package org.icaflow.data.formats.xdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/** An XDF file as one recording: its stream of EEG, with the markers of the other streams placed on its samples. */
public final class XdfReader {
    public static final Format FORMAT =
            new Format("XDF", List.of("xdf"), XdfFile::matches, file -> new XdfReader(file).read(), 2);

    private static final double RATE_TOLERANCE = 0.01;

    private final InputFile file;
    private final List<XdfStream> streams;

    private XdfReader(InputFile file) throws IOException {
        this.file = file;
        streams = XdfFile.streams(file);
    }

    private Contents read() throws IOException {
        XdfStream eeg = signalStream();
        double rate = file.rate(eeg.header().rate());
        SampleTimes times = new SampleTimes(eeg.times(), rate);
        List<Stretch> stretches = times.stretches();
        file.warnOfGaps("time stamps", stretches);
        if (Math.abs(times.effectiveRate() - rate) > RATE_TOLERANCE * rate) {
            file.warn("is read at " + Numerals.plain(rate) + " Hz, but its time stamps suggest "
                    + Numerals.rough(times.effectiveRate())
                    + " Hz. Markers are placed by the time stamps; frequencies are off by that ratio.");
        }
        List<XdfStream> markers = markerStreams(eeg);
        List<Event> events = new ArrayList<>();
        for (XdfStream stream : markers) {
            stream.markers().forEach(marker -> events.add(new Event(times.onset(marker.time()), 0, marker.label())));
            file.requireEvents(events.size());
            if (stream.samples() > 0
                    && stream.clock().isMeasured() != eeg.clock().isMeasured()) {
                file.warn("only one of the streams " + name(eeg) + " and " + name(stream)
                        + " has clock offsets. Check the times of the markers.");
            }
        }
        List<XdfStream> unused = streams.stream()
                .filter(stream -> stream != eeg && stream.samples() > 0 && !markers.contains(stream))
                .toList();
        if (!unused.isEmpty()) {
            file.warn("the signals are those of the stream " + name(eeg) + "; not read: " + names(unused) + ".");
        }
        List<Signal> signals = signals(eeg, rate);
        List<String> triggers = signals.stream()
                .filter(Signal::isTrigger)
                .map(signal -> Refusal.quote(signal.label()))
                .toList();
        if (!events.isEmpty() && !triggers.isEmpty() && file.hints().events() == null) {
            file.warn("the events are those of " + names(markers) + ". To take them from the channel "
                    + Refusal.some(triggers) + " instead, name it in data.events.");
        }
        return file.contents("XDF", signals, eeg.values(), stretches, events, events.isEmpty());
    }

    /** The stream with the channels that the pipeline names; or else of the type EEG; or else with the most channels. */
    private XdfStream signalStream() {
        List<XdfStream> candidates = streams.stream()
                .filter(stream -> stream.header().holdsSignals() && stream.samples() > 0)
                .toList();
        if (candidates.isEmpty()) {
            throw file.refusal("is an XDF file in which no stream of signals has a sample"
                    + (streams.isEmpty() ? "" : "; its streams are " + names(streams))
                    + ". Check that the amplifier's stream was recorded.");
        }
        List<String> wanted = candidates.size() == 1
                ? List.of()
                : file.wantedNames().stream().map(Electrodes::normalise).toList();
        Comparator<XdfStream> fitness = Comparator.<XdfStream, Boolean>comparing(
                        stream -> stream.header().entries().stream()
                                .map(entry -> Electrodes.normalise(entry.label()))
                                .toList()
                                .containsAll(wanted))
                .thenComparing(stream -> stream.header().isEeg())
                .thenComparing(stream -> stream.header().rate() > 0)
                .thenComparingInt(stream -> stream.header().channels());
        // Of equals, the name decides: streams stand in the file in the order in which they happened to answer.
        return candidates.stream()
                .max(fitness.thenComparing(stream -> stream.header().name(), Comparator.reverseOrder()))
                .orElseThrow();
    }

    /** All streams of markers, or the one that data.events names. It may also name a channel of the signals. */
    private List<XdfStream> markerStreams(XdfStream eeg) {
        String wanted = file.hints().events();
        if (wanted == null || file.hints().bids() || file.hints().eventsFile() != null) {
            return streams.stream()
                    .filter(stream -> stream.header().holdsMarkers())
                    .toList();
        }
        List<XdfStream> others = streams.stream()
                .filter(stream -> stream != eeg && stream.header().channels() > 0)
                .toList();
        List<XdfStream> named = others.stream()
                .filter(stream -> stream.header().name().equalsIgnoreCase(wanted))
                .toList();
        if (!named.isEmpty()) {
            file.eventsName();
        } else if (eeg.header().entries().stream()
                .noneMatch(entry -> entry.label().equalsIgnoreCase(wanted))) {
            throw file.refusal("has no stream or channel " + Refusal.quote(wanted) + ". "
                    + (others.isEmpty() ? "Remove data.events." : "Set data.events to one of " + names(others) + "."));
        }
        return named;
    }

    private List<Signal> signals(XdfStream stream, double rate) {
        List<StreamHeader.Entry> entries = stream.header().entries();
        boolean unnamed = entries.stream().allMatch(entry -> entry.label().isEmpty());
        List<String> labels = unnamed
                ? file.names(stream.header().channels())
                : entries.stream().map(StreamHeader.Entry::label).toList();
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < labels.size(); i++) {
            Signal signal = new Signal(labels.get(i), null, "", rate, stream.samples())
                    .withAcquisition(new Acquisition(stream.header().reference(), Double.NaN, Double.NaN));
            if (!entries.isEmpty()) {
                // Programs call every channel of an EEG stream EEG, counters and markers too.
                Channel.Type type = Signal.typeNamed(entries.get(i).type());
                signal = signal.withType(type == Channel.Type.EEG ? null : type)
                        .withUnit(entries.get(i).unit())
                        .withPosition(entries.get(i).position());
            }
            signals.add(signal);
        }
        return signals;
    }

    private static String name(XdfStream stream) {
        return Refusal.quote(stream.header().name());
    }

    private static String names(List<XdfStream> streams) {
        return Refusal.some(streams.stream().map(XdfReader::name).toList());
    }
}
