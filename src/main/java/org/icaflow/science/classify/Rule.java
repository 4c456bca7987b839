package org.icaflow.science.classify;

import java.util.List;
import org.icaflow.base.Aliased;

/** The classifiers of our own. */
public enum Rule implements Aliased {
    LINEAR("linear discriminant analysis"),
    QUADRATIC("quadratic discriminant analysis"),
    NAIVE_BAYES("naive Bayes on 10 bins"),
    RIDGE("a ridge classifier");

    private final String title;

    Rule(String title) {
        this.title = title;
    }

    @Override
    public List<String> aliases() {
        return switch (this) {
            case LINEAR -> List.of("lda");
            case QUADRATIC -> List.of("qda");
            default -> List.of();
        };
    }

    String title() {
        return title;
    }
}
