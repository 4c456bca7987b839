package org.icaflow.data.formats.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.recording.InputFile;

/**
 * The .easy files of Neuroelectrics' Enobio and Starstim: nanovolts, perhaps three accelerometers, a marker and Unix
 * milliseconds. The .info file of the same name has the rate and the electrodes.
 */
final class Enobio {
    private static final Pattern RATE = Pattern.compile("(?i)EEG sampling rate: *(\\d{1,6}(?:[.,]\\d{1,9})?)");
    private static final Pattern UNIT = Pattern.compile("(?i)EEG units: *(\\S{1,4})");
    private static final Pattern MONTAGE = Pattern.compile("(?i)EEG montage:");
    private static final Pattern CHANNEL = Pattern.compile("(?i)\\G\\s*Channel \\d+: *([^\\n]+)");
    private static final List<Integer> SIZES = List.of(32, 20, 8);

    private Enobio() {}

    static boolean wrote(InputFile file, TextLayout layout) {
        return FileNames.extension(file.path()).equals("easy")
                && layout.header().isEmpty()
                && layout.width() >= 3
                && layout.isUnixTime(layout.width() - 1);
    }

    static Headset describe(InputFile file, TextLayout layout) {
        Path info = FileNames.beside(file.path(), FileNames.stem(file.path()) + ".info");
        String text = info == null ? "" : TextFiles.read(info);
        int signals = layout.width() - 2;
        List<String> header = new ArrayList<>(montage(text));
        if (header.size() > signals) {
            throw file.refusal("has " + Words.count(signals, "column") + " of signals, but " + info + " names "
                    + header.size() + " electrodes. Put the .info file of this recording beside it.");
        } else if (header.isEmpty()) {
            header.addAll(InputFile.numbered(
                    SIZES.stream().filter(size -> size <= signals).findFirst().orElse(signals)));
            file.warn("no .info file beside it names its electrodes, so its first " + header.size()
                    + " columns are taken as EEG. Name them in data.names.");
        }
        IntStream.range(header.size(), signals).forEach(column -> header.add("Other " + (column + 1)));
        header.addAll(List.of("Marker", "Timestamp (ms)"));
        Matcher rate = RATE.matcher(text);
        Matcher unit = UNIT.matcher(text);
        return new Headset(
                "Enobio",
                header,
                unit.find() ? unit.group(1) : "nV",
                rate.find() ? Numbers.parseField(rate.group(1)) : Double.NaN,
                Double.NaN,
                false,
                info);
    }

    private static List<String> montage(String text) {
        Matcher heading = MONTAGE.matcher(text);
        return heading.find()
                ? CHANNEL.matcher(text.substring(heading.end()))
                        .results()
                        .map(channel -> channel.group(1).strip())
                        .toList()
                : List.of();
    }
}
