package org.icaflow.data.formats.edf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.binary.RecordSamples;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.Acquisitions;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.EventClocks;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.science.signal.Event;

/** EDF, EDF+, BDF and BDF+. */
public final class EdfReader {
    public static final Format FORMAT =
            new Format("EDF", List.of("edf", "bdf", "rec"), EdfHeader::matches, EdfReader::open, 3, EdfReader::events);

    private EdfReader() {}

    private static Contents open(InputFile file) throws IOException {
        EdfHeader header = EdfHeader.read(file, true);
        EdfAnnotations annotations = new EdfAnnotations(file, header);
        List<Signal> signals = new ArrayList<>();
        List<RecordSamples.Slot> slots = new ArrayList<>();
        for (EdfHeader.Entry entry : header.entries()) {
            if (entry.isSignal()) {
                double rate = Numbers.rate(entry.slot().samples(), header.recordSeconds());
                signals.add(entry.slot()
                        .signal(entry.label(), entry.unit(), rate, header.records())
                        .withAcquisition(Acquisitions.ofPrefilter(entry.prefilter())));
                slots.add(entry.slot());
            }
        }
        String format = (header.type() == SampleType.INT24 ? "BDF" : "EDF") + (header.isPlus() ? "+" : "");
        Samples samples = new RecordSamples(file.path(), header.dataStart(), header.recordBytes(), slots);
        return file.contents(format, signals, samples, annotations.stretches(), annotations.events(), true)
                .withTiming(annotations.start(), 0, null);
    }

    /** The annotations of a file that may hold nothing else, such as a hypnogram. */
    private static List<Event> events(InputFile file, Contents recording) throws IOException {
        EdfAnnotations annotations = new EdfAnnotations(file, EdfHeader.read(file, false));
        return EventClocks.aligned(file, annotations.events(), annotations.start(), recording);
    }
}
