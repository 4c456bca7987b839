package org.icaflow.data.formats.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.recording.Behaviour;
import org.icaflow.data.formats.recording.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * What a headset's export leaves unsaid, as its maker documents it.
 *
 * @param format null for a file of no known make
 * @param header a name for each column; empty where neither the file nor its make gives any
 * @param unit of its EEG; empty if unknown
 * @param stated the rate that the export states; NaN if none
 * @param usual the one rate at which this make records; NaN if it has several
 * @param countsPackets whether a jump in its counter means samples lost on the radio link
 * @param companion another file that was read
 */
record Headset(
        @Nullable String format,
        List<String> header,
        String unit,
        double stated,
        double usual,
        boolean countsPackets,
        @Nullable Path companion) {
    static final String MIND_MONITOR_COLUMN = "RAW_TP9";

    private static final Pattern EMOTIV_LABELS = Pattern.compile("(?i)\\blabels: ?([^,;\"]+)");
    private static final int UNICORN_CHANNELS = 8;
    private static final double UNICORN_RATE = 250;
    private static final int UNICORN_IN_BRAINFLOW = 19;
    private static final List<String> UNICORN_SENSORS = List.of(
            "Accelerometer X",
            "Accelerometer Y",
            "Accelerometer Z",
            "Gyroscope X",
            "Gyroscope Y",
            "Gyroscope Z",
            "Battery Level",
            "Counter",
            "Validation Indicator");
    /**
     * A board of BrainFlow that has other fast signals beside its EEG. Its files show only their shape.
     *
     * @param live the last column that changes quickly
     * @param before the signals before the EEG
     */
    private record Board(String name, int width, int live, String before, int channels) {}

    private static final List<Board> BOARDS = List.of(
            new Board("Muse Athena", 11, 8, "", 4),
            new Board("Galea", 21, 16, "EMG EMG EMG EMG EOG EOG", 10),
            new Board("Galea", 29, 24, "EMG EMG EMG EMG EOG EOG EMG EMG", 16),
            new Board("ANT Neuro eego", 60, 56, "", 32),
            new Board("ANT Neuro eego", 92, 88, "", 64));

    private static final int MUSE_CHANNELS = 4;

    /** @param named how many channels the pipeline names */
    static Headset of(InputFile file, TextLayout layout, int named) {
        double stated = StatedRate.in(layout.notes());
        List<String> header = layout.header();
        if (OpenBci.wrote(layout)) {
            return new Headset(
                    "OpenBCI",
                    header.isEmpty() ? OpenBci.header(layout) : header,
                    "uV",
                    stated,
                    Double.NaN,
                    true,
                    null);
        } else if (Enobio.wrote(file, layout)) {
            return Enobio.describe(file, layout);
        } else if (isUnicorn(layout)) {
            return new Headset(
                    "Unicorn",
                    header.isEmpty() ? unicornHeader(layout) : header,
                    "uV",
                    stated,
                    UNICORN_RATE,
                    true,
                    null);
        } else if (isBrainFlow(layout)) {
            return new Headset(
                    "BrainFlow", brainFlowHeader(file, layout, named), "uV", stated, Double.NaN, false, null);
        }
        List<String> labels = header.isEmpty() ? emotivLabels(layout) : List.of();
        if (!labels.isEmpty() || header.contains("EEG.Counter")) {
            return new Headset("Emotiv", header.isEmpty() ? labels : header, "uV", stated, Double.NaN, false, null);
        }
        return new Headset(null, header, "", stated, Double.NaN, false, null);
    }

    /** Emotiv's TestBench names the columns in one cell of its first line. */
    private static List<String> emotivLabels(TextLayout layout) {
        Matcher labels = EMOTIV_LABELS.matcher(String.join(",", layout.notes()));
        List<String> names = labels.find() ? List.of(labels.group(1).strip().split("\\s+", -1)) : List.<String>of();
        return names.size() == layout.width() ? names : List.of();
    }

    /** Without a header, it is known by a counter and a flag in their places. */
    private static boolean isUnicorn(TextLayout layout) {
        int counter = UNICORN_CHANNELS + UNICORN_SENSORS.indexOf("Counter");
        if (!layout.header().isEmpty() || layout.wide()) {
            return layout.header().stream().map(Headings::key).anyMatch("validationindicator"::equals);
        }
        return layout.width() > counter + 1
                && layout.width() <= UNICORN_IN_BRAINFLOW
                && layout.column(counter).allMatch(number -> number == Math.rint(number))
                && Behaviour.of(layout.column(counter).toArray()) == Behaviour.RISES
                && layout.column(counter + 1).allMatch(flag -> flag == 0 || flag == 1);
    }

    private static List<String> unicornHeader(TextLayout layout) {
        List<String> header = new ArrayList<>(InputFile.numbered(UNICORN_CHANNELS));
        header.addAll(UNICORN_SENSORS);
        if (layout.width() > header.size()) {
            header.add(layout.isUnixTime(header.size()) ? "Timestamp" : "Other");
        }
        if (layout.width() > header.size()) {
            header.add("Marker");
        }
        return header;
    }

    /** Samples may look like packets' numbers, but do not behave so. */
    private static boolean isBrainFlow(TextLayout layout) {
        return !layout.wide()
                && layout.hasPacketsAndUnixSeconds()
                && Behaviour.of(layout.column(0).toArray()) != null;
    }

    /** The EEG comes first; the sensors after it change more slowly, or not at all. A Muse's fifth input is no electrode. */
    private static List<String> brainFlowHeader(InputFile file, TextLayout layout, int named) {
        int width = layout.width();
        int last = width - 3;
        while (last > 1
                && layout.column(last).distinct().count() <= layout.rows().size() / 8) {
            last--;
        }
        int channels = last == MUSE_CHANNELS + 1 ? MUSE_CHANNELS : last;
        List<String> header = new ArrayList<>(List.of("Sample Index"));
        // Boards of eight electrodes have the Athena's shape, but sample at 250 Hz and not at 256.
        double[] stamps = layout.column(width - 2).toArray();
        boolean at250 = Math.abs((stamps.length - 1) / (stamps[stamps.length - 1] - stamps[0]) - 250) < 3;
        for (Board board : BOARDS) {
            if (board.width() == width
                    && board.live() <= last
                    && named != last
                    && !(board.channels() == MUSE_CHANNELS && at250)) {
                Stream.of(board.before().split(" ", -1))
                        .filter(kind -> !kind.isEmpty())
                        .forEach(kind -> header.add(kind + " " + header.size()));
                channels = board.channels();
                file.warn("has the shape of a " + board.name() + "'s file, whose EEG is columns "
                        + (header.size() + 1) + " to " + (header.size() + channels) + ". For another board, name its "
                        + last + " channels in data.names.");
            }
        }
        header.addAll(InputFile.numbered(channels));
        IntStream.range(header.size(), width - 2).forEach(column -> header.add("Other " + (column + 1)));
        header.addAll(List.of("Timestamp", "Marker"));
        return header;
    }
}
