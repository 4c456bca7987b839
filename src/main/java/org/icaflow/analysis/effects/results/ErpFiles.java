package org.icaflow.analysis.effects.results;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.icaflow.analysis.effects.RecordingProfile;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.table.CsvFiles;
import org.icaflow.engine.Input;
import org.icaflow.science.effects.Erps;
import org.icaflow.science.effects.Measure;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;

/** Each person's plain average of the epochs of each class, and its mean in the window of each measure. */
final class ErpFiles {
    private final StudyStructure design;
    private final List<Input> profiles;
    private final List<Measure> measures;

    private static final class Average {
        final String subject;
        final String label;
        final List<String> channels;
        final double[] times;
        final double[] sums;
        int epochs;

        Average(String subject, String label, List<String> channels, double[] times) {
            this.subject = subject;
            this.label = label;
            this.channels = channels;
            this.times = times;
            sums = new double[channels.size() * times.length];
        }
    }

    ErpFiles(StudyStructure design, List<Input> profiles, List<Measure> measures) {
        this.design = design;
        this.profiles = profiles;
        this.measures = measures;
    }

    List<ResultFile> files() {
        ResultFile erps = file("erp.csv", "electrode,time,amplitude,epochs", ErpFiles::samples);
        return measures.isEmpty()
                ? List.of(erps)
                : List.of(erps, file("measures.csv", "measure,amplitude", this::measured));
    }

    /** Written a person at a time, since the whole would be large. */
    private ResultFile file(String name, String header, Function<Average, String> lines) {
        return ResultFile.of(name, out -> {
            out.write(("subject,label," + header + "\n").getBytes(StandardCharsets.UTF_8));
            int[][] rowsOf = Indices.members(design.layout().recordings());
            for (int[] rows : Indices.members(design.layout().subjects())) {
                for (Average average : averages(
                        Arrays.stream(Indices.pick(design.layout().recordings(), rows))
                                .distinct()
                                .toArray(),
                        rowsOf)) {
                    out.write(lines.apply(average).getBytes(StandardCharsets.UTF_8));
                }
            }
        });
    }

    private Collection<Average> averages(int[] recordings, int[][] rowsOf) {
        Map<Integer, Average> byClass = new TreeMap<>();
        for (int recording : recordings) {
            RecordingProfile profile = profiles.get(recording).value(RecordingProfile.class);
            Erps erps = Objects.requireNonNull(profile.erps());
            for (int group = 0; group < erps.groups().length; group++) {
                int row = rowsOf[recording][erps.groups()[group][0]];
                Average average = byClass.computeIfAbsent(
                        design.labels().classOf()[row],
                        label -> new Average(
                                design.counts().subjects().get(design.layout().subjects()[row]),
                                design.labels().classes().get(label),
                                profile.channels(),
                                erps.times()));
                Vectors.addScaled(average.sums, erps.groups()[group].length, erps.averages()[group]);
                average.epochs += erps.groups()[group].length;
            }
        }
        return byClass.values();
    }

    private static String samples(Average average) {
        List<String> times =
                Arrays.stream(average.times).mapToObj(Numbers::shortest).toList();
        StringBuilder lines = new StringBuilder();
        for (int channel = 0; channel < average.channels.size(); channel++) {
            String start = start(average, average.channels.get(channel));
            for (int i = 0; i < times.size(); i++) {
                lines.append(start)
                        .append(times.get(i))
                        .append(',')
                        .append(Numbers.shortest(average.sums[channel * times.size() + i] / average.epochs))
                        .append(',')
                        .append(average.epochs)
                        .append('\n');
            }
        }
        return lines.toString();
    }

    private String measured(Average average) {
        return measures.stream()
                .map(measure -> start(average, measure.name())
                        + Numbers.shortest(Descriptive.mean(
                                        Indices.pick(average.sums, measure.samples(average.channels, average.times)))
                                / average.epochs)
                        + "\n")
                .collect(Collectors.joining());
    }

    private static String start(Average average, String third) {
        String line = CsvFiles.line(List.of(average.subject, average.label, third));
        return line.substring(0, line.length() - 1) + ",";
    }
}
