package org.icaflow.data.formats;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of columns and variables, which people write in many ways. */
public final class Headings {
    /** What a column of subjects is called, as {@link #key} has it. */
    public static final List<String> SUBJECT = Stream.of("subject", "subj", "sub", "participant", "person", "patient")
            .flatMap(noun -> Stream.of("", "id", "no", "nr", "number", "code").map(suffix -> noun + suffix))
            .toList();

    private static final Pattern PUNCTUATION = Pattern.compile("[\\h_#-]");

    private Headings() {}

    /** Without regard to case, spaces and punctuation. */
    public static String key(String name) {
        return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
