package org.icaflow.data.formats.matlab;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Epochs;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.JoinedSamples;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.data.formats.variables.Value;
import org.icaflow.science.head.Position;

/** FieldTrip's raw data: a matrix of channels by samples for each trial, with its times and a row of trialinfo. */
final class FieldTripReader {
    /** Coordinate systems whose x points to the nose and y to the left; and those whose x points to the right. */
    private static final Set<String> NOSE_FIRST = Set.of("ctf", "eeglab", "4d", "bti", "als");

    private static final Set<String> RIGHT_FIRST = Set.of("neuromag", "itab", "ras", "mni", "spm", "acpc", "tal");

    /** In Hz. Times that give less are milliseconds. */
    private static final double SLOWEST = 10;

    private final InputFile file;
    private final Value data;
    private final List<Value> trials;
    private final List<String> labels;

    FieldTripReader(InputFile file, Value data) {
        this.file = file;
        this.data = data;
        trials = data.field("trial").items();
        labels = data.field("label").texts();
    }

    static boolean isDataset(Value value) {
        List<Value> trials = value.field("trial").items();
        return !trials.isEmpty()
                && !value.field("label").texts().isEmpty()
                && !value.field("time").items().isEmpty()
                && trials.stream().allMatch(trial -> trial instanceof Value.Array array && array.isFlat());
    }

    Contents read() throws IOException {
        file.requireChannels(labels.size());
        List<Value> times = data.field("time").items();
        double[] firsts = new double[trials.size()];
        long[] lengths = new long[trials.size()];
        JoinedSamples samples = new JoinedSamples();
        for (int i = 0; i < trials.size(); i++) {
            Value.Array trial = (Value.Array) trials.get(i);
            lengths[i] = trial.shape()[1];
            if (trial.shape()[0] != labels.size()
                    || times.size() != trials.size()
                    || times.get(i).length() != lengths[i]) {
                throw inconsistent(
                        "trial " + (i + 1) + " has not a row for each label and a column for each of its times");
            }
            firsts[i] = times.get(i).numbers(1)[0];
            if (!(Math.abs(firsts[i]) < 1e9)) {
                throw inconsistent("the times of trial " + (i + 1) + " are no seconds");
            }
            samples.add(trial.storage().samples(true), lengths[i]);
        }
        double rate = file.rate(statedRate(times.get(0)));
        List<String> classes = classes();
        // Pieces of a continuous recording keep their times within it, and have no time 0 of their own.
        boolean alike = Arrays.stream(firsts).allMatch(first -> Math.abs(first - firsts[0]) < 1 / rate);
        boolean locked = (trials.size() > 1 && alike) || Arrays.stream(firsts).allMatch(first -> first <= 0);
        Epochs epochs = new Epochs(file, rate);
        for (int i = 0; i < trials.size(); i++) {
            epochs.add(lengths[i], locked ? Math.round(firsts[i] * rate) : 0, 0, classes.get(i));
        }
        if (data.field("sampleinfo") instanceof Value.Array ranges
                && Arrays.equals(ranges.shape(), new long[] {trials.size(), 2})) {
            double[] ends = Arrays.stream(ranges.line(false, 1, trials.size()))
                    .map(last -> last + 1)
                    .toArray();
            Epochs.warnOfOverlap(file, ranges.line(false, 0, trials.size()), ends);
        }
        return file.contents(
                "FieldTrip",
                signals(rate, samples.length()),
                samples,
                epochs.stretches(),
                epochs.events(),
                epochs.events().isEmpty());
    }

    /** fsample is optional. */
    private double statedRate(Value times) throws IOException {
        double stated = data.field("fsample").number();
        double[] first = times.numbers(1000);
        double measured = (first.length - 1) / (first[first.length - 1] - first[0]);
        if (!Limits.isRate(measured) || Math.abs(stated - measured) < 0.01 * measured) {
            return stated;
        } else if (Limits.isRate(stated)) {
            throw inconsistent("fsample is " + Numerals.plain(stated) + ", but its times in seconds give "
                    + Numerals.rough(measured) + " samples a second");
        } else if (measured < SLOWEST) {
            throw inconsistent(
                    "the times rise by " + Numerals.rough(1 / measured) + " a sample, so they are no seconds");
        }
        return Math.abs(measured - Math.rint(measured)) < 1e-5 * measured ? Math.rint(measured) : measured;
    }

    /** The first column of trialinfo, or the one whose number data.events gives. Empty for a trial without an event. */
    private List<String> classes() throws IOException {
        Value info = data.field("trialinfo");
        int count = trials.size();
        file.requireEvents(count);
        boolean table = info instanceof Value.Array array
                && array.isFlat()
                && array.shape()[0] == count
                && array.shape()[1] <= Limits.CHANNELS;
        if (!table && info.length() != count) {
            if (count > 1) {
                file.warn(
                        "has no matrix trialinfo with a row for each trial, so all are labelled 'trial'. A MATLAB table is not read; save it with table2array.");
            }
            return Collections.nCopies(count, count > 1 ? "trial" : "");
        }
        int column = column(table ? (int) ((Value.Array) info).shape()[1] : 1);
        double[] codes = table ? ((Value.Array) info).line(false, column, count) : info.numbers(count);
        long missing = Arrays.stream(codes).filter(Double::isNaN).count();
        if (missing > 0) {
            file.warn("trialinfo gives no class for " + Words.count(missing, "trial") + ".");
        }
        return Arrays.stream(codes)
                .mapToObj(code -> Double.isNaN(code) ? "" : Numerals.plain(code))
                .toList();
    }

    private int column(int columns) {
        String wanted = file.eventsName();
        if (wanted == null && columns > 1) {
            file.warn("trialinfo has " + columns
                    + " columns, and the first labels the trials. For another, set data.events to its number.");
        }
        double number = wanted == null || wanted.equalsIgnoreCase("trialinfo")
                ? 1
                : Numbers.parse(wanted.replaceAll("(?i)trialinfo|[\\s(:,)]", ""));
        if (!(number >= 1 && number <= columns)) {
            throw file.refusal("its trialinfo has " + Words.count(columns, "column")
                    + ", and data.events names none of them. Set it to a number from 1 to " + columns + ".");
        }
        return (int) number - 1;
    }

    private List<Signal> signals(double rate, long samples) throws IOException {
        Value electrodes = data.field("elec");
        List<String> placed = electrodes.field("label").texts();
        String system = electrodes.field("coordsys").words().toLowerCase(Locale.ROOT);
        double[][] xyz = {};
        if (electrodes.field("chanpos") instanceof Value.Array at
                && Arrays.equals(at.shape(), new long[] {placed.size(), 3})
                && (NOSE_FIRST.contains(system) || RIGHT_FIRST.contains(system))) {
            xyz = new double[][] {
                at.line(false, 0, placed.size()), at.line(false, 1, placed.size()), at.line(false, 2, placed.size())
            };
        }
        List<Signal> signals = new ArrayList<>();
        for (String label : labels) {
            int i = xyz.length == 0 ? -1 : placed.indexOf(label);
            Position position = i < 0
                    ? null
                    : NOSE_FIRST.contains(system)
                            ? new Position(-xyz[1][i], xyz[0][i], xyz[2][i])
                            : new Position(xyz[0][i], xyz[1][i], xyz[2][i]);

            // The header describes the original file, and the signals may have been scaled since.
            String unit = file.hints().unit() == null ? stated("chanunit", label) : "";
            signals.add(new Signal(label, Signal.stated(stated("chantype", label), label), unit, rate, samples)
                    .withPosition(position));
        }
        return signals;
    }

    /** What the header, or else the description of the MEG sensors, says of a channel; empty if nothing. */
    private String stated(String field, String label) {
        for (Value part : List.of(data.field("hdr"), data.field("grad"))) {
            int index = part.field("label").texts().indexOf(label);
            List<String> values = part.field(field).texts();
            if (index >= 0 && index < values.size() && !values.get(index).equals("unknown")) {
                return values.get(index);
            }
        }
        return "";
    }

    private BadInputException inconsistent(String cause) {
        return file.refusal(
                "is a FieldTrip dataset in which " + cause + ". Run ft_checkdata on it, and save it again.");
    }
}
