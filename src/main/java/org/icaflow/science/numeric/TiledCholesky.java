package org.icaflow.science.numeric;

import static org.icaflow.science.numeric.Panels.WIDTH;

import java.util.Arrays;

/**
 * The steps of {@link Cholesky} for a large matrix, as products of tiles on all threads. A panel of columns is a column
 * of tiles, so nothing is copied on the way.
 */
final class TiledCholesky {
    private static final int TILE = WIDTH * WIDTH;

    /** So many panels of right-hand sides share each pass over the factor, and so many rows of tiles each pass over a panel. */
    private static final int AT_ONCE = 4;

    private final int size;
    private final int tiles;

    /** The factor U negated, since the kernel only adds: above the diagonal as it is, and below it transposed. */
    private final double[][] panels;

    /** Of each tile on U's diagonal, and of its transpose. */
    private final double[][] inverses;

    private final double[][] transposedInverses;

    /** Reads the upper triangle, of a matrix to be factored or of a factor. */
    private TiledCholesky(double[][] upper) {
        size = upper.length;
        tiles = (size + WIDTH - 1) / WIDTH;
        panels = new double[tiles][];
        inverses = new double[tiles][];
        transposedInverses = new double[tiles][];
        Parallel.forEach(tiles, panel -> {
            panels[panel] = pack(upper, panel, Math.min(size, (panel + 1) * WIDTH));
            Vectors.scale(panels[panel], -1);
        });
    }

    static TiledCholesky ofFactor(double[][] upper) {
        TiledCholesky tiled = new TiledCholesky(upper);
        Parallel.forEach(tiled.tiles, panel -> {
            tiled.invertTile(panel, tiled.diagonalTile(panel));
            for (int above = 0; above < panel; above++) {
                transpose(tiled.panels[panel], above * TILE, tiled.panels[above], panel * TILE);
            }
        });
        return tiled;
    }

    /** Overwrites the matrix with its factor, unless it is singular. */
    static boolean factor(double[][] matrix) {
        TiledCholesky tiled = new TiledCholesky(matrix);
        for (int start = 0; start < tiled.tiles; start += AT_ONCE) {
            int first = start;
            int end = Math.min(tiled.tiles, first + AT_ONCE);
            for (int panel = first; panel < end; panel++) {
                tiled.forward(tiled.panels[panel], 0, first, panel);
                if (!tiled.factorTile(panel, matrix)) {
                    return false;
                }
            }
            Parallel.forEach(tiled.tiles - end, later -> tiled.forward(tiled.panels[end + later], 0, first, end));
        }
        Parallel.forEach(tiled.tiles, panel -> {
            Vectors.scale(tiled.panels[panel], -1);
            unpack(tiled.panels[panel], matrix, panel);
        });
        return true;
    }

    private boolean factorTile(int panel, double[][] matrix) {
        Panels.addTile(panels[panel], panels[panel], 0, panel * WIDTH, panels[panel], panel * WIDTH);
        double[][] tile = diagonalTile(panel);
        double[] variances = new double[tile.length];
        Arrays.setAll(variances, i -> matrix[panel * WIDTH + i][panel * WIDTH + i]);
        if (!Cholesky.factorByRows(tile, variances)) {
            return false;
        }
        for (int i = 0; i < tile.length; i++) {
            System.arraycopy(Vectors.scaled(tile[i], -1), 0, panels[panel], panel * TILE + i * WIDTH, tile.length);
        }
        invertTile(panel, tile);
        return true;
    }

    private double[][] diagonalTile(int panel) {
        double[][] tile = new double[Math.min(WIDTH, size - panel * WIDTH)][];
        for (int i = 0; i < tile.length; i++) {
            int from = panel * TILE + i * WIDTH;
            tile[i] = Vectors.scaled(Arrays.copyOfRange(panels[panel], from, from + tile.length), -1);
        }
        return tile;
    }

    private void invertTile(int panel, double[][] factor) {
        inverses[panel] = new double[TILE];
        transposedInverses[panel] = new double[TILE];
        Matrix rows = Matrix.identity(factor.length).mapRows(new Cholesky(factor)::whiten);
        for (int i = 0; i < factor.length; i++) {
            System.arraycopy(rows.row(i), 0, inverses[panel], i * WIDTH, factor.length);
        }
        transpose(inverses[panel], 0, transposedInverses[panel], 0);
    }

    /** Some tiles of U'^-1 times a panel, whose tiles are zero before one and done up to the first of these. */
    private void forward(double[] panel, int nonZero, int first, int end) {
        for (int tile = first; tile < end; tile++) {
            substitute(panel, tile, nonZero, tile, inverses[tile]);
        }
    }

    private void substitute(double[] panel, int tile, int from, int to, double[] inverse) {
        Panels.addTile(panels[tile], panel, from * WIDTH, to * WIDTH, panel, tile * WIDTH);
        double[] rest = Arrays.copyOfRange(panel, tile * TILE, (tile + 1) * TILE);
        Arrays.fill(panel, tile * TILE, (tile + 1) * TILE, 0);
        Panels.addTile(inverse, rest, 0, WIDTH, panel, tile * WIDTH);
    }

    /**
     * @param lower whether the right-hand sides are zero above the diagonal, and are wanted only from there down
     * @param whole false stops halfway, at U'^-1 times them
     */
    void solveInPlace(Matrix right, boolean lower, boolean whole) {
        int count = (right.columns() + WIDTH - 1) / WIDTH;
        Parallel.forEach((count + AT_ONCE - 1) / AT_ONCE, task -> {
            int first = task * AT_ONCE;
            int top = lower ? first : 0;
            double[][] own = new double[Math.min(AT_ONCE, count - first)][];
            Arrays.setAll(own, i -> pack(right.values(), first + i, size));
            for (int tile = top; tile < tiles; tile++) {
                for (double[] panel : own) {
                    forward(panel, top, tile, tile + 1);
                }
            }
            for (int tile = tiles - 1; whole && tile >= top; tile--) {
                for (double[] panel : own) {
                    substitute(panel, tile, tile + 1, tiles, transposedInverses[tile]);
                }
            }
            for (int i = 0; i < own.length; i++) {
                unpack(own[i], right.values(), first + i);
            }
        });
    }

    private double[] pack(double[][] rows, int panel, int count) {
        double[] packed = new double[tiles * TILE];
        for (int row = 0; row < count; row++) {
            System.arraycopy(
                    rows[row], panel * WIDTH, packed, row * WIDTH, Math.min(WIDTH, rows[row].length - panel * WIDTH));
        }
        return packed;
    }

    private static void unpack(double[] packed, double[][] rows, int panel) {
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(
                    packed, row * WIDTH, rows[row], panel * WIDTH, Math.min(WIDTH, rows[row].length - panel * WIDTH));
        }
    }

    private static void transpose(double[] source, int from, double[] target, int to) {
        for (int i = 0; i < TILE; i++) {
            target[to + i] = source[from + i % WIDTH * WIDTH + i / WIDTH];
        }
    }
}
