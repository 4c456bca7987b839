package org.icaflow.analysis.signals;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.icaflow.analysis.ica.results.CleaningResults;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.recording.PreprocessStage;
import org.icaflow.analysis.recording.SignalMethods;
import org.icaflow.analysis.recording.quality.DataQuality;
import org.icaflow.analysis.recording.quality.RecordingAccount;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.Words;
import org.icaflow.data.formats.brainvision.BrainVisionWriter;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Report;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedRecording;
import org.icaflow.science.signal.Recording;

/** Writes each recording, preprocessed and cleaned, as BrainVision. */
public final class SignalsPublisher implements Publisher {
    private static final String FOLDER = "signals/";

    private record Written(RecordingAccount account, String stem) {
        /** Anew for each file, so that no samples stay in memory. */
        Recording recording() {
            return new PreparedRecording(account.member().recording(), account.preparation());
        }
    }

    @Override
    public Published publish(Outputs outputs) {
        outputs.required(Preparation.class);
        Set<String> taken = new HashSet<>();
        List<Written> all = RecordingAccount.of(outputs).stream()
                .map(account -> new Written(account, freeStem(account.member().name(), taken)))
                .toList();
        List<ResultFile> files = new ArrayList<>();
        for (Written one : all) {
            String path = FOLDER + one.stem();
            files.add(ResultFile.of(path + ".eeg", out -> BrainVisionWriter.writeSamples(out, one.recording())));
            files.add(ResultFile.of(
                    path + ".vmrk",
                    out -> out.write(BrainVisionWriter.markers(one.stem(), one.recording())
                            .getBytes(StandardCharsets.UTF_8))));
            files.add(ResultFile.of(
                    path + ".vhdr", AtomicFiles.Content.of(BrainVisionWriter.header(one.stem(), one.recording()))));
        }
        files.add(ResultFile.csv(
                "signals.csv",
                new ResultRows<>(all)
                        .text("file", one -> FOLDER + one.stem() + ".vhdr")
                        .text("subject", one -> one.account().member().subject())
                        .text(
                                "label",
                                one -> Objects.requireNonNullElse(
                                        one.account().member().label(), ""))
                        .table()));
        Methods methods = new Methods();
        SignalMethods.preprocessing(
                methods,
                outputs.all(Preparation.class).stream()
                        .filter(unit -> unit.stage() instanceof PreprocessStage)
                        .toList());
        Report report = new Report(
                "The folder " + FOLDER + " holds " + Words.count(all.size(), "recording")
                        + " in the BrainVision format, preprocessed and cleaned. signals.csv lists them.",
                List.of(),
                List.of(new DataQuality(outputs, 0).section(List.of(), "")),
                methods);
        return CleaningResults.addTo(
                new Published(
                        files,
                        report,
                        "",
                        new ResultRows<>(List.of(all))
                                .whole("recordings", List::size)
                                .table(),
                        null),
                outputs);
    }

    /** The file's own stem in letters that any program reads, with a number where another file has it already. */
    private static String freeStem(String name, Set<String> taken) {
        String stem = name.replaceFirst(".*[/\\\\]", "")
                .replaceFirst("(?<=.)\\.[^.]*$", "")
                .replaceAll("[^\\p{L}\\p{N}_-]+", "_");
        String free = stem;
        for (int copy = 2; !taken.add(free.toLowerCase(Locale.ROOT)); copy++) {
            free = stem + "-" + copy;
        }
        return free;
    }
}
