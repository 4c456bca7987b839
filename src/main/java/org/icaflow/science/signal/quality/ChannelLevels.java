package org.icaflow.science.signal.quality;

import org.icaflow.base.StoredAs;

/**
 * One channel's stored samples, measured second by second. A figure that could not be measured is NaN.
 *
 * @param offset the mean, in microvolts
 * @param amplitude the root mean square in microvolts, without each second's trend and mains, and without flat seconds
 * @param usualAmplitude the same for the median second
 * @param flat the share of seconds in which it is constant
 * @param clipped the share of samples that stay at its highest or lowest value, outside flat seconds
 * @param mains the share of the median second's variance that lies at the mains frequency
 * @param mainsFrequency 50 or 60, whichever is stronger
 */
@StoredAs("ChannelLevels")
public record ChannelLevels(
        String channel,
        double offset,
        double amplitude,
        double usualAmplitude,
        double flat,
        double clipped,
        double mains,
        int mainsFrequency) {}
