package org.icaflow.data.formats.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.recording.Acquisitions;
import org.icaflow.science.signal.Acquisition;

/** The sections and keys of a BrainVision header or marker file, which are matched without regard to case. */
public final class BrainVisionHeader {
    static final String COMMON = "Common Infos";
    private static final Pattern FIRST_LINE = Pattern.compile("(?i)\\s*Brain ?Vision .{0,40}Header File");

    private static final Pattern V_AMP = Pattern.compile("(?i)\\s*Brain ?Vision V-Amp ");

    private final Path file;
    private final boolean vAmp;
    private final Map<String, Map<String, String>> sections = new HashMap<>();

    private final List<String> comment;

    BrainVisionHeader(Path file) {
        this.file = file;
        Map<String, String> section = new HashMap<>();
        String text = TextFiles.read(file);
        vAmp = V_AMP.matcher(text).lookingAt() || FileNames.extension(file).equals("ahdr");
        comment = text.lines()
                .map(TextFiles::trim)
                .dropWhile(line -> !line.equalsIgnoreCase("[Comment]"))
                .limit(3L * Limits.CHANNELS)
                .toList();
        Iterator<String> lines = text.lines().map(TextFiles::trim).iterator();
        while (lines.hasNext()) {
            String line = lines.next();
            int equals = line.indexOf('=');
            if (line.startsWith("[") && line.endsWith("]")) {
                section = sections.computeIfAbsent(
                        key(line.substring(1, line.length() - 1)), name -> new LinkedHashMap<>());
            } else if (equals > 0 && !line.startsWith(";")) {
                // Marker files that were edited by hand repeat numbers, and each line is still a marker.
                String key = key(line.substring(0, equals));
                section.put(
                        section.containsKey(key) ? key + " " + section.size() : key,
                        unquoted(line.substring(equals + 1)
                                .replace('\u00a0', ' ')
                                .trim()));
                Limits.requireEvents(file, section.size());
            }
        }
    }

    public static boolean matches(String head) {
        return FIRST_LINE.matcher(head).lookingAt()
                || (head.contains("[Common Infos]") && head.contains("NumberOfChannels"));
    }

    /** A V-Amp stores one more value with each sample than its header has channels. */
    boolean isVAmp() {
        return vAmp;
    }

    /** The filters of the amplifier and of the software, which Recorder lists in two tables of its comment, by channel from 1. */
    Map<Integer, Acquisition> filters() {
        Map<Integer, Acquisition> filters = new HashMap<>();
        List<String> heading = List.of();
        for (String line : comment) {
            List<String> cells = List.of(line.split("\\s{2,}|\\t", -1));
            if (line.startsWith("#") || !cells.get(0).matches("\\d{1,5}")) {
                heading = line.startsWith("#") ? cells : List.of();
            } else if (!heading.isEmpty()) {
                filters.merge(
                        Integer.parseInt(cells.get(0)),
                        new Acquisition(
                                "", cutoff("Low Cutoff", heading, cells), cutoff("High Cutoff", heading, cells)),
                        (first, second) -> new Acquisition(
                                "",
                                DoubleStream.of(first.highpass(), second.highpass())
                                        .filter(Double::isFinite)
                                        .max()
                                        .orElse(Double.NaN),
                                DoubleStream.of(first.lowpass(), second.lowpass())
                                        .filter(Double::isFinite)
                                        .min()
                                        .orElse(Double.NaN)));
            }
        }
        return filters;
    }

    private static double cutoff(String column, List<String> heading, List<String> cells) {
        return IntStream.range(0, Math.min(heading.size(), cells.size()))
                .filter(i -> heading.get(i).startsWith(column))
                .mapToDouble(
                        i -> Acquisitions.hertz(cells.get(i), heading.get(i).endsWith("[s]") ? "s" : "Hz"))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** In the file's order. */
    Collection<String> values(String section) {
        return sections.getOrDefault(key(section), Map.of()).values();
    }

    boolean has(String section) {
        return sections.containsKey(key(section));
    }

    /** The value, or an empty text. */
    String text(String section, String key) {
        return sections.getOrDefault(key(section), Map.of()).getOrDefault(key(key), "");
    }

    /** One of the allowed words; the first where the key is absent. */
    String choice(String section, String key, String... allowed) {
        String value = text(section, key).toUpperCase(Locale.ROOT);
        if (!value.isEmpty() && !List.of(allowed).contains(value)) {
            throw invalid(section, key, String.join(" or ", allowed));
        }
        return value.isEmpty() ? allowed[0] : value;
    }

    /** A whole number from 0; 0 where the key is absent. */
    long count(String section, String key) {
        double value = text(section, key).isEmpty() ? 0 : Numbers.parseField(text(section, key));
        if (!(value >= 0 && value < 1e13) || value != Math.rint(value)) {
            throw invalid(section, key, "a whole number");
        }
        return (long) value;
    }

    BadInputException invalid(String section, String key, String wanted) {
        String value = text(section, key);
        return Refusal.of(
                file,
                key + " in [" + section + "] is " + (value.isEmpty() ? "missing" : Refusal.quote(value)) + ", where "
                        + wanted + " is needed. Fix that line, or export the recording again.");
    }

    /** The comma-separated fields of an entry, at least so many. A comma within a field is written \1. */
    static List<String> fields(String entry, int least) {
        List<String> fields = new ArrayList<>();
        for (String field : entry.split(",", least + 1)) {
            fields.add(field.replace("\\1", ",").trim());
        }
        fields.addAll(Collections.nCopies(Math.max(0, least - fields.size()), ""));
        return fields;
    }

    private static String unquoted(String value) {
        return value.matches("\"[^\"]*\"") ? value.substring(1, value.length() - 1) : value;
    }

    private static String key(String text) {
        return text.trim().toLowerCase(Locale.ROOT);
    }
}
