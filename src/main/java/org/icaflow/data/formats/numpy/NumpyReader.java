package org.icaflow.data.formats.numpy;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.variables.PlainArrays;
import org.icaflow.data.formats.variables.Value;
import org.icaflow.data.formats.variables.Variable;

/** An array of signals, alone or in an archive with its rate, names and classes. */
public final class NumpyReader {
    private static final String NAME = "NumPy";

    public static final Format FORMAT = new Format(
            NAME,
            List.of("npy", "npz"),
            head -> NpyArray.matches(head) || NpzArchive.matches(head),
            NumpyReader::open,
            2);

    private static final String REMEDY =
            " Save plain arrays of real numbers or text: numpy.savez(file, data=..., sfreq=..., ch_names=...).";

    private NumpyReader() {}

    private static Contents open(InputFile file) throws IOException {
        Map<String, NpyArray> arrays = NpyArray.matches(TextFiles.head(file.path(), 8))
                ? Map.of("data", NpyArray.at(() -> new FileBytes(file.path()), 0, file.size()))
                : NpzArchive.arrays(file.path());
        Limits.Budget budget = new Limits.Budget(file.path());
        Map<String, List<Value>> values = new LinkedHashMap<>();
        long largest = arrays.values().stream().mapToLong(NpyArray::bytes).max().orElse(0);
        for (Map.Entry<String, NpyArray> entry : arrays.entrySet()) {
            NpyArray array = entry.getValue();
            if (array.isReadable()) {
                values.put(entry.getKey(), List.of(array.value(budget)));
            } else if (array.bytes() == largest) {
                // A lesser array must not be taken for the signals in its place.
                throw file.refusal(whyUnread(entry.getKey(), array) + REMEDY);
            } else {
                file.warn(whyUnread(entry.getKey(), array) + REMEDY);
            }
        }
        return new PlainArrays(NAME, true, file).read(Variable.within(new Value.Struct(values), value -> false));
    }

    private static String whyUnread(String name, NpyArray array) {
        return "its array " + Refusal.quote(name)
                + (array.isPickled()
                        ? " holds pickled Python objects, which are never read, because loading them can run any code."
                        : " holds records, complex numbers or dates, which are not read.");
    }
}
