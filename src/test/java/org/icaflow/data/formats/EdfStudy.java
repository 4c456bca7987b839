package org.icaflow.data.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.signal.Electrodes;

/** EDF+ recordings of noise, with the 10-20 electrodes, an EOG, an ECG, and the markers T1 and T2 by turns. */
public final class EdfStudy {
    private static final int RATE = 160;
    private static final int SECONDS = 24;
    private static final int SECONDS_AN_EVENT = 4;
    private static final List<String> CHANNELS = Stream.concat(Electrodes.TEN_TWENTY.stream(), Stream.of("EOG", "ECG"))
            .toList();

    private EdfStudy() {}

    /** The samples depend on the file's name. */
    public static void record(Path file) throws IOException {
        Random random = new Random(file.getFileName().toString().hashCode());
        EdfFile edf = new EdfFile(SECONDS);
        for (String channel : CHANNELS) {
            edf.add(channel, random.ints(RATE * SECONDS, -300, 300).toArray());
        }
        edf.annotate(
                StandardCharsets.UTF_8,
                IntStream.range(0, SECONDS).mapToObj(EdfStudy::annotations).toArray(String[]::new));
        Files.createDirectories(file.getParent());
        edf.write(file);
    }

    private static String annotations(int second) {
        String marker = "$+" + second + "~" + SECONDS_AN_EVENT + "|T" + (1 + second / SECONDS_AN_EVENT % 2) + "|";
        return "+" + second + "||" + (second % SECONDS_AN_EVENT == 0 ? marker : "");
    }
}
