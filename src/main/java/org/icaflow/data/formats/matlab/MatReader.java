package org.icaflow.data.formats.matlab;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.variables.PlainArrays;
import org.icaflow.data.formats.variables.Value;
import org.icaflow.data.formats.variables.Variable;
import org.jspecify.annotations.Nullable;

/** MATLAB files: a dataset of EEGLAB or FieldTrip, a list of runs, or plain arrays. */
public final class MatReader {
    static final String NAME = "MATLAB";

    public static final Format FORMAT = new Format(NAME, List.of("set", "mat"), MatReader::matches, MatReader::open, 3);

    private static final int VERSION_AT = 124;
    /** Fields that are large in EEGLAB's and FieldTrip's files, and say nothing about the signals. */
    static final Set<String> UNREAD_FIELDS = Set.of(
            "urevent",
            "urchanlocs",
            "epoch",
            "history",
            "icaact",
            "icaweights",
            "icasphere",
            "icawinv",
            "dipfit",
            "reject",
            "stats",
            "etc",
            "specdata",
            "specicaact",
            "previous",
            "callinfo");

    private MatReader() {}

    public static boolean matches(byte[] head) {
        return (head.length >= VERSION_AT + 4 && orderOf(head) != null)
                || new String(head, StandardCharsets.ISO_8859_1).matches("(?s)MATLAB \\d\\.\\d MAT-file.*");
    }

    private static @Nullable ByteOrder orderOf(byte[] head) {
        return switch (new String(head, VERSION_AT, 4, StandardCharsets.ISO_8859_1)) {
            case "\0\1IM", "\0\2IM" -> ByteOrder.LITTLE_ENDIAN;
            case "\1\0MI", "\2\0MI" -> ByteOrder.BIG_ENDIAN;
            default -> null;
        };
    }

    public static Contents open(InputFile file) throws IOException {
        byte[] head = TextFiles.head(file.path(), VERSION_AT + 4);
        ByteOrder order = head.length < VERSION_AT + 4 ? null : orderOf(head);
        if (order == null) {
            throw new IOException("its MATLAB header is damaged or cut short");
        }
        boolean hdf5 = head[VERSION_AT] + head[VERSION_AT + 1] == 2;
        Value variables = hdf5 ? Mat73File.read(file.path()) : Mat5File.read(file.path(), order);
        return contents(file, variables);
    }

    private static Contents contents(InputFile file, Value top) throws IOException {
        List<Variable> variables = Variable.within(top, EeglabReader::isDataset);
        List<Variable> eeglab = where(variables, EeglabReader::isDataset);
        List<Variable> fieldTrip = where(variables, FieldTripReader::isDataset);
        List<Variable> runs =
                where(variables, value -> !RunsReader.runsIn(value).isEmpty());
        if (!eeglab.isEmpty()) {
            Value dataset = only(file, eeglab, "EEG");
            if (dataset.each("data").size() > 1) {
                throw file.refusal("holds several EEGLAB datasets. Save each as a .set file of its own.");
            }
            return new EeglabReader(file, dataset).read();
        } else if (!fieldTrip.isEmpty()
                && fieldTrip.get(0).value().each("trial").size() == 1) {
            return new FieldTripReader(file, only(file, fieldTrip, "data")).read();
        } else if (!runs.isEmpty()) {
            return RunsReader.read(file, RunsReader.runsIn(only(file, runs, "data")));
        }
        return new PlainArrays(NAME, false, file).read(variables);
    }

    private static List<Variable> where(List<Variable> variables, Predicate<Value> test) {
        return variables.stream()
                .filter(variable -> test.test(variable.value()))
                .toList();
    }

    /** Of several datasets, the one of the usual name. */
    private static Value only(InputFile file, List<Variable> datasets, String usualName) {
        if (datasets.size() == 1) {
            return datasets.get(0).value();
        }
        String all = "holds several datasets: "
                + Refusal.some(datasets.stream()
                        .map(dataset -> Refusal.quote(dataset.path()))
                        .toList());
        Variable usual = datasets.stream()
                .filter(dataset -> dataset.path().equals(usualName))
                .findFirst()
                .orElseThrow(() -> file.refusal(all + ". Save each in a file of its own."));
        file.warn(all + ". Only " + Refusal.quote(usualName) + " is read.");
        return usual.value();
    }
}
