package org.icaflow.io;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tech.tablesaw.api.StringColumn;

/** Makes one name of those that differ only in case, spaces or the encoding of accents. */
final class Spellings {
    private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");

    private Spellings() {}

    /** The column with each name in its most frequent spelling, or in the first of several as frequent. */
    static List<String> unify(StringColumn column, Path file, Consumer<String> warn) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        column.forEach(name -> counts.merge(name, 1, Integer::sum));
        Map<String, List<String>> alike = new LinkedHashMap<>();
        counts.keySet()
                .forEach(name -> alike.computeIfAbsent(key(name), key -> new ArrayList<>())
                        .add(name));
        Map<String, String> usual = new HashMap<>();
        for (List<String> spellings : alike.values()) {
            String chosen = Collections.max(spellings, Comparator.comparingInt(name -> counts.getOrDefault(name, 0)));
            spellings.forEach(name -> usual.put(name, Normalizer.normalize(chosen, Normalizer.Form.NFC)));
            if (spellings.size() > 1) {
                warn.accept(file + ": "
                        + Refusal.some(spellings.stream().map(Refusal::quote).toList())
                        + " differ only in case or spaces, and are taken as one " + column.name() + ", "
                        + Refusal.quote(chosen) + ".");
            }
        }
        return column.asList().stream()
                .map(name -> usual.getOrDefault(name, name))
                .toList();
    }

    static String key(String name) {
        String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
        return SPACES.matcher(composed).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
