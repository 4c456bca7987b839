package org.icaflow.report.methods;

import org.icaflow.base.Bibliography;

/**
 * A work that a methods paragraph can cite.
 *
 * @param key authors and year, as they stand in the text
 */
public record Citation(String key, String reference) {
    public static final Citation FEATURE_COMPONENTS = new Citation(Bibliography.VAVRECKA_KEY, Bibliography.VAVRECKA);
    public static final Citation EFICA = new Citation(
            "Koldovský et al., 2006",
            "Koldovský Z, Tichavský P, Oja E (2006). Efficient variant of algorithm FastICA for independent component"
                    + " analysis attaining the Cramér-Rao lower bound. IEEE Transactions on Neural Networks 17(5).");
    public static final Citation FASTICA = new Citation(
            "Hyvärinen, 1999",
            "Hyvärinen A (1999). Fast and robust fixed-point algorithms for independent component analysis."
                    + " IEEE Transactions on Neural Networks 10(3), 626-634.");
    public static final Citation INFOMAX = new Citation(
            "Lee et al., 1999",
            "Lee T-W, Girolami M, Sejnowski TJ (1999). Independent component analysis using an extended infomax"
                    + " algorithm for mixed subgaussian and supergaussian sources. Neural Computation 11(2), 417-441.");
    public static final Citation JADE = new Citation(
            "Cardoso and Souloumiac, 1993",
            "Cardoso J-F, Souloumiac A (1993). Blind beamforming for non-Gaussian signals. IEE Proceedings F 140(6), 362-370.");
    public static final Citation PICARD = new Citation(
            "Ablin et al., 2018",
            "Ablin P, Cardoso J-F, Gramfort A (2018). Faster independent component analysis by preconditioning with"
                    + " Hessian approximations. IEEE Transactions on Signal Processing 66(15), 4040-4049.");
    public static final Citation ORDER_BY_CLUSTERING = new Citation(
            "Ručkay et al., 2007",
            "Ručkay L, Šťastný J, Sovka P (2007). ICA model order estimation using clustering method. Radioengineering.");
    public static final Citation COLUMN_WISE = new Citation(
            "Yi et al., 2024",
            "Yi Y, Billor N, Ekstrom A, Zheng J (2024). CW_ICA: an efficient dimensionality determination method for"
                    + " independent component analysis. Scientific Reports 14, 143.");
    public static final Citation WINDOW_LENGTH = new Citation(
            "Korats et al., 2012",
            "Korats G, Le Cam S, Ranta R (2012). Impact of window length and decorrelation step on ICA algorithms for"
                    + " EEG blind source separation. SciTePress.");
    public static final Citation PATTERN_RECOGNITION = new Citation(
            "van der Heijden et al., 2004",
            "Van der Heijden F, Duin R, de Ridder D, Tax DMJ (2004). Classification, Parameter Estimation and State"
                    + " Estimation: An Engineering Approach Using MATLAB. Wiley.");

    public static final Citation RIDGE = new Citation(
            "Hoerl and Kennard, 1970",
            "Hoerl AE, Kennard RW (1970). Ridge regression: biased estimation for nonorthogonal problems. Technometrics 12(1), 55-67.");

    public static final Citation CLUSTERS = new Citation(
            "Maris and Oostenveld, 2007",
            "Maris E, Oostenveld R (2007). Nonparametric statistical testing of EEG- and MEG-data. Journal of Neuroscience Methods 164(1), 177-190.");

    public static final Citation PATTERNS = new Citation(
            "Haufe et al., 2014",
            "Haufe S, Meinecke F, Görgen K, Dähne S, Haynes J-D, Blankertz B, Bießmann F (2014). On the interpretation of weight vectors of linear models in multivariate neuroimaging. NeuroImage 87, 96-110.");
}
