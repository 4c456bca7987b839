package org.icaflow.manual;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Output as a page shows it: wrapped again, and with "..." for what is left out. A decimal fraction may be off by one in
 * its last digit, as rounding on another processor can make it. Words and whole numbers must be the same.
 */
record Quotation(String text) {
    private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");

    /** The passages that the output lacks. */
    List<String> missingFrom(String output) {
        String printed = output.replaceAll("\\s+", " ");
        return Arrays.stream(text.split("\\.\\.\\.|\n\n"))
                .map(passage -> passage.strip().replaceAll("\\s+", " "))
                .filter(passage -> !occurs(passage, printed))
                .toList();
    }

    private static boolean occurs(String passage, String printed) {
        List<BigDecimal> quoted = DECIMAL.matcher(passage)
                .results()
                .map(found -> new BigDecimal(found.group()))
                .toList();
        String shape = Arrays.stream(DECIMAL.split(passage, -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("(" + DECIMAL + ")", "(?<!\\d)", "(?!\\d)"));
        return Pattern.compile(shape).matcher(printed).results().anyMatch(found -> agree(quoted, found));
    }

    private static boolean agree(List<BigDecimal> quoted, MatchResult found) {
        return IntStream.range(0, quoted.size())
                .allMatch(i -> new BigDecimal(found.group(i + 1))
                                .subtract(quoted.get(i))
                                .abs()
                                .compareTo(quoted.get(i).ulp())
                        <= 0);
    }
}
