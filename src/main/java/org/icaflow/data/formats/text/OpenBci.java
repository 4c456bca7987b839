package org.icaflow.data.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text files of the OpenBCI GUI, and the names of the columns where they have no header. */
final class OpenBci {
    static final String SIGNAL = "EXG Channel ";

    private static final Pattern STATED_CHANNELS = Pattern.compile("(?i)number of channels ?= ?(\\d{1,3})");

    /** The channels of a Ganglion, a Cyton and a Cyton with Daisy, by the width of BrainFlow's raw file. */
    private static final Map<Integer, Integer> BRAINFLOW_CHANNELS = Map.of(15, 4, 24, 8, 32, 16);

    private OpenBci() {}

    static boolean wrote(TextLayout layout) {
        return layout.header().contains(SIGNAL + 0)
                || layout.notes().stream().anyMatch(note -> note.contains("%OpenBCI"))
                || isBrainFlow(layout);
    }

    private static boolean isBrainFlow(TextLayout layout) {
        return BRAINFLOW_CHANNELS.containsKey(layout.width())
                && layout.hasPacketsAndUnixSeconds()
                && layout.column(0).allMatch(packet -> packet < 256);
    }

    /** An index, the channels and the accelerometer; then times before the GUI's version 5, and more in BrainFlow. */
    static List<String> header(TextLayout layout) {
        int width = layout.width();
        boolean brainFlow = isBrainFlow(layout);
        int channels = brainFlow ? BRAINFLOW_CHANNELS.getOrDefault(width, 0) : channels(layout);
        List<String> header = new ArrayList<>(List.of("Sample Index"));
        for (int i = 0; header.size() < width; i++) {
            String rest = brainFlow ? "Other " + (i - channels - 3) : "Timestamp";
            header.add(i < channels ? SIGNAL + i : i < channels + 3 ? "Accel Channel " + (i - channels) : rest);
        }
        if (brainFlow) {
            header.set(width - 2, "Timestamp");
            header.set(width - 1, "Marker Channel");
        }
        return header;
    }

    private static int channels(TextLayout layout) {
        Matcher stated = STATED_CHANNELS.matcher(String.join("\n", layout.notes()));
        if (stated.find()) {
            return Integer.parseInt(stated.group(1));
        }
        return layout.width() > 16 ? 16 : layout.width() > 10 ? 8 : 4;
    }
}
