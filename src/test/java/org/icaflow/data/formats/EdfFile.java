package org.icaflow.data.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes small EDF and BDF files, sound or not. Every header field is text that a test may change. */
public final class EdfFile {
    public static final class Track {
        public String label;
        public String unit = "uV";
        public String physicalMin = "-3276.8";
        public String physicalMax = "3276.7";
        public String digitalMin = "-32768";
        public String digitalMax = "32767";
        public String declaredSamples;
        int perRecord;
        public int[] digital = {};
        List<byte[]> annotations = List.of();
    }

    public final List<Track> tracks = new ArrayList<>();
    public boolean bdf;
    public String patient = "X X X X";
    public String variant = "";
    public String start = "01.01.2010.00.00";
    public String prefilter = "";
    public String declaredRecords;
    public String seconds = "1";
    final int records;

    public EdfFile(int records) {
        this.records = records;
        declaredRecords = Integer.toString(records);
    }

    /** One digital step is 0.1 of the unit. */
    public Track add(String label, int... digital) {
        Track track = new Track();
        track.label = label;
        track.digital = digital;
        track.perRecord = digital.length / records;
        tracks.add(track);
        return track;
    }

    /** One text a record, in which | stands for byte 20, ~ for byte 21 and $ for byte 0. */
    public Track annotate(Charset charset, String... lists) {
        Track track = add(bdf ? "BDF Annotations" : "EDF Annotations");
        track.annotations = Stream.of(lists)
                .map(list -> list.replace('|', '\024')
                        .replace('~', '\025')
                        .replace('$', '\0')
                        .getBytes(charset))
                .toList();
        track.perRecord = 40;
        variant = variant.isEmpty() ? "EDF+C" : variant;
        return track;
    }

    public Path write(Path file) throws IOException {
        return Files.write(file, bytes());
    }

    public byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header().getBytes(StandardCharsets.ISO_8859_1));
        int width = bdf ? 3 : 2;
        for (int record = 0; record < records; record++) {
            for (Track track : tracks) {
                byte[] block = new byte[track.perRecord * width];
                for (int i = 0; i < block.length && track.annotations.isEmpty(); i++) {
                    block[i] = (byte) (track.digital[record * track.perRecord + i / width] >> (8 * (i % width)));
                }
                out.writeBytes(
                        track.annotations.isEmpty()
                                ? block
                                : Arrays.copyOf(track.annotations.get(record), block.length));
            }
        }
        return out.toByteArray();
    }

    private String header() {
        return pad(bdf ? "\377BIOSEMI" : "0", 8)
                + pad(patient, 80)
                + pad("Startdate X X X X", 80)
                + start
                + pad(Integer.toString(256 * (tracks.size() + 1)), 8)
                + pad(variant, 44)
                + pad(declaredRecords, 8)
                + pad(seconds, 8)
                + pad(Integer.toString(tracks.size()), 4)
                + each(track -> track.label, 16)
                + each(track -> "", 80)
                + each(track -> track.unit, 8)
                + each(track -> track.physicalMin, 8)
                + each(track -> track.physicalMax, 8)
                + each(track -> track.digitalMin, 8)
                + each(track -> track.digitalMax, 8)
                + each(track -> prefilter, 80)
                + each(track -> Objects.requireNonNullElse(track.declaredSamples, Integer.toString(track.perRecord)), 8)
                + each(track -> "", 32);
    }

    private String each(Function<Track, String> field, int width) {
        return tracks.stream().map(track -> pad(field.apply(track), width)).collect(Collectors.joining());
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(width - text.length());
    }
}
