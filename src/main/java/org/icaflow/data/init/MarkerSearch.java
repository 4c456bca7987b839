package org.icaflow.data.init;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.icaflow.data.formats.bids.EventTable;

/**
 * Classes among a study's usual markers, or else in another column.
 *
 * @param previews opened with the column that holds them
 */
record MarkerSearch(List<RecordingPreview> previews, ClassMarkers markers) {
    private static final int COLUMNS_TRIED = 12;
    private static final int RECORDINGS_TRIED = 3;
    private static final Pattern LIKELY = Pattern.compile("(?i)type|condition|class|categor|label");

    static MarkerSearch none(List<RecordingPreview> previews) {
        return new MarkerSearch(previews, ClassMarkers.NONE);
    }

    static MarkerSearch in(List<RecordingPreview> previews) {
        ClassMarkers usual = ClassMarkers.of(previews);
        if (usual.found() || previews.get(0).hints().events() != null) {
            return new MarkerSearch(previews, usual);
        }
        List<RecordingPreview> few = previews.subList(0, Math.min(RECORDINGS_TRIED, previews.size()));
        List<String> columns = previews.get(0).markerColumns().stream()
                .sorted(Comparator.comparingInt(column -> column.equals(EventTable.VALUE)
                        ? 0
                        : LIKELY.matcher(column).find() ? 1 : 2))
                .limit(COLUMNS_TRIED)
                .toList();
        for (String column : columns) {
            ClassMarkers markers = ClassMarkers.of(with(column, few));
            List<RecordingPreview> all = markers.found() ? with(column, previews) : List.of();
            if (all.size() == previews.size() && ClassMarkers.of(all).found()) {
                return new MarkerSearch(all, ClassMarkers.of(all));
            }
        }
        return new MarkerSearch(previews, usual);
    }

    private static List<RecordingPreview> with(String column, List<RecordingPreview> previews) {
        return FolderSurvey.preview(
                previews.stream()
                        .map(preview -> new FolderSurvey.Candidate(
                                preview.file(), preview.hints().withEvents(column)))
                        .toList(),
                warning -> {});
    }
}
