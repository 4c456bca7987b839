package org.icaflow.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A methods paragraph, put together sentence by sentence, and the works that it cites. */
public final class Methods {
    private final List<String> sentences = new ArrayList<>();
    private final List<Citation> cited = new ArrayList<>();

    /** Adds whole sentences, with their full stops. */
    public Methods say(String sentence) {
        sentences.add(sentence);
        return this;
    }

    /** Lists the work among the references, and gives the words for a sentence: "(Hyvärinen, 1999)". */
    public String cite(Citation work) {
        if (!cited.contains(work)) {
            cited.add(work);
        }
        return "(" + work.key() + ")";
    }

    /** Likewise, for a work that the sentence names: "Hyvärinen (1999)". */
    public String citeInText(Citation work) {
        cite(work);
        return work.key().replaceFirst(", (\\d{4})$", " ($1)");
    }

    public String text() {
        return String.join(" ", sentences);
    }

    /** In alphabetical order. */
    public List<Citation> references() {
        return cited.stream().sorted(Comparator.comparing(Citation::reference)).toList();
    }
}
