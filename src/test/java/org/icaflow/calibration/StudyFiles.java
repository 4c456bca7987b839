package org.icaflow.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.calibration.StudyDesign.Hazard;
import org.icaflow.science.numeric.Seed;

/** Writes one random study of a design. People, sites, sessions and recordings all differ, whatever their class. */
final class StudyFiles {
    static final int RATE = 64;

    private static final int FEATURES = 6;

    private final StudyDesign design;
    private final double effect;
    private final Random random;
    private final Map<String, double[]> traits = new HashMap<>();

    /** @param classes of each row or event */
    private record Take(int person, int session, String file, int[] classes) {}

    /** @param effect what the class b adds to two features, or to the signal at Pz, in standard deviations of the noise */
    StudyFiles(StudyDesign design, double effect, Seed seed) {
        this.design = design;
        this.effect = effect;
        random = seed.random();
    }

    void write(Path folder) throws IOException {
        boolean byEvents = design.hazard() == Hazard.OVERLAPPING_EPOCHS;
        StringBuilder study = new StringBuilder("file,subject,session,site,sex,room" + (byEvents ? "" : ",label")
                + (design.hasSignals() ? "" : ",start,f1,f2,f3,f4,f5,f6") + "\n");
        for (Take take : takes()) {
            String who = String.join(
                    ",",
                    take.file(),
                    "p" + take.person(),
                    "day" + take.session(),
                    "site" + site(take),
                    trait("sex of " + take.person())[0] > 0 ? "female" : "male",
                    random.nextBoolean() ? "north" : "south");
            if (design.hasSignals()) {
                study.append(who).append(byEvents ? "\n" : "," + "ab".charAt(take.classes()[0]) + "\n");
                Files.writeString(folder.resolve(take.file()), signals(take, byEvents));
            } else {
                rows(take, who, study);
            }
        }
        Files.writeString(folder.resolve("study.csv"), study);
    }

    private List<Take> takes() {
        List<Take> takes = new ArrayList<>();
        for (int person = 0; person < design.people(); person++) {
            for (int session = 0; session < design.sessions(); session++) {
                for (int turn : new Seed(random.nextLong()).permutation(design.recordings())) {
                    takes.add(new Take(person, session, "r" + takes.size() + ".csv", classes(person, turn)));
                }
            }
        }
        return takes;
    }

    private int[] classes(int person, int turn) {
        return switch (design.hazard()) {
            case UNEQUAL_CLASSES -> repeated(new int[] {(design.recordings() == 1 ? person : turn) % 3 / 2}, 8);
            case UNEQUAL_LENGTHS -> repeated(new int[] {turn % 2}, turn % 2 == 0 ? 12 : 4);
            case BLOCKS ->
                repeated(
                        Arrays.stream(new Seed(random.nextLong()).permutation(8))
                                .map(block -> block % 2)
                                .toArray(),
                        4);
            case OVERLAPPING_EPOCHS ->
                Arrays.stream(new Seed(random.nextLong()).permutation(design.people() == 2 ? 80 : 32))
                        .map(event -> event % 4 / 3)
                        .toArray();
        };
    }

    private static int[] repeated(int[] classes, int times) {
        return IntStream.range(0, classes.length * times)
                .map(i -> classes[i / times])
                .toArray();
    }

    private int site(Take take) {
        return take.person() * design.sites() / design.people();
    }

    private double[] trait(String holder) {
        return traits.computeIfAbsent(
                holder,
                unseen -> DoubleStream.generate(random::nextGaussian)
                        .limit(FEATURES)
                        .toArray());
    }

    /** Sites and sessions differ less than people, and the last feature is skewed. */
    private void rows(Take take, String who, StringBuilder table) {
        double[] drift = trait(take.file()).clone();
        for (int row = 0; row < take.classes().length; row++) {
            table.append(who)
                    .append(',')
                    .append("ab".charAt(take.classes()[row]))
                    .append(',')
                    .append(row);
            for (int feature = 0; feature < FEATURES; feature++) {
                drift[feature] = 0.95 * drift[feature] + Math.sqrt(1 - 0.95 * 0.95) * random.nextGaussian();
                double value = 0.6 * trait("person " + take.person())[feature]
                        + 0.3 * trait("site " + site(take))[feature]
                        + 0.3 * trait("session " + take.person() + " " + take.session())[feature]
                        + 0.6 * drift[feature]
                        + random.nextGaussian()
                        + (feature < 2 ? effect * take.classes()[row] : 0);
                table.append(',').append(rounded(feature == FEATURES - 1 ? Math.exp(value / 2) : value));
            }
            table.append('\n');
        }
    }

    /** Red noise, with a wave after each target or a rhythm of 10 Hz in the class b. */
    private String signals(Take take, boolean byEvents) {
        int step = byEvents ? RATE / 4 : RATE;
        int[] classes = take.classes();
        double gain = 10 * Math.exp(0.3 * trait("person " + take.person())[0] + 0.1 * random.nextGaussian());
        StringBuilder csv = new StringBuilder(byEvents ? "Cz,Pz,Marker\n" : "Cz,Pz\n");
        double[] noise = {random.nextGaussian(), random.nextGaussian()};
        for (int sample = byEvents ? -RATE : 0; sample < classes.length * step + (byEvents ? RATE : 0); sample++) {
            Arrays.setAll(noise, channel -> 0.8 * noise[channel] + 0.6 * random.nextGaussian());
            int label = sample >= 0 && sample / step < classes.length ? classes[sample / step] : -1;
            double planted = label == 1
                    ? effect * Math.sin(Math.PI * (byEvents ? (double) (sample % step) / step : 20.0 * sample / RATE))
                    : 0;
            csv.append(rounded(gain * noise[0])).append(',').append(rounded(gain * (noise[1] + planted)));
            csv.append(byEvents ? "," + (sample % step == 0 ? label + 1 : 0) + "\n" : "\n");
        }
        return csv.toString();
    }

    private static double rounded(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
