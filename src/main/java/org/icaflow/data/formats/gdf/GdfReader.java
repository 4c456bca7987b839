package org.icaflow.data.formats.gdf;

import java.io.IOException;
import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.data.formats.binary.RecordSamples;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.EventClocks;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/** GDF 1 and 2. */
public final class GdfReader {
    public static final Format FORMAT =
            new Format("GDF", List.of("gdf"), GdfHeader::matches, GdfReader::open, 2, GdfReader::events);

    private GdfReader() {}

    private static Contents open(InputFile file) throws IOException {
        GdfHeader header = GdfHeader.read(file);
        if (header.entries().isEmpty()) {
            throw file.refusal("is a GDF file that holds no signal. Give the recording that it belongs to.");
        }
        long held = (file.size() - header.dataStart()) / header.recordBytes();
        boolean whole = header.declaredRecords() >= 1 && header.declaredRecords() <= held;
        long records = whole ? header.declaredRecords() : held;
        if (records == 0) {
            throw file.refusal("is cut short: no whole record follows its GDF header. Copy or export it again.");
        } else if (!whole) {
            file.warn("is cut short or was never closed: its header gives the number of records as "
                    + header.declaredRecords() + ", and it holds " + Words.count(held, "whole record")
                    + ". They are read, but the events, which follow them, are lost.");
        }
        List<Signal> signals = header.entries().stream()
                .map(entry -> entry.slot()
                        .signal(entry.label(), entry.unit(), entry.rate(), records)
                        .withAcquisition(entry.acquisition()))
                .toList();
        long end = header.dataStart() + records * header.recordBytes();
        double seconds = signals.get(0).samples() / signals.get(0).rate();
        List<Event> listed = whole ? GdfEvents.read(file, header, end, header.fastestRate()) : List.of();
        List<Event> events = listed.stream()
                .filter(event -> event.onset() >= 0 && event.onset() <= seconds)
                .toList();
        file.leftOut(listed.size() - events.size(), "event", "with no position within the data");
        List<RecordSamples.Slot> slots =
                header.entries().stream().map(GdfHeader.Entry::slot).toList();
        return file.contents(
                        "GDF",
                        signals,
                        new RecordSamples(file.path(), header.dataStart(), header.recordBytes(), slots),
                        List.of(new Stretch(0, seconds)),
                        events,
                        true)
                .withTiming(header.start(), 0, null);
    }

    /** SigViewer saves events as a GDF file without channels. */
    private static List<Event> events(InputFile file, Contents recording) throws IOException {
        GdfHeader header = GdfHeader.read(file);
        return header.entries().isEmpty()
                ? GdfEvents.read(file, header, header.dataStart(), recording.fastestRate())
                : EventClocks.aligned(file, open(file).events(), header.start(), recording);
    }
}
