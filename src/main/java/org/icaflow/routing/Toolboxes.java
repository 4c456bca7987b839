package org.icaflow.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.icaflow.base.BadInputException;
import org.icaflow.custom.CustomStage;
import org.icaflow.custom.CustomStages;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Stage;
import org.icaflow.publish.Published;
import org.icaflow.publish.Publisher;
import org.icaflow.publish.Supplement;

/** Every stage, split and publisher that routes can name. */
public final class Toolboxes {
    private static final List<Toolbox> SHIPPED = List.of(
            RecordingTools.ALL,
            TableTools.ALL,
            ClassificationTools.ALL,
            EffectTools.ALL,
            DecodingTools.ALL,
            IcaTools.ALL);

    private Toolboxes() {}

    public static Catalog catalog() {
        List<Stage<?, ?>> stages = new ArrayList<>();
        List<Fanout> fanouts = new ArrayList<>();
        for (Toolbox toolbox : SHIPPED) {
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
            for (Toolbox toolbox : SHIPPED) {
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
