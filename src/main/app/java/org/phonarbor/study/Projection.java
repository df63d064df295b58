package org.phonarbor.study;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.message.Messages;

/**
 * A plane in feature space, onto which frames and Gaussians are projected.
 *
 * @param axes two rows, one for each direction
 */
public record Projection(SimpleMatrix axes, String xName, String yName) {
    private static final int OUTLINE_POINTS = 72;

    /** A place in the plane. */
    public record Point(double x, double y) {}

    /** Two of the vector's own values. */
    public static Projection ofValues(List<String> names, int x, int y) {
        SimpleMatrix axes = new SimpleMatrix(2, names.size());
        axes.set(0, x, 1);
        axes.set(1, y, 1);
        return new Projection(axes, names.get(x), names.get(y));
    }

    /** The two directions in which some frames spread most. With too few frames, the first two values. */
    public static Projection principal(List<Features> frames, List<String> names) {
        int count = frames.stream().mapToInt(Features::frames).sum();
        if (count < 3 || names.size() < 2) {
            return ofValues(names, 0, Math.min(1, names.size() - 1));
        }
        SimpleMatrix data = new SimpleMatrix(frames.stream()
                .flatMap(run -> IntStream.range(0, run.frames())
                        .mapToObj(t -> IntStream.range(0, names.size())
                                .mapToDouble(d -> run.get(t, d))
                                .toArray()))
                .toArray(double[][]::new));
        SimpleMatrix mean = SimpleMatrix.filled(1, count, 1.0 / count).mult(data);
        SimpleMatrix centred = data.minus(SimpleMatrix.ones(count, 1).mult(mean));
        SimpleMatrix scatter = centred.transpose().mult(centred);
        SimpleSVD<SimpleMatrix> directions = scatter.svd();
        IntFunction<String> name = rank -> Messages.get(
                "figure.principal",
                rank + 1,
                directions.getSingleValue(rank) / Math.max(scatter.trace(), Double.MIN_NORMAL));
        return new Projection(directions.getU().cols(0, 2).transpose(), name.apply(0), name.apply(1));
    }

    public Point of(IntToDoubleFunction vector) {
        IntToDoubleFunction along = axis -> IntStream.range(0, axes.getNumCols())
                .mapToDouble(d -> axes.get(axis, d) * vector.applyAsDouble(d))
                .sum();
        return new Point(along.applyAsDouble(0), along.applyAsDouble(1));
    }

    /** The closed outline of a projected Gaussian, so many standard deviations from its mean. */
    public List<Point> ellipse(Gaussian gaussian, double deviations) {
        SimpleMatrix covariance = axes.mult(SimpleMatrix.diag(IntStream.range(0, gaussian.dimension())
                        .mapToDouble(gaussian::variance)
                        .toArray()))
                .mult(axes.transpose());
        // The Cholesky factor of the 2 x 2 covariance maps a circle onto the ellipse.
        double a = Math.sqrt(covariance.get(0, 0));
        double b = covariance.get(0, 1) / a;
        double c = Math.sqrt(Math.max(0, covariance.get(1, 1) - b * b));
        Point centre = of(gaussian::mean);
        return IntStream.rangeClosed(0, OUTLINE_POINTS)
                .mapToDouble(i -> 2 * Math.PI * i / OUTLINE_POINTS)
                .mapToObj(angle -> new Point(
                        centre.x() + deviations * a * Math.cos(angle),
                        centre.y() + deviations * (b * Math.cos(angle) + c * Math.sin(angle))))
                .toList();
    }
}
