/** Where the classes differ, and whether anything but the EEG does: a statistic for every feature, cluster tests, the
 * classifier's pattern, and the test of confounds. Every test counts people, recordings or events, and never segments. */
package org.icaflow.science.effects;
