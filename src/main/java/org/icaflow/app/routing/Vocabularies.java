package org.icaflow.app.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.icaflow.analysis.custom.CustomStage;
import org.icaflow.analysis.custom.CustomStages;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.Supplement;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Stage;

/** Every stage, split and publisher that routes can name. */
public final class Vocabularies {
    private static final List<RouteVocabulary> SHIPPED = List.of(
            RecordingVocabulary.ALL,
            TableVocabulary.ALL,
            ClassificationVocabulary.ALL,
            EffectVocabulary.ALL,
            DecodingVocabulary.ALL,
            IcaVocabulary.ALL,
            TimeVocabulary.ALL);

    private Vocabularies() {}

    public static Catalog catalog() {
        List<Stage<?, ?>> stages = new ArrayList<>();
        List<Fanout> fanouts = new ArrayList<>();
        for (RouteVocabulary toolbox : SHIPPED) {
            stages.addAll(toolbox.stages());
            fanouts.addAll(toolbox.fanouts());
        }
        Map<String, String> code = new HashMap<>();
        for (CustomStage<?, ?> custom : CustomStages.all()) {
            BadInputException.require(
                    stages.stream().noneMatch(stage -> stage.name().equals(custom.name())),
                    "There are two stages named '" + custom.name() + "'. Give yours another name.");
            stages.add(custom);
            code.put(custom.name(), custom.code());
        }
        return new Catalog(stages, code, fanouts, publishers().keySet());
    }

    /** With every supplement. */
    public static Publisher publisher(String name) {
        Publisher publisher = Objects.requireNonNull(publishers().get(name));
        return outputs -> {
            Published published = publisher.publish(outputs);
            for (RouteVocabulary toolbox : SHIPPED) {
                for (Supplement supplement : toolbox.supplements()) {
                    published = supplement.addTo(published, outputs);
                }
            }
            return published;
        };
    }

    private static Map<String, Publisher> publishers() {
        Map<String, Publisher> publishers = new HashMap<>();
        SHIPPED.forEach(toolbox -> publishers.putAll(toolbox.publishers()));
        return publishers;
    }
}
