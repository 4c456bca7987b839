package org.icaflow.report.methods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.icaflow.base.Bibliography;

/** The Methods of a report, put together sentence by sentence, and the works that they cite. */
public final class Methods implements Bibliography {
    private final Map<Topic, String> paragraphs = new EnumMap<>(Topic.class);
    private final List<Citation> cited = new ArrayList<>();
    private Topic topic = Topic.DATA;

    /** The paragraphs, in their order. */
    public enum Topic {
        DATA("Data"),
        PREPROCESSING("Preprocessing"),
        ANALYSIS("Analysis"),
        MODEL("Features and model"),
        VALIDATION("Validation"),
        EFFECTS("Effects and confounds");

        private final String title;

        Topic(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** What is said from now on goes into this paragraph. */
    public Methods about(Topic next) {
        topic = next;
        return this;
    }

    /** Adds whole sentences, with their full stops. */
    public Methods say(String sentence) {
        if (!sentence.isEmpty()) {
            paragraphs.merge(topic, sentence, (earlier, later) -> earlier + " " + later);
        }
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

    /** Those about which something was said. */
    public Map<Topic, String> paragraphs() {
        return Collections.unmodifiableMap(paragraphs);
    }

    /** In alphabetical order. */
    public List<Citation> references() {
        return cited.stream().sorted(Comparator.comparing(Citation::reference)).toList();
    }
}
