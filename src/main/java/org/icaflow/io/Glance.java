package org.icaflow.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.numeric.Matrix;
import org.icaflow.signal.Channel;
import org.icaflow.signal.Event;
import org.icaflow.signal.Stretch;

/**
 * What a pipeline file has to know about one recording, from its header and a few seconds of its samples.
 *
 * @param eeg the names of its EEG channels
 * @param rates of those channels; empty if the file states none
 * @param longest its longest stretch, in seconds
 * @param flatTail how many seconds at its end are nearly flat
 * @param offset whether its channels lie far from 0, for their spread
 * @param events how often each occurs
 * @param trial how many seconds nearly all of its events last, or have until the next; infinite without events
 */
record Glance(
        Path file,
        String format,
        List<String> eeg,
        List<Double> rates,
        boolean statesUnit,
        double longest,
        int flatTail,
        boolean offset,
        Map<String, Long> events,
        double trial,
        List<String> warnings) {

    /** Stands in for a missing rate, to get at the rest. */
    private static final double SOME_RATE = 128;

    private static final int LONGEST_TAIL = 10;
    private static final int FEWEST_SAMPLES = 64;

    static Glance of(Path file, ReadHints hints) {
        try {
            return of(RecordingFile.open(file, hints), true);
        } catch (BadInputException e) {
            if (e.problems().stream().noneMatch(problem -> problem.contains(BareMatrix.NO_RATE))) {
                throw e;
            }
            return of(
                    RecordingFile.open(
                            file, new ReadHints(SOME_RATE, hints.unit(), hints.channelNames(), hints.bids())),
                    false);
        }
    }

    private static Glance of(RecordingFile opened, boolean hasRate) {
        StoredRecording recording = (StoredRecording) opened.recording();
        List<Channel> channels = recording.channels();
        int[] eeg = IntStream.range(0, channels.size())
                .filter(i -> channels.get(i).type() == Channel.Type.EEG
                        && recording.signal(i).fault() == null)
                .toArray();
        if (eeg.length == 0 || channels.get(eeg[0]).samples() < FEWEST_SAMPLES) {
            throw Refusal.of(
                    recording.file(), eeg.length == 0 ? "has no EEG channel." : "is too short to be a recording.");
        }
        Channel first = channels.get(eeg[0]);
        int[] alike = Arrays.stream(eeg)
                .filter(i -> channels.get(i).rate() == first.rate())
                .toArray();
        int second = (int) Math.max(2, Math.min(Math.min(first.rate(), 4096), (double) first.samples()));
        Matrix middle = recording.read(alike, (first.samples() - second) / 2, second);
        double spread = typical(middle, Moments::std);
        int flat = 0;
        while (hasRate
                && flat < LONGEST_TAIL
                && 4.0 * (flat + 1) * second < (double) first.samples()
                && typical(recording.read(alike, first.samples() - (flat + 1L) * second, second), Moments::std)
                        < 0.25 * spread) {
            flat++;
        }
        return new Glance(
                recording.file(),
                opened.format(),
                Arrays.stream(eeg).mapToObj(i -> channels.get(i).name()).toList(),
                hasRate
                        ? Arrays.stream(eeg)
                                .mapToObj(i -> channels.get(i).rate())
                                .distinct()
                                .toList()
                        : List.of(),
                Arrays.stream(eeg)
                        .noneMatch(i -> Units.isUnstated(recording.signal(i).unit())),
                recording.stretches().stream()
                        .mapToDouble(Stretch::seconds)
                        .max()
                        .orElse(0),
                flat,
                typical(middle, moments -> Math.abs(moments.mean())) > 10 * spread,
                recording.events().stream()
                        .collect(Collectors.groupingBy(Event::label, TreeMap::new, Collectors.counting())),
                trial(recording.events()),
                opened.warnings());
    }

    private static double trial(List<Event> events) {
        double[] seconds = IntStream.range(1, events.size())
                .mapToDouble(i -> events.get(i - 1).duration() > 0
                        ? events.get(i - 1).duration()
                        : events.get(i).onset() - events.get(i - 1).onset())
                .filter(length -> length > 0)
                .sorted()
                .toArray();
        return seconds.length == 0 ? Double.POSITIVE_INFINITY : seconds[seconds.length / 10];
    }

    /** The median over the channels. */
    private static double typical(Matrix signals, Function<Moments, Double> figure) {
        double[] figures = Arrays.stream(signals.values())
                .mapToDouble(row -> figure.apply(new Moments().add(row)))
                .sorted()
                .toArray();
        return figures[figures.length / 2];
    }
}
