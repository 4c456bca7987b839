package org.icaflow.data.formats.edf;

import java.io.IOException;
import java.util.List;
import org.icaflow.base.Numerals;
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
import org.jspecify.annotations.Nullable;

/** EDF, EDF+, BDF and BDF+. */
public final class EdfReader {
    public static final Format FORMAT =
            new Format("EDF", List.of("edf", "bdf", "rec"), EdfHeader::matches, EdfReader::open, 3, EdfReader::events);

    private final InputFile file;
    private final EdfHeader header;
    private final List<EdfHeader.Entry> entries;

    private EdfReader(InputFile file, EdfHeader header) {
        this.file = file;
        this.header = header;
        entries = header.entries().stream()
                .filter(entry -> !entry.isAnnotation() && entry.samplesPerRecord() > 0)
                .toList();
    }

    public static Contents open(InputFile file) throws IOException {
        EdfHeader header = EdfHeader.read(file);
        EdfAnnotations annotations = new EdfAnnotations(file, header);
        EdfReader reader = new EdfReader(file, header);
        String format = (header.type() == SampleType.INT24 ? "BDF" : "EDF") + (header.isPlus() ? "+" : "");
        List<Signal> signals = reader.entries.stream().map(reader::signal).toList();
        return file.contents(format, signals, reader.samples(), annotations.stretches(), annotations.events(), true)
                .withTiming(annotations.start(), 0, null);
    }

    /** The annotations of a file that may hold nothing else, such as a hypnogram. */
    private static List<Event> events(InputFile file, Contents recording) throws IOException {
        EdfAnnotations annotations = new EdfAnnotations(file, EdfHeader.readForAnnotations(file));
        return EventClocks.aligned(file, annotations.events(), annotations.start(), recording);
    }

    private Signal signal(EdfHeader.Entry entry) {
        double rate = Numbers.rate(entry.samplesPerRecord(), header.recordSeconds());
        long samples = entry.samplesPerRecord() * header.records();
        return new Signal(entry.label(), null, entry.unit(), rate, samples)
                .withFault(isStatus(entry) ? null : fault(entry))
                .withAcquisition(Acquisitions.ofPrefilter(entry.prefilter()));
    }

    private static @Nullable String fault(EdfHeader.Entry entry) {
        if (Double.isFinite(entry.gain()) && entry.gain() != 0) {
            return null;
        }
        return "its header gives no usable range (physical " + Numerals.plain(entry.physicalMin()) + " to "
                + Numerals.plain(entry.physicalMax()) + ", digital " + Numerals.plain(entry.digitalMin()) + " to "
                + Numerals.plain(entry.digitalMax()) + ")";
    }

    /** BioSemi keeps the triggers in the low 16 bits, and the amplifier's state above them. */
    private boolean isStatus(EdfHeader.Entry entry) {
        return header.type() == SampleType.INT24 && entry.label().equalsIgnoreCase("Status");
    }

    private Samples samples() {
        return new RecordSamples(
                file.path(),
                header.dataStart(),
                header.recordBytes(),
                entries.stream().map(this::slot).toList());
    }

    private RecordSamples.Slot slot(EdfHeader.Entry entry) {
        if (isStatus(entry)) {
            return new RecordSamples.Slot(entry.offset(), entry.samplesPerRecord(), SampleType.LOW16_OF_24, 1, 0);
        }
        double shift = entry.physicalMin() - entry.gain() * entry.digitalMin();
        return new RecordSamples.Slot(entry.offset(), entry.samplesPerRecord(), header.type(), entry.gain(), shift);
    }
}
