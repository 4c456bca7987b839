package org.icaflow.data.formats.bids;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.TextFiles;

/** The JSON sidecars of BIDS. */
final class BidsJson {
    private static final JsonFactory JSON = new JsonFactory();

    private BidsJson() {}

    /** The top-level fields that hold one value. A file that cannot be read gives a warning, since a study can do without it. */
    static Map<String, String> fields(Path file, Consumer<String> warn) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser parser = JSON.createParser(TextFiles.read(file))) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                JsonToken value = parser.nextToken();
                if (value != null && value.isScalarValue()) {
                    fields.put(name, parser.getText());
                }
                parser.skipChildren();
            }
        } catch (IOException | BadInputException e) {
            warn.accept(
                    file
                            + ": is missing or is not valid JSON, so what it says of epochs or coordinates may be lost. Fetch or repair it.");
        }
        return fields;
    }
}
