package org.icaflow.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.icaflow.engine.store.h2.EmptyDatabase;
import org.icaflow.science.numeric.Seed;

/** A tiny study run from end to end, which shows the launcher what classes to archive. */
final class Rehearsal {
    private static final List<String> CHANNELS = List.of("Fz", "Cz", "Pz");
    private static final int RECORDINGS = 6;
    private static final int SECONDS = 16;
    private static final int RATE = 160;
    private static final String RECIPE = """
            data: {manifest: study.csv}
            preprocess: {crop: [0, -1], bandpass: [1, 40], resample: 128}
            components: {iterations: 5}
            preselect: {keep: 4}
            select:
              - {search: forward, criterion: nearest-neighbour, size: best}
              - {search: branch-and-bound, criterion: inter-intra, size: 2}
            """;

    private static final String DECODERS = """
            extends: recommended
            data: {manifest: study.csv}
            segment: {seconds: 2}
            validate: {folds: 2, permutations: 20}
            """;

    private Rehearsal() {}

    /** @param args a folder to work in, where it also leaves an empty database */
    public static void main(String[] args) throws IOException {
        EmptyDatabase.keepCopyIn(Path.of(args[0], "empty-database"));
        System.exit(perform(Path.of(args[0]), new PrintWriter(System.err, true, UTF_8)));
    }

    /** Runs the recipe, then the decoders, and then each again, since reuse takes other paths. Gives the worst exit code. */
    static int perform(Path folder, PrintWriter log) throws IOException {
        StringBuilder manifest = new StringBuilder("file,subject,label\n");
        for (int i = 0; i < RECORDINGS; i++) {
            Files.write(folder.resolve(i + ".edf"), noise(new Seed(i).random()));
            manifest.append(i + ".edf,s" + i / 2 + (i % 2 == 0 ? ",rest\n" : ",task\n"));
        }
        Files.writeString(folder.resolve("study.csv"), manifest);
        int worst = 0;
        for (String settings : List.of(RECIPE, DECODERS, DECODERS, RECIPE)) {
            Path pipeline = Files.writeString(folder.resolve("rehearsal.yaml"), settings);
            worst = Math.max(
                    worst,
                    Main.run(
                            log,
                            log,
                            "run",
                            pipeline.toString(),
                            "--store=" + folder.resolve("store"),
                            "--out=" + folder.resolve("results")));
        }
        return worst;
    }

    /** An EDF file. */
    private static byte[] noise(Random random) {
        int signals = CHANNELS.size();
        String header = field("0", 168)
                + "01.01.0000.00.00"
                + field(256 * (signals + 1), 52)
                + field(SECONDS, 8)
                + field(1, 8)
                + field(signals, 4)
                + String.join("", CHANNELS.stream().map(name -> field(name, 16)).toList())
                + field("", 80).repeat(signals)
                + field("uV", 8).repeat(signals)
                + field(-500, 8).repeat(signals)
                + field(500, 8).repeat(signals)
                + field(Short.MIN_VALUE, 8).repeat(signals)
                + field(Short.MAX_VALUE, 8).repeat(signals)
                + field("", 80).repeat(signals)
                + field(RATE, 8).repeat(signals)
                + field("", 32).repeat(signals);
        ByteBuffer file = ByteBuffer.allocate(header.length() + Short.BYTES * signals * SECONDS * RATE);
        file.order(ByteOrder.LITTLE_ENDIAN).put(header.getBytes(US_ASCII));
        while (file.hasRemaining()) {
            file.putShort((short) (1000 * random.nextGaussian()));
        }
        return file.array();
    }

    private static String field(Object value, int width) {
        return value + " ".repeat(width - value.toString().length());
    }
}
