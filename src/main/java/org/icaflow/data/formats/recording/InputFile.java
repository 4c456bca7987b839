package org.icaflow.data.formats.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** A file while it is being opened: where its warnings go, and what the pipeline supplies that it does not say. */
public final class InputFile {
    public static final String NO_RATE = "states no sampling rate, or several.";

    private final Path file;
    private final ReadHints hints;
    private final Consumer<String> warn;
    private boolean namesUsed;
    private boolean eventsUsed;

    public InputFile(Path file, ReadHints hints, Consumer<String> warn) {
        this.file = file;
        this.hints = hints;
        this.warn = warn;
    }

    /** For a look at a file, with no pipeline and no one to warn. */
    public static InputFile quiet(Path file) {
        return new InputFile(file, ReadHints.NONE, warning -> {});
    }

    /** A file that belongs to this one, such as its samples or its events. */
    public InputFile companion(Path other) {
        return new InputFile(other, hints, warn);
    }

    public Path path() {
        return file;
    }

    public long size() throws IOException {
        return Files.size(file);
    }

    /** The first bytes, which have to be there. */
    public byte[] header(String format, int length) throws IOException {
        if (size() < length) {
            throw refusal("is cut short: its " + format + " header needs " + length + " bytes, and the file has "
                    + size() + ". Copy or export it again.");
        }
        return TextFiles.head(file, length);
    }

    /** For warnings that name their own place. */
    public Consumer<String> warnings() {
        return warn;
    }

    public void warn(String warning) {
        warn.accept(file + ": " + warning);
    }

    /** Warns of what was left out, if anything was. */
    public void leftOut(long count, String noun, String why) {
        if (count > 0) {
            warn("left out " + Words.count(count, noun) + " " + why + ".");
        }
    }

    /** Warns of the gaps that a reader has inferred from such evidence. */
    public void warnOfGaps(String evidence, List<Stretch> stretches) {
        requireEvents(stretches.size());
        if (stretches.size() > 1) {
            warn("its " + evidence + " show " + Words.count(stretches.size() - 1, "gap") + ", the first after "
                    + Numerals.rough(stretches.get(0).seconds()) + " s. No segment will span one.");
        }
    }

    public BadInputException refusal(String problem) {
        return Refusal.of(file, problem);
    }

    public void requireEvents(long count) {
        Limits.requireEvents(file, count);
    }

    public void requireChannels(long count) {
        Limits.requireChannels(file, count);
    }

    /** What it holds, as far as no other file is involved. */
    public Contents contents(
            String format,
            List<Signal> signals,
            Samples samples,
            List<Stretch> stretches,
            List<Event> events,
            boolean triggers) {
        return new Contents(
                format, signals, samples, stretches, events, triggers, List.of(file), Contents.Timing.UNSTATED);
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
        if (Limits.isRate(stated) && !Limits.isEegRate(stated)) {
            throw refusal("states a rate of " + Numerals.rough(stated)
                    + " Hz, which is not within 1 to 100000 Hz. Save it with its rate in samples a second.");
        } else if (Limits.isRate(stated)) {
            if (given != null && Math.abs(given - stated) > 1e-6 * stated) {
                warn("states a rate of " + Numerals.plain(stated) + " Hz, which is used in place of data.rate.");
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

    /** The names that the pipeline gives, in their order; or Ch1, Ch2 and so on. */
    public List<String> names(int count) {
        Limits.requireChannels(file, count);
        List<String> numbered = numbered(count);
        boolean stated = !hints.names().isEmpty();
        List<String> given = hints.offeredNames();
        if ((!stated && new HashSet<>(numbered).containsAll(given)) || (count == 1 && hints.layout() != null)) {
            return numbered;
        } else if (given.size() != count) {
            throw refusal("has " + Words.count(count, "channel") + " without names, and "
                    + (stated ? "data.names" : "data.channels")
                    + " names " + given.size() + ". List a name for each under data.names, in stored order"
                    + (stated ? "." : ", or pick from Ch1 to Ch" + count + "."));
        } else if (!stated && given.equals(Electrodes.TEN_TWENTY)) {
            warn("its channels have no names, and are taken to be " + String.join(" ", given)
                    + " in that order. List them under data.names as they are stored.");
        }
        namesUsed |= !stated;
        return given;
    }

    public static List<String> numbered(int channels) {
        return IntStream.rangeClosed(1, channels).mapToObj(i -> "Ch" + i).toList();
    }
}
