package org.phonarbor.math;

/** Products of matrices with long rows, in loops that the compiler turns into vector instructions. */
public final class Matrices {
    private Matrices() {}

    /**
     * The product of {@code left} and {@code right}. The sums have a fixed order, so every machine gives the same bits.
     */
    public static float[][] product(float[][] left, float[][] right) {
        float[][] product = new float[left.length][right[0].length];
        for (int row = 0; row < left.length; row++) {
            int k = 0;
            for (; k + 4 <= right.length; k += 4) {
                addFour(product[row], left[row], right, k);
            }
            for (; k < right.length; k++) {
                add(product[row], left[row][k], right[k]);
            }
        }
        return product;
    }

    private static void addFour(float[] sums, float[] weights, float[][] rows, int first) {
        float[] a = rows[first];
        float[] b = rows[first + 1];
        float[] c = rows[first + 2];
        float[] d = rows[first + 3];
        float wa = weights[first];
        float wb = weights[first + 1];
        float wc = weights[first + 2];
        float wd = weights[first + 3];
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
        }
    }

    private static void add(float[] sums, float weight, float[] row) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * row[i];
        }
    }
}
