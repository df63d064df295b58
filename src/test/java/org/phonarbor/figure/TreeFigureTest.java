package org.phonarbor.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.RandomTriphones;
import org.phonarbor.tying.Criterion;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.TreeNode;

class TreeFigureTest {
    @Property(tries = 15, seed = "1")
    void noTwoNodesOverlapAndEachParentStandsBetweenItsChildren(@ForAll long seed, @ForAll boolean whole) {
        Forest forest = RandomTriphones.make(new Random(seed), 10, 200, 4, 60_000)
                .grow(Criterion.GAIN, 20, true, new Workers(1));
        TreeFigure figure = new TreeFigure(forest.trees().get(0), 40, whole, TreeFigure.Highlights.NONE);
        List<Rectangle2D> boxes = figure.nodes().stream().map(figure::boundsOf).toList();
        assertThat(boxes)
                .hasSizeGreaterThan(2)
                .allMatch(box -> boxes.stream().filter(box::intersects).count() == 1)
                .allMatch(new java.awt.Rectangle(figure.preferredSize())::contains);
        for (TreeNode node : figure.nodes()) {
            Rectangle2D box = figure.boundsOf(node);
            assertThat(figure.nodeAt(box.getCenterX(), box.getCenterY())).contains(node);
            node.split()
                    .filter(split -> figure.nodes().contains(split.yes()))
                    .ifPresent(split -> assertThat(box.getCenterY())
                            .isCloseTo(
                                    (figure.boundsOf(split.yes()).getCenterY()
                                                    + figure.boundsOf(split.no())
                                                            .getCenterY())
                                            / 2,
                                    within(1e-9)));
        }
    }
}
