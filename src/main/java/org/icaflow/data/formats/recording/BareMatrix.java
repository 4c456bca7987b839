package org.icaflow.data.formats.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;

/** Supplies what a matrix of numbers does not say about itself from the pipeline's hints, for one file. */
public final class BareMatrix {
    public static final String NO_RATE = "states no sampling rate, or several.";

    private static final int SAMPLES_JUDGED = 256;

    private final Path file;
    private final ReadHints hints;
    private final Consumer<String> warn;
    private boolean namesUsed;
    private boolean eventsUsed;

    public BareMatrix(Path file, ReadHints hints, Consumer<String> warn) {
        this.file = file;
        this.hints = hints;
        this.warn = warn;
    }

    public ReadHints hints() {
        return hints;
    }

    /** data.events, for a reader that honours it. */
    public @Nullable String eventsName() {
        eventsUsed = true;
        return hints.events();
    }

    /** Whether the reader asked for {@link #eventsName}. */
    public boolean eventsUsed() {
        return eventsUsed;
    }

    /** data.channels, for a reader whose choice of signals depends on it. */
    public List<String> wantedNames() {
        namesUsed = true;
        return hints.channelNames();
    }

    /** Whether the pipeline names so many channels. Picking among Ch1, Ch2 and so on says nothing of their number. */
    public boolean hasNames(long count) {
        List<String> given = hints.offeredNames();
        return given.size() == count
                && !(hints.names().isEmpty() && wantedNames().stream().allMatch(name -> name.matches("Ch\\d+")));
    }

    /** The hints without channel names, unless the file took them. */
    public ReadHints neededHints() {
        return namesUsed ? hints : hints.withChannelNames(List.of());
    }

    /**
     * The file's own rate, or else the pipeline's.
     *
     * @param stated NaN if the file has none
     */
    public double rate(double stated) {
        Double given = hints.rate();
        if (Limits.isRate(stated)) {
            if (given != null && Math.abs(given - stated) > 1e-6 * stated) {
                warn.accept(file + ": states a rate of " + Numerals.plain(stated)
                        + " Hz, which is used in place of data.rate.");
            }
            return stated;
        } else if (given == null) {
            throw MissingRate.refusal(
                    file,
                    NO_RATE
                            + " Set data.rate to its samples a second, such as 250 (for inspect, init and predict, --rate).");
        }
        return given;
    }

    /** Whether the values rise in even steps. */
    public static boolean isClock(double[] values) {
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        return values.length >= 16
                && IntStream.range(1, values.length)
                        .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) < 0.3 * step);
    }

    /** A first signal without a telling name is no EEG if it alone only rises. */
    public List<Signal> withClockSetAside(List<Signal> signals, Samples samples) throws IOException {
        Signal first = signals.get(0);
        if (signals.size() < 2 || first.samples() == 0 || Electrodes.typeOf(first.label()) != null) {
            return signals;
        }
        double[][] head = new double[2][(int) Math.min(first.samples(), SAMPLES_JUDGED)];
        samples.read(new int[] {0, 1}, 0, head);
        if (!isClock(head[0]) || isClock(head[1])) {
            return signals;
        }
        warn.accept(file + ": its first channel only rises, so it is taken as times or numbers, not as EEG.");
        List<Signal> typed = new ArrayList<>(signals);
        typed.set(0, first.withType(Channel.Type.OTHER));
        return typed;
    }

    /** The names that the pipeline gives, in their order; or Ch1, Ch2 and so on. */
    public List<String> names(int count) {
        Limits.requireChannels(file, count);
        List<String> numbered = numbered(count);
        boolean stated = !hints.names().isEmpty();
        List<String> given = hints.offeredNames();
        if ((!stated && new HashSet<>(numbered).containsAll(given)) || (count == 1 && hints.layout() != null)) {
            return numbered;
        } else if (given.size() != count) {
            throw Refusal.of(
                    file,
                    "has " + Words.count(count, "channel") + " without names, and "
                            + (stated ? "data.names" : "data.channels")
                            + " names " + given.size() + ". List a name for each under data.names, in stored order"
                            + (stated ? "." : ", or pick from Ch1 to Ch" + count + "."));
        } else if (!stated && given.equals(Electrodes.TEN_TWENTY)) {
            warn.accept(file + ": its channels have no names, and are taken to be " + String.join(" ", given)
                    + " in that order. List them under data.names as they are stored.");
        }
        namesUsed |= !stated;
        return given;
    }

    public static List<String> numbered(int channels) {
        return IntStream.rangeClosed(1, channels).mapToObj(i -> "Ch" + i).toList();
    }
}
