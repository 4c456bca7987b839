package org.icaflow.data.formats.fif;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.science.signal.Event;
import org.jspecify.annotations.Nullable;

/** The three places in which MNE keeps events: lists of samples and codes, annotations, and the metadata of epochs. */
final class FifEvents {
    /** Its sample counts from the start of the acquisition, which may lie before the first stored sample. */
    record Listed(double sample, String label) {}

    /** The value of data.events that asks for the codes in place of their names. */
    static final String CODES = "value";

    private static final int EVENTS_BLOCK = 361;
    private static final int ANNOTATIONS_BLOCK = 3810;
    private static final int METADATA_BLOCK = 3811;
    private static final int DESCRIPTION = 206;
    private static final int EVENT_LIST = 3561;
    private static final int ONSETS = 3568;
    private static final int ENDS = 3569;

    private FifEvents() {}

    static boolean areIn(FifFile fif) {
        return fif.root().first(EVENTS_BLOCK) != null || fif.root().first(ANNOTATIONS_BLOCK) != null;
    }

    /** The list within a block. Each event is labelled with the name of its code, if it has one and names are wanted. */
    static List<Listed> listed(FifFile fif, FifFile.Block within, boolean named) throws IOException {
        FifFile.Block block = within.first(EVENTS_BLOCK);
        if (block == null) {
            return List.of();
        }
        Map<String, String> names = new HashMap<>();
        for (String pair : fif.text(block.tag(DESCRIPTION)).split(";", Limits.EVENTS)) {
            int colon = pair.lastIndexOf(':');
            if (named && colon > 0) {
                names.put(pair.substring(colon + 1), pair.substring(0, colon));
            }
        }
        double[] triples = fif.numbers(block.tag(EVENT_LIST));
        List<Listed> events = new ArrayList<>();
        for (int i = 0; i + 2 < triples.length; i += 3) {
            if (!Double.isFinite(triples[i])) {
                throw fif.damaged("event " + (i / 3 + 1) + " has no time");
            }
            String code = Numerals.plain(triples[i + 2]);
            events.add(new Listed(triples[i], names.getOrDefault(code, code)));
        }
        return events;
    }

    /** With the onsets that are stored. */
    static List<Event> annotations(FifFile fif) throws IOException {
        FifFile.Block block = fif.root().first(ANNOTATIONS_BLOCK);
        if (block == null) {
            return List.of();
        }
        double[] onsets = fif.numbers(block.tag(ONSETS));
        double[] ends = fif.numbers(block.tag(ENDS));
        List<String> labels = fif.names(block.tag(DESCRIPTION));
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < onsets.length; i++) {
            if (ends.length != onsets.length
                    || labels.size() != onsets.length
                    || !Double.isFinite(ends[i] - onsets[i])) {
                throw fif.damaged("the times and texts of its annotations do not agree");
            }
            double onset = Numbers.written(onsets[i]);
            events.add(new Event(onset, Math.max(0, Numbers.written(ends[i]) - onset), labels.get(i)));
        }
        return events;
    }

    /** What the annotations count from, in seconds from 1970; or NaN. */
    static double origin(FifFile fif) throws IOException {
        FifFile.Block block = fif.root().first(ANNOTATIONS_BLOCK);
        return block == null ? Double.NaN : FifInfo.date(fif, block.tag(FifInfo.MEASUREMENT_DATE));
    }

    /** A column of the epochs' metadata, which is a JSON list with an object for each epoch. A missing cell is empty. */
    static List<String> metadata(FifFile fif, FifFile.Block epochs, String column) throws IOException {
        FifFile.@Nullable Block block = epochs.first(METADATA_BLOCK);
        Set<String> columns = new LinkedHashSet<>(List.of(CODES));
        List<String> cells = new ArrayList<>();
        try (JsonParser json = new JsonFactory().createParser(block == null ? "" : fif.text(block.tag(DESCRIPTION)))) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT) {
                    Limits.requireEvents(fif.path(), cells.size() + 1);
                    cells.add("");
                } else if (token == JsonToken.FIELD_NAME) {
                    String name = json.currentName();
                    columns.add(name);
                    JsonToken value = json.nextToken();
                    if (name.equals(column) && value.isScalarValue() && value != JsonToken.VALUE_NULL) {
                        cells.set(cells.size() - 1, json.getText());
                    }
                    json.skipChildren();
                }
            }
        }
        if (!columns.contains(column)) {
            throw Refusal.of(
                    fif.path(),
                    "its epochs have no column " + Refusal.quote(column) + ". Set data.events to one of "
                            + Refusal.some(columns.stream().map(Refusal::quote).toList()) + ", or remove it.");
        }
        return cells;
    }
}
