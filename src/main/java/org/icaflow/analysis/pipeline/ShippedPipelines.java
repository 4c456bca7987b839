package org.icaflow.analysis.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.icaflow.engine.settings.Declarations;

/** The pipelines that {@code extends} finds by name. */
final class ShippedPipelines {
    static final List<String> RECOMMENDED =
            List.of("recommended", "recommended-erp", "recommended-ssvep", "recommended-imagery");

    /** What the place of a value begins with, if it stands in one of them. */
    static final String PLACE = "the shipped pipeline ";

    private ShippedPipelines() {}

    static Optional<String> text(String name) {
        String stem = Declarations.normalised(name).replaceFirst("\\.yaml$", "");
        if (!stem.matches("[a-z0-9-]+")) {
            return Optional.empty();
        }
        try (InputStream in = ShippedPipelines.class.getResourceAsStream("/org/icaflow/pipelines/" + stem + ".yaml")) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
