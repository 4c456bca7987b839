package org.icaflow.base;

/** Collects the references of a Methods paragraph. */
public interface Bibliography {
    String VAVRECKA_KEY = "Vavrecka et al., 2010";
    String VAVRECKA = "Vavrecka M, Kuzilek J, Lhotska L (2010). Classification of the EEG feature components.";

    /**
     * Lists the work, and gives the words for a sentence: "(Hjorth, 1970)".
     *
     * @param key authors and year, as they stand in the text
     */
    String cite(String key, String reference);
}
