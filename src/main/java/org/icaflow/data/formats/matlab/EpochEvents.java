package org.icaflow.data.formats.matlab;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.base.Words;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.variables.Value;

/** EEGLAB lists with each epoch every event that falls within it, so where epochs overlap, one trial is there twice. */
final class EpochEvents {
    private EpochEvents() {}

    /**
     * Whether there is one event for each epoch, but their latencies contradict that. MNE exports the latencies that they
     * had in the continuous recording. Among further events, those of the epochs cannot be told, so that is refused.
     */
    static boolean areAstray(InputFile file, Value events, long epochs, long epochSamples) {
        int count = events.each("latency").size();
        IntPredicate astray =
                i -> Math.abs(Math.floor((events.field("latency", i).number() - 0.5) / epochSamples)
                                + 1
                                - events.field("epoch", i).number())
                        >= 1;
        long strays = IntStream.range(0, count).filter(astray).count();
        if (count == epochs
                && IntStream.range(1, count)
                        .allMatch(i -> events.field("epoch", i).number()
                                > events.field("epoch", i - 1).number())) {
            return IntStream.range(0, count)
                    .anyMatch(i -> Math.floor((events.field("latency", i).number() - 0.5) / epochSamples) != i);
        } else if (2 * strays > epochs) {
            throw file.refusal(
                    "the latencies of " + Words.count(strays, "event")
                            + " lie outside the epochs that they belong to. From MNE, save the epochs as -epo.fif; in EEGLAB, run eeg_checkset.");
        }
        return false;
    }

    /**
     * The indices of the events that are not to count: those of a kind that epochs were cut at, but not at their own
     * epoch's time 0; and of the others, each further copy of one original event.
     *
     * @param zero the sample of each epoch, from 0, at which its time is 0; NaN if that is not known
     */
    static Set<Integer> copies(Value events, long epochSamples, double zero) {
        List<Integer> all =
                IntStream.range(0, events.each("latency").size()).boxed().toList();
        Set<Integer> locking = all.stream()
                .filter(i -> Math.abs(Math.IEEEremainder(
                                events.field("latency", i).number() - 1 - zero, (double) epochSamples))
                        < 1.01)
                .collect(Collectors.toSet());
        Set<String> lockingTypes =
                locking.stream().map(i -> events.field("type", i).words()).collect(Collectors.toSet());
        Set<Double> originals = new HashSet<>();
        Set<Integer> copies = new HashSet<>();
        // An event after time 0 belongs to its epoch rather than to the next, which lists it later.
        for (int i : all) {
            double original = events.field("urevent", i).number();
            if (!locking.contains(i)
                    && (lockingTypes.contains(events.field("type", i).words())
                            || (!Double.isNaN(original) && !originals.add(original)))) {
                copies.add(i);
            }
        }
        return copies;
    }
}
