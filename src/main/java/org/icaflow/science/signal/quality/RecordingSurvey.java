package org.icaflow.science.signal.quality;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.PowerSpectrum;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.PreprocessSettings.Crop;
import org.icaflow.science.signal.PreprocessSettings.Reference;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Repair;
import org.icaflow.science.signal.Repair.BadChannel;
import org.icaflow.science.signal.Welch;
import org.jspecify.annotations.Nullable;

/**
 * What a look at a recording's stored samples shows, before anything is done to them.
 *
 * @param spectrum of the median sound channel
 * @param faulty the bad channels, marked or found
 */
@StoredAs("RecordingSurvey")
public record RecordingSurvey(PowerSpectrum spectrum, List<Mains.Peak> peaks, List<BadChannel> faulty) {
    private static final double WINDOW_SECONDS = 4;
    private static final double SECONDS_IN_ALL = 96;
    private static final double HIGHEST_KEPT = 130;

    /** Of the picked channels, within the crop and outside the spans that these markers call bad. */
    public static RecordingSurvey of(
            Recording recording, List<String> channels, @Nullable Crop crop, List<String> badMarkers) {
        List<String> unmarked = channels.stream()
                .filter(name -> !recording.markedBad().contains(name))
                .toList();
        List<String> names = unmarked.isEmpty() ? channels : unmarked;
        double rate = Preparation.slowestRate(recording, names);
        Preparation stored = Preparations.of(
                recording,
                names,
                new PreprocessSettings(crop, Reference.NONE, null, null, Math.max(1, Math.min(rate, 100_000))),
                badMarkers);
        Excerpts excerpts = new Excerpts(recording, stored, WINDOW_SECONDS, SECONDS_IN_ALL);
        if (excerpts.length() < 8) {
            return new RecordingSurvey(new PowerSpectrum(1, new double[0]), List.of(), List.of());
        }
        Welch welch = new Welch(excerpts.length(), stored.rate());
        BadChannelSearch search = new BadChannelSearch(recording.montage(names), welch);
        double[][] sums = new double[names.size()][welch.bins()];
        int[] counts = new int[names.size()];
        double[] density = new double[welch.bins()];
        excerpts.stream().forEach(window -> {
            for (int channel = 0; channel < names.size(); channel++) {
                if (varies(window.row(channel))) {
                    welch.transform(window.row(channel), 0);
                    welch.densities(density);
                    search.measure(channel, density);
                    Vectors.addScaled(sums[channel], 1, density);
                    counts[channel]++;
                }
            }
            search.endWindow();
        });
        List<BadChannel> faulty = unmarked.isEmpty()
                ? List.of()
                : Stream.concat(
                                channels.stream()
                                        .filter(name -> !unmarked.contains(name))
                                        .map(name -> new BadChannel(name, Repair.Cause.MARKED)),
                                search.judge().stream())
                        .toList();
        int[] sound = Indices.where(
                names.size(),
                channel -> counts[channel] > 0
                        && faulty.stream().noneMatch(bad -> bad.name().equals(names.get(channel))));
        List<PowerSpectrum> spectra = Arrays.stream(sound)
                .mapToObj(channel ->
                        new PowerSpectrum(welch.step(), Vectors.scaled(sums[channel], 1.0 / counts[channel])))
                .toList();
        double[] median = new double[(int) Math.min(welch.bins(), HIGHEST_KEPT / welch.step() + 1)];
        double[] across = new double[sound.length];
        for (int bin = 0; bin < median.length; bin++) {
            for (int i = 0; i < across.length; i++) {
                across[i] = spectra.get(i).density()[bin];
            }
            median[bin] = Descriptive.median(across);
        }
        return new RecordingSurvey(
                new PowerSpectrum(welch.step(), median), Mains.peaks(spectra, Indices.pick(counts, sound)), faulty);
    }

    /**
     * The channels to repair in one of several recordings. A repair is a spatial filter, so where the recordings are to be told
     * apart it must be the same in all, unless that would take over a quarter of the channels.
     */
    public List<BadChannel> faultyAmong(List<RecordingSurvey> together, int channels) {
        List<String> own = faulty.stream().map(BadChannel::name).toList();
        List<String> all = together.stream()
                .flatMap(one -> one.faulty.stream())
                .map(BadChannel::name)
                .distinct()
                .toList();
        return 4 * all.size() > channels
                ? faulty
                : Stream.concat(
                                faulty.stream(),
                                all.stream()
                                        .filter(name -> !own.contains(name))
                                        .map(name -> new BadChannel(name, Repair.Cause.ELSEWHERE)))
                        .toList();
    }

    /** Whether most samples are there, and not all the same. A missing one takes the value before it. */
    private static boolean varies(double[] samples) {
        double last = Double.NaN;
        for (int i = 0; i < samples.length && !Double.isFinite(last); i++) {
            last = samples[i];
        }
        double first = last;
        int missing = 0;
        boolean varies = false;
        for (int i = 0; i < samples.length; i++) {
            if (Double.isFinite(samples[i])) {
                last = samples[i];
                varies |= last != first;
            } else {
                samples[i] = last;
                missing++;
            }
        }
        return varies && 2 * missing < samples.length;
    }
}
