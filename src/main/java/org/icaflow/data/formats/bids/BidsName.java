package org.icaflow.data.formats.bids;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Spellings;

/**
 * A BIDS file name, such as sub-01_task-rest_eeg.edf.
 *
 * @param entities such as sub: 01
 * @param suffix such as eeg
 */
public record BidsName(Map<String, String> entities, String suffix) {
    public static BidsName of(Path file) {
        Map<String, String> entities = new LinkedHashMap<>();
        String[] parts = FileNames.stem(file).split("_", -1);
        for (String part : parts) {
            int dash = part.indexOf('-');
            if (dash > 0) {
                entities.put(part.substring(0, dash), part.substring(dash + 1));
            }
        }
        return new BidsName(entities, parts[parts.length - 1]);
    }

    /** The entity's value, or an empty text. */
    public String get(String entity) {
        return entities.getOrDefault(entity, "");
    }

    /** The inheritance principle: a sidecar applies to every file whose name has all of its entities. */
    boolean appliesTo(BidsName recording) {
        // The space of electrodes.tsv says how positions were measured, and no recording has one.
        return entities.entrySet().stream()
                .allMatch(entity -> entity.getKey().equals("space")
                        || entity.getValue().equals(recording.get(entity.getKey()))
                        || (entity.getKey().equals("run")
                                && Spellings.unpadded(entity.getValue())
                                        .equals(Spellings.unpadded(recording.get("run")))));
    }
}
