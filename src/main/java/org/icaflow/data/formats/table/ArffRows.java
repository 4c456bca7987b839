package org.icaflow.data.formats.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.TextLines;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.converters.ArffLoader;

/** A Weka ARFF file as rows, the attributes' names first. Without one named label, the class is so named. */
final class ArffRows implements Rows {
    /** Weka reads the attributes within a relational one by recursion. */
    private static final Pattern RELATIONAL = Pattern.compile("(?i)\\brelational['\"]?[\\s,]*(?:$|%|@)");

    private final Path file;
    private final LineFeed text;
    private final ArffLoader.ArffReader reader;
    private final Instances structure;
    private boolean headerRead;

    /** Hands Weka the decoded text. */
    private static final class LineFeed extends Reader {
        private final TextLines lines;
        private String line = "";
        private int at;
        private long relational;

        LineFeed(TextLines lines) {
            this.lines = lines;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            if (at == line.length()) {
                String next = lines.next();
                if (next == null) {
                    return -1;
                }
                relational += RELATIONAL.matcher(next).results().count();
                if (relational > Limits.NESTING) {
                    throw new IOException("it has more than " + Limits.NESTING + " relational attributes");
                }
                line = next + "\n";
                at = 0;
            }
            int count = Math.min(length, line.length() - at);
            line.getChars(at, at + count, target, offset);
            at += count;
            return count;
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }

    ArffRows(Path file, TextLines lines) {
        this.file = file;
        text = new LineFeed(lines);
        try {
            reader = new ArffLoader.ArffReader(text, 0, false);
            structure = reader.getStructure();
        } catch (IOException | RuntimeException e) {
            throw invalid(e);
        }
    }

    @Override
    public @Nullable List<String> next() {
        if (!headerRead) {
            headerRead = true;
            return header();
        }
        try {
            Instance row = reader.readInstance(structure);
            return row == null
                    ? null
                    : IntStream.range(0, row.numAttributes())
                            .mapToObj(i -> text(row, i))
                            .toList();
        } catch (IOException | RuntimeException e) {
            throw invalid(e);
        }
    }

    private List<String> header() {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < structure.numAttributes(); i++) {
            names.add(TextFiles.trim(structure.attribute(i).name()));
        }
        int last = names.size() - 1;
        boolean named = names.stream().anyMatch(name -> name.equalsIgnoreCase("label"));
        int target = names.stream().map(Headings::key).toList().indexOf("class");
        boolean lastIsClass = structure.attribute(last).isNominal()
                && !Set.of("subject", "file").contains(Headings.key(names.get(last)));
        if (!named && (target >= 0 || lastIsClass)) {
            names.set(target >= 0 ? target : last, "label");
        }
        return names;
    }

    private static String text(Instance row, int index) {
        if (row.isMissing(index)) {
            return "";
        }
        return row.attribute(index).type() == Attribute.NUMERIC
                ? Numerals.plain(row.value(index))
                : TextFiles.trim(row.stringValue(index));
    }

    private BadInputException invalid(Exception cause) {
        if (cause instanceof BadInputException refusal) {
            return refusal;
        }
        // Weka stumbles over some faults without naming them.
        String fault = cause instanceof IOException || cause instanceof IllegalArgumentException
                ? cause.getMessage()
                : "a name or a value is missing or out of place";
        return Refusal.at(file, line(), "is not valid ARFF: " + fault + ". Mend that line.");
    }

    @Override
    public long line() {
        return text.lines.number();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
