package org.icaflow.science.decode;

import org.icaflow.app.cli.Project;

/** Recordings of four correlated channels, two for each person, with a rhythm of 8 Hz in the trials of class b. make-oracle.py makes the same. */
public final class MadeUpEpochs {
    static final String READING = "segment: {seconds: 1, window: [0, 1], events: {1: a, 2: b}}\n";

    private MadeUpEpochs() {}

    /** Writes the recordings that are wanted, numbered from 0, and gives the pipeline's section data. */
    public static String write(Project project, int... recordings) {
        StringBuilder manifest = new StringBuilder("file,subject\n");
        for (int number : recordings) {
            project.write(number + ".csv", csv(number));
            manifest.append(number).append(".csv,p").append(number / 2).append('\n');
        }
        project.write("study.csv", manifest.toString());
        return "data: {manifest: study.csv, rate: 128, unit: uV}\n";
    }

    static String csv(int number) {
        int trials = 8 + 4 * (number % 2);
        long state = number + 1L;
        StringBuilder csv = new StringBuilder("C3,Cz,C4,Pz,Marker\n");
        for (int t = 0; t < 128 + 160 * trials + 128; t++) {
            int trial = Math.floorDiv(t - 128, 160);
            int within = t - 128 - 160 * trial;
            int marker =
                    trial >= 0 && trial < trials && within < 128 ? 1 + (trial * trial + trial / 3 + number) % 2 : 0;
            double sample = 0;
            for (int channel = 0; channel < 4; channel++) {
                state = state * 48271 % 2147483647;
                sample = (state % 2001 - 1000) / 50.0 + sample / 2;
                csv.append(sample + (channel == 1 && marker == 2 ? 4 * Math.sin(within * Math.PI / 8) : 0))
                        .append(',');
            }
            csv.append(within == 0 ? marker : 0).append('\n');
        }
        return csv.toString();
    }
}
