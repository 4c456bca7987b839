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
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Seed;

/** Writes one random study of a design. People, sites, sessions and recordings all differ, whatever their class. */
final class StudyFiles {
    private final StudyDesign design;
    private final Hazard hazard;
    private final double effect;
    private final int features;
    private final Random random;
    private final Map<String, double[]> traits = new HashMap<>();

    /** @param classes of each row, event or two seconds */
    private record Take(int person, int session, String name, int[] classes) {}

    /** @param effect what the class b or the target adds to two features, or to the signal at Pz, in standard deviations of the noise */
    StudyFiles(StudyDesign design, double effect, Seed seed) {
        this.design = design;
        this.effect = effect;
        hazard = design.hazard();
        features = hazard.hasCovariates() ? 20 : 6;
        random = seed.random();
    }

    void write(Path folder) throws IOException {
        StringBuilder study = new StringBuilder("file,subject,session,site,sex,room,"
                + (design.hasEvents() ? "events" : hazard.isNumeric() ? "score" : "label"));
        if (design.isTable()) {
            study.append(hazard.hasCovariates() ? ",age,pair,start" : ",start");
            IntStream.range(0, features).forEach(feature -> study.append(",f").append(feature));
        }
        study.append('\n');
        for (Take take : takes()) {
            String who = String.join(
                    ",",
                    take.name() + ".edf",
                    "p" + take.person(),
                    "day" + take.session(),
                    "site" + design.site(take.person()),
                    trait("sex of " + twin(take))[0] > 0 ? "female" : "male",
                    random.nextBoolean() ? "north" : "south");
            if (design.isTable()) {
                rows(take, who, study);
            } else {
                study.append(who)
                        .append(',')
                        .append(design.hasEvents() ? epochs(take, folder) : state(take, folder))
                        .append('\n');
            }
        }
        Files.writeString(folder.resolve("study.csv"), study);
    }

    /** Those with the same number share their age and sex. */
    private int twin(Take take) {
        return hazard == Hazard.MATCHED ? take.person() / 2 : take.person();
    }

    private List<Take> takes() {
        List<Take> takes = new ArrayList<>();
        for (int person = 0; person < design.people(); person++) {
            for (int session = 0; session < design.sessions(); session++) {
                for (int turn : order(design.recordings())) {
                    takes.add(new Take(person, session, "r" + takes.size(), classes(person, turn)));
                }
            }
        }
        return takes;
    }

    private int[] order(int count) {
        return new Seed(random.nextLong()).permutation(count);
    }

    private int[] classes(int person, int turn) {
        return switch (hazard) {
            case UNEQUAL_CLASSES -> repeated(8, (design.recordings() == 1 ? person : turn) % 3 / 2);
            case UNEQUAL_LENGTHS -> repeated(turn % 2 == 0 ? 12 : 4, turn % 2);
            case BLOCKS ->
                repeated(4, Arrays.stream(order(8)).map(block -> block % 2).toArray());
            case OVERLAPPING_EPOCHS ->
                Arrays.stream(order(design.people() == 2 ? 80 : 32))
                        .map(event -> event % 4 / 3)
                        .toArray();
            case MATCHED, OLDER_GROUP, PAIRS, NUMBER_OF_PEOPLE -> repeated(8, person % 2);
            case UNLIKE_SITES -> repeated(8, person % 4 == 0 ? design.site(person) % 2 : 1 - design.site(person) % 2);
            case RARE_TRIALS ->
                Arrays.stream(order(60)).map(event -> event % 10 / 9).toArray();
            case MEASURES, RANDOM_LABELS ->
                Arrays.stream(order(hazard == Hazard.MEASURES ? 20 : 12))
                        .map(event -> event % 2)
                        .toArray();
            case DRIFT, MAINS, BLINKS, MUSCLE, TRANSFER -> repeated(10, turn % 2);
            case CONTRASTS -> repeated(6, turn);
            case TIME ->
                IntStream.range(0, 40)
                        .map(row -> random.nextDouble() < 0.2 + 0.6 * row / 40 ? 1 : 0)
                        .toArray();
            case NUMBER_OF_TRIALS ->
                IntStream.range(0, 40).map(event -> event % 2).toArray();
        };
    }

    private static int[] repeated(int times, int... classes) {
        return IntStream.range(0, classes.length * times)
                .map(i -> classes[i / times])
                .toArray();
    }

    private double[] trait(String holder) {
        return traits.computeIfAbsent(
                holder,
                unseen -> DoubleStream.generate(random::nextGaussian)
                        .limit(features)
                        .toArray());
    }

    /** Sites and sessions differ less than people, unless they are covariates. The last feature is skewed. */
    private void rows(Take take, String who, StringBuilder table) {
        double[] drift = trait(take.name()).clone();
        double age = trait("age of " + twin(take))[0] + (hazard == Hazard.OLDER_GROUP ? take.classes()[0] : 0);
        double mood = random.nextGaussian();
        for (int row = 0; row < take.classes().length; row++) {
            mood = 0.8 * mood + 0.6 * random.nextGaussian();
            double target = switch (hazard) {
                case NUMBER_OF_PEOPLE -> 1.5 * Math.exp(trait("score of " + take.person())[0] / 2);
                case NUMBER_OF_TRIALS -> mood / 2;
                default -> take.classes()[row];
            };
            table.append(who)
                    .append(',')
                    .append(hazard.isNumeric() ? String.valueOf(rounded(target)) : letter(take.classes()[row]));
            table.append(hazard.hasCovariates() ? "," + rounded(40 + 8 * age) + ",pair" + take.person() / 2 : "")
                    .append(',')
                    .append(row);
            for (int feature = 0; feature < features; feature++) {
                drift[feature] = 0.95 * drift[feature] + Math.sqrt(1 - 0.95 * 0.95) * random.nextGaussian();
                double site = trait("site " + design.site(take.person()))[feature];
                double hazardous = switch (hazard) {
                    case MATCHED, OLDER_GROUP -> 0.5 * age * trait("ageing")[feature];
                    case UNLIKE_SITES -> 0.7 * site;
                    case PAIRS -> trait("pair " + take.person() / 2)[feature];
                    case TIME -> 3 * trait("tiring")[feature] * row / take.classes().length;
                    default -> 0;
                };
                double value = 0.6 * trait("person " + take.person())[feature]
                        + 0.3 * site
                        + 0.3 * trait("session " + take.person() + " " + take.session())[feature]
                        + 0.6 * drift[feature]
                        + hazardous
                        + random.nextGaussian()
                        + (feature < 2 ? effect * target : 0);
                table.append(',').append(rounded(feature == features - 1 ? Math.exp(value / 2) : value));
            }
            table.append('\n');
        }
    }

    private double gain(Take take) {
        return 10 * Math.exp(0.3 * trait("person " + take.person())[0] + 0.1 * random.nextGaussian());
    }

    /** The class b has a rhythm of 10 Hz as its effect, and more of the artefact. Gives the label. */
    private String state(Take take, Path folder) throws IOException {
        int label = take.classes()[0];
        double gain = gain(take);
        MadeUpEeg eeg = new MadeUpEeg(
                hazard.isConfounded() ? MadeUpEeg.SCALP : List.of("Cz", "Pz"), 2 * take.classes().length, gain, random);
        switch (hazard) {
            case DRIFT -> eeg.drift(label == 1 ? 60 : 10);
            case MAINS -> eeg.mains(label == 1 ? 5 : 1);
            case BLINKS -> eeg.blinks(label == 1 ? 0.5 : 0.15);
            case MUSCLE -> eeg.muscle(label == 1 ? 9 : 3);
            default -> {}
        }
        eeg.rhythm("Pz", 10, time -> label * effect * gain).write(folder.resolve(take.name() + ".edf"));
        return letter(label);
    }

    /** The class b has a brief wave as its effect. Gives the file of events. */
    private String epochs(Take take, Path folder) throws IOException {
        double step = switch (hazard) {
            case OVERLAPPING_EPOCHS -> 0.25;
            case RANDOM_LABELS -> 4;
            default -> 1;
        };
        int[] classes = take.classes();
        double gain = 0.5 * gain(take);
        MadeUpEeg eeg = new MadeUpEeg(List.of("Cz", "Pz"), (int) (classes.length * step) + 5, gain, random);
        StringBuilder scores = new StringBuilder("onset,duration,trial_type,score\n");
        double mood = hazard.isNumeric() ? random.nextGaussian() : 0;
        for (int event = 0; event < classes.length; event++) {
            mood = hazard.isNumeric() ? 0.8 * mood + 0.6 * random.nextGaussian() : 0;
            scores.append(2 + step * event + ",0," + letter(classes[event]) + "," + rounded(mood) + "\n");
            double size = (hazard.isNumeric() ? mood / 2 : classes[event]) * effect * gain;
            eeg.add("Pz", 2 + step * event, 0.25, time -> size * Math.sin(4 * Math.PI * time));
        }
        eeg.write(folder.resolve(take.name() + ".edf"));
        if (hazard.isNumeric()) {
            return Files.writeString(folder.resolve(take.name() + ".csv"), scores)
                    .getFileName()
                    .toString();
        }
        return MadeUpEeg.writeEvents(
                folder.resolve(take.name() + ".csv"),
                step,
                Arrays.stream(classes).mapToObj(StudyFiles::letter).collect(Collectors.joining()));
    }

    private static String letter(int label) {
        return "abc".substring(label, label + 1);
    }

    private static double rounded(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
