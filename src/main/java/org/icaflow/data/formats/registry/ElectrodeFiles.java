package org.icaflow.data.formats.registry;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.data.formats.text.TextFormat;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;

/** A folder that holds one recording as a text file for each electrode, such as Fp1.txt and Fp2.txt. */
public final class ElectrodeFiles {
    private ElectrodeFiles() {}

    /** The channels' files, in the electrodes' usual order; none if it is no such folder. */
    public static List<Path> in(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            List<Path> files = children.filter(ElectrodeFiles::isNamedForChannel)
                    .sorted(Comparator.comparing(ElectrodeFiles::name, Electrodes.ORDER))
                    .toList();
            List<String> electrodes = files.stream()
                    .map(ElectrodeFiles::name)
                    .filter(Electrodes::isElectrode)
                    .toList();
            return isMontage(electrodes) && TextFormat.holdsOneSignal(files.get(0)) ? files : List.of();
        } catch (IOException | UncheckedIOException | BadInputException e) {
            return List.of();
        }
    }

    /** As {@link #in}, for such a folder or any one of its channels' files. */
    static List<Path> of(Path path) {
        if (Files.isDirectory(path)) {
            return in(path);
        }
        List<Path> files =
                isNamedForChannel(path) ? in(Objects.requireNonNullElse(path.getParent(), Path.of(""))) : List.of();
        return files.contains(path) ? files : List.of();
    }

    /** People are called P1, P2, C1 and so on too, but are counted from 1 and in few groups. */
    private static boolean isMontage(List<String> names) {
        long rows = names.stream()
                .map(name -> name.replaceAll("\\d", ""))
                .distinct()
                .count();
        return names.size() > 1
                && Set.copyOf(names).size() == names.size()
                && names.stream().noneMatch(name -> name.matches("\\D+0\\d"))
                && (rows > 3
                        || names.stream().anyMatch(name -> name.matches("\\D+z|\\D\\D.*|O\\d"))
                        || names.stream().noneMatch(name -> name.matches("\\D+[12]")));
    }

    private static boolean isNamedForChannel(Path file) {
        Channel.Type type = Electrodes.typeOf(FileNames.stem(file));
        // A name such as eeg_s01.csv or s01_ecg_rest.csv tells of a kind of signal too.
        boolean channel = type == Channel.Type.EEG
                ? Electrodes.isElectrode(FileNames.stem(file))
                : type != null
                        && type != Channel.Type.OTHER
                        && FileNames.stem(file).matches("(?i)[hv]?(eog|ecg|ekg|emg)[ _]?[lr\\d]?|trigger|status|stim");
        return channel && TextFormat.FORMAT.extensions().contains(FileNames.extension(file));
    }

    private static String name(Path file) {
        return Electrodes.normalise(FileNames.stem(file));
    }

    static Contents read(List<Path> files, InputFile given) throws IOException {
        ReadHints own = new ReadHints(given.hints().rate(), given.hints().unit(), List.of(), false);
        List<Contents> parts = new ArrayList<>();
        List<Signal> signals = new ArrayList<>();
        for (Path file : files) {
            // What is worth saying of the first file is mostly true of all.
            Consumer<String> once = parts.isEmpty() ? given.warnings() : warning -> {};
            Contents part = TextFormat.FORMAT.reader().open(new InputFile(file, own, once));
            parts.add(part);
            Signal signal = part.signals().get(0);
            signals.add(signal.withLabel(FileNames.stem(file)).withType(null));
            if (part.signals().size() > 1
                    || signal.rate() != signals.get(0).rate()
                    || !part.stretches().equals(parts.get(0).stretches())) {
                throw Refusal.of(
                        file,
                        "holds " + Words.count(part.signals().size(), "channel") + " of "
                                + Words.count(signal.samples(), "sample")
                                + ", and " + FileNames.name(files.get(0)) + " beside it one of "
                                + signals.get(0).samples()
                                + ". The files of a folder's electrodes need the same times. Export them again, or move this one away.");
            }
        }
        Samples samples = (channels, from, into) -> {
            for (int k = 0; k < channels.length; k++) {
                parts.get(channels[k]).samples().read(new int[] {0}, from, new double[][] {into[k]});
            }
        };
        return new Contents(
                "text",
                signals,
                samples,
                parts.get(0).stretches(),
                parts.get(0).events(),
                true,
                files,
                parts.get(0).timing());
    }
}
