package org.phonarbor.feature;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.phonarbor.math.Matrices;

/**
 * A multilayer perceptron: affine layers, with a rectifier after each that is hidden. Its values are laid out with one
 * row for each unit and one column for each frame.
 *
 * @param layers for each, the weights of each unit, and then its bias
 * @param hidden how many of the first layers have a rectifier
 */
public record Perceptron(List<float[][]> layers, int hidden) {
    /** Reads the counts of layers and of hidden layers, and then each layer's rows, columns and weights. */
    static Perceptron read(DataInputStream in) throws IOException {
        List<float[][]> layers = new ArrayList<>();
        int count = in.readInt();
        int hidden = in.readInt();
        while (layers.size() < count) {
            float[][] weights = new float[in.readInt()][in.readInt()];
            for (float[] unit : weights) {
                ByteBuffer.wrap(in.readNBytes(Float.BYTES * unit.length))
                        .asFloatBuffer()
                        .get(unit);
            }
            layers.add(weights);
        }
        return new Perceptron(layers, hidden);
    }

    public float[][] apply(float[][] inputs) {
        float[][] values = inputs;
        for (int layer = 0; layer < layers.size(); layer++) {
            values = through(layer, values);
        }
        return values;
    }

    public float[][] through(int layer, float[][] inputs) {
        float[][] outputs = Matrices.product(layers.get(layer), withOnes(inputs));
        for (int unit = 0; unit < outputs.length && layer < hidden; unit++) {
            float[] row = outputs[unit];
            for (int t = 0; t < row.length; t++) {
                row[t] = Math.max(0, row[t]);
            }
        }
        return outputs;
    }

    /** With a last row of ones, for the biases. */
    public static float[][] withOnes(float[][] rows) {
        float[][] extended = Arrays.copyOf(rows, rows.length + 1);
        extended[rows.length] = new float[rows[0].length];
        Arrays.fill(extended[rows.length], 1);
        return extended;
    }
}
