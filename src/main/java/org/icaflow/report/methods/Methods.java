package org.icaflow.report.methods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.icaflow.base.Bibliography;

/** A methods paragraph, put together sentence by sentence, and the works that it cites. */
public final class Methods implements Bibliography {
    private final List<String> sentences = new ArrayList<>();
    private final List<Citation> cited = new ArrayList<>();
    private String ending = "";

    /** Adds whole sentences, with their full stops. */
    public Methods say(String sentence) {
        if (!sentence.isEmpty()) {
            sentences.add(sentence);
        }
        return this;
    }

    /** Sets the sentence that ends the paragraph, whatever is said later. */
    public Methods endWith(String sentence) {
        ending = sentence;
        return this;
    }

    /** Lists the work among the references, and gives the words for a sentence: "(Hyvärinen, 1999)". */
    public String cite(Citation work) {
        if (!cited.contains(work)) {
            cited.add(work);
        }
        return "(" + work.key() + ")";
    }

    @Override
    public String cite(String key, String reference) {
        return cite(new Citation(key, reference));
    }

    /** Likewise, for a work that the sentence names: "Hyvärinen (1999)". */
    public String citeInText(Citation work) {
        cite(work);
        return work.key().replaceFirst(", (\\d{4})$", " ($1)");
    }

    public String text() {
        return (String.join(" ", sentences) + " " + ending).strip();
    }

    /** In alphabetical order. */
    public List<Citation> references() {
        return cited.stream().sorted(Comparator.comparing(Citation::reference)).toList();
    }
}
