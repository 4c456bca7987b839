package org.icaflow.analysis.effects.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.icaflow.app.cli.Project;
import org.icaflow.data.formats.EdfFile;
import org.icaflow.science.numeric.Seed;
import org.jsoup.Jsoup;

/** Twelve people with one short recording each. The odd ones are patients. */
final class ToyStudy {
    static final String PIPELINE = """
            data: {manifest: study.csv}
            preprocess: {resample: 128}
            inputs: [signal]
            select: [{search: forward, criterion: inter-intra, size: 2}]
            outliers: false
            classify: [linear]
            validate: {protocols: [subjects], folds: 2}
            """;

    interface Change {
        double of(boolean patient, String channel, double seconds, double noise);
    }

    private ToyStudy() {}

    static Project write(Path folder, Change change) throws IOException {
        return write(folder, change, person -> 128, person -> 6);
    }

    static Project write(Path folder, Change change, IntUnaryOperator rate, IntUnaryOperator seconds)
            throws IOException {
        Project project = new Project(folder);
        StringBuilder manifest = new StringBuilder("file,subject,label,Sex\n");
        for (int person = 0; person < 12; person++) {
            Random random = new Seed(person).random();
            boolean patient = person % 2 == 1;
            int hertz = rate.applyAsInt(person);
            EdfFile file = new EdfFile(seconds.applyAsInt(person));
            double gain = 10 + 3 * random.nextDouble();
            for (String channel : List.of("Fz", "Cz", "Pz")) {
                file.add(
                        channel,
                        IntStream.range(0, hertz * seconds.applyAsInt(person))
                                .map(sample -> (int) Math.round(10
                                        * change.of(
                                                patient,
                                                channel,
                                                (double) sample / hertz,
                                                gain * random.nextGaussian())))
                                .toArray());
            }
            file.write(folder.resolve("s" + person + ".edf"));
            manifest.append("s%d.edf,p%d,%s,%s\n"
                    .formatted(person, person, patient ? "patient" : "control", person < 6 ? "f" : "m"));
        }
        project.write("study.csv", manifest.toString());
        return project;
    }

    static double sine(double hertz, double seconds) {
        return Math.sin(2 * Math.PI * hertz * seconds);
    }

    /** The cautions that stand beside the finding. */
    static List<String> cautions(Project project) {
        return Jsoup.parse(project.result("report.html"))
                .select("header .caution")
                .eachText();
    }
}
