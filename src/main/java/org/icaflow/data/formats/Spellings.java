package org.icaflow.data.formats;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tech.tablesaw.api.StringColumn;

/** Makes one name of those that differ only in case, spaces, the form of their letters, a stray full stop, or as 1 and 1.0. */
public final class Spellings {
    private static final Pattern SPACES = Pattern.compile("[\\h\\v\\p{Cf}]+|(?<=[\\p{L}\\d])[.,;:]+\\h*$");
    private static final Pattern MARKS = Pattern.compile("\\p{M}|(?<!\\d)[-_.]+|[-_.]+(?!\\d)");
    private static final Pattern DECIMAL_ZERO = Pattern.compile("^(-?\\d+)\\.0+$");
    private static final Pattern LEADING_ZEROS = Pattern.compile("(?<!\\d)0+(?=\\d)");
    private static final Set<String> NO_LABEL = Set.of("na", "n/a", "#n/a", "nan", "null");

    private Spellings() {}

    /** The column with each name in its most frequent spelling, or in the first of several as frequent. */
    public static List<String> unify(StringColumn column, Path file, Consumer<String> warn) {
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
                        + " differ only in case, spaces or the like, and are taken as one " + column.name() + ", "
                        + Refusal.quote(chosen) + ".");
            }
        }
        return column.asList().stream()
                .map(name -> usual.getOrDefault(name, name))
                .toList();
    }

    public static String key(String name) {
        String composed = Normalizer.normalize(name, Normalizer.Form.NFKC);
        return DECIMAL_ZERO
                .matcher(SPACES.matcher(composed).replaceAll("").toLowerCase(Locale.ROOT))
                .replaceFirst("$1");
    }

    /** As {@link #key}, and S01 is S1. */
    public static String unpadded(String name) {
        return LEADING_ZEROS.matcher(key(name)).replaceAll("");
    }

    /** For names that are kept as they are written, but may not be meant so. */
    public static void warnOfDoubts(List<String> subjects, List<String> labels, Path file, Consumer<String> warn) {
        Map<String, String> seen = new HashMap<>();
        for (String subject : new LinkedHashSet<>(subjects)) {
            String twin = seen.putIfAbsent(
                    MARKS.matcher(Normalizer.normalize(unpadded(subject), Normalizer.Form.NFD))
                            .replaceAll("")
                            .replaceFirst("^sub(ject)?", ""),
                    subject);
            if (twin != null && !key(twin).equals(key(subject))) {
                warn.accept(file + ": " + Refusal.quote(twin) + " and " + Refusal.quote(subject)
                        + " count as two subjects. If they are one person, write them alike.");
                break;
            }
        }
        labels.stream()
                .distinct()
                .filter(label -> NO_LABEL.contains(key(label)))
                .forEach(label -> warn.accept(file + ": the label " + Refusal.quote(label)
                        + " counts as a class. If it means that the class is unknown, remove those rows."));
    }
}
