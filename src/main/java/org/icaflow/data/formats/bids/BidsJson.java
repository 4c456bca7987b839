package org.icaflow.data.formats.bids;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.TextFiles;

/** The JSON sidecars of BIDS. */
final class BidsJson {
    private static final JsonFactory JSON = new JsonFactory();

    private BidsJson() {}

    /**
     * The fields that hold one value, as "EpochLength" or "onset/Units", from the first file that has each. A file that
     * cannot be read gives a warning, since a study can do without it.
     */
    static Map<String, String> merged(List<Path> files, Consumer<String> warn) {
        Map<String, String> fields = new HashMap<>();
        for (Path file : files) {
            try (JsonParser parser = JSON.createParser(TextFiles.read(file))) {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    if (token.isScalarValue()
                            && parser.getParsingContext().inObject()
                            && parser.getParsingContext().getNestingDepth() <= 2) {
                        fields.putIfAbsent(
                                parser.getParsingContext()
                                        .pathAsPointer()
                                        .toString()
                                        .substring(1),
                                parser.getText());
                    }
                }
            } catch (IOException | BadInputException e) {
                warn.accept(
                        file
                                + ": is missing or is not valid JSON, so what it says of epochs, units or coordinates is lost. Fetch or repair it.");
            }
        }
        return fields;
    }
}
