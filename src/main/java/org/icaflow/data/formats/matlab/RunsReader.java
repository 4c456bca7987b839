package org.icaflow.data.formats.matlab;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.EventClocks;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.JoinedSamples;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.data.formats.variables.PlainArrays;
import org.icaflow.data.formats.variables.Value;
import org.icaflow.data.formats.variables.Variable;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/** The Graz layout of the BCI competitions and BNCI Horizon 2020: a list of runs, each with X, fs, trial and y. */
final class RunsReader {
    /**
     * What the description of a data set says, and its files do not.
     *
     * @param task the imagery, counted from the fixation cross that the variable trial marks
     * @param eyes how many of the last columns are EOG
     */
    private record DataSet(String name, int columns, double rate, Stretch task, int eyes) {}

    private static final List<DataSet> DATA_SETS = List.of(
            new DataSet("2014-001", 25, 250, new Stretch(2, 4), 3),
            new DataSet("2014-002", 15, 512, new Stretch(3, 5), 0),
            new DataSet("2014-004", 6, 250, new Stretch(3, 4.5), 3));

    private RunsReader() {}

    /** The runs of a cell array or a struct array of several; none if the value is something else. */
    static List<Value> runsIn(Value value) {
        List<Value> runs = value instanceof Value.Struct struct
                ? IntStream.range(0, struct.each("X").size())
                        .mapToObj(i -> element(struct, i))
                        .toList()
                : value.items();
        return runs.size() > 1
                        && runs.stream()
                                .allMatch(run -> run.field("X") instanceof Value.Array
                                        && run.field("fs") instanceof Value.Scalar)
                ? runs
                : List.of();
    }

    private static Value element(Value.Struct array, int index) {
        Map<String, List<Value>> fields = new LinkedHashMap<>();
        array.fields().keySet().forEach(name -> fields.put(name, List.of(array.field(name, index))));
        return new Value.Struct(fields);
    }

    /** Each run is a stretch of its own. */
    static Contents read(InputFile file, List<Value> runs) throws IOException {

        PlainArrays reader = new PlainArrays(MatReader.NAME, false, file);
        JoinedSamples samples = new JoinedSamples();
        List<Stretch> stretches = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        List<Signal> signals = List.of();
        long marked = 0;
        for (Value run : runs) {
            Contents part = reader.read(Variable.within(run, value -> false));
            if (!signals.isEmpty() && !lasting(part.signals(), 0).equals(signals)) {
                throw file.refusal("its runs differ in their channels or rates. Save each run in a file of its own.");
            }
            signals = lasting(part.signals(), 0);
            double start = samples.length() / signals.get(0).rate();
            part.stretches().forEach(stretch -> stretches.add(new Stretch(start + stretch.start(), stretch.seconds())));
            events.addAll(EventClocks.moved(part.events(), start));
            samples.add(part.samples(), part.signals().get(0).samples());
            file.requireEvents(Math.max(events.size(), stretches.size()));
            marked += Arrays.stream(run.field("artifacts").numbers(Limits.EVENTS))
                    .filter(flag -> flag > 0)
                    .count();
        }

        if (marked > 0) {
            file.warn(
                    "marks " + Words.count(marked, "trial")
                            + " as holding artefacts. Such trials are used like the others; segment.reject drops trials by their amplitude.");
        }
        List<Signal> whole = new ArrayList<>(lasting(signals, samples.length()));
        DataSet known = DATA_SETS.stream()
                .filter(set -> set.columns() == whole.size()
                        && set.rate() == whole.get(0).rate()
                        && !runs.get(0).each("classes").isEmpty())
                .findFirst()
                .orElse(null);
        if (known != null) {
            for (int i = whole.size() - known.eyes(); i < whole.size(); i++) {
                whole.set(
                        i,
                        whole.get(i)
                                .withType(Electrodes.typeOf(whole.get(i).label()) == null ? Channel.Type.EOG : null));
            }
            file.warn("is laid out as the BNCI data set " + known.name()
                    + ", whose events mark the fixation cross. The imagery lies "
                    + Numerals.plain(known.task().start()) + " to "
                    + Numerals.plain(known.task().start() + known.task().seconds())
                    + " s later, so segment.window belongs there."
                    + (known.eyes() == 0 ? "" : " Its last " + known.eyes() + " channels are EOG."));
        }
        return file.contents(MatReader.NAME, whole, samples, stretches, events, true)
                .withTiming(Double.NaN, 0, known == null ? null : known.task());
    }

    private static List<Signal> lasting(List<Signal> signals, long samples) {
        return signals.stream()
                .map(signal -> new Signal(signal.label(), signal.type(), signal.unit(), signal.rate(), samples)
                        .withBad(signal.bad()))
                .toList();
    }
}
