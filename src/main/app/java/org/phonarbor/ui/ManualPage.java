package org.phonarbor.ui;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.phonarbor.ui.controls.Ui;

/** Turns a page of the manual from Markdown into controls. */
record ManualPage(Consumer<String> follow) {
    private static final double IMAGE_WIDTH = 800;

    Node read(String page) {
        try (InputStream in = requireNonNull(resource(page)).openStream()) {
            Parser parser = Parser.builder()
                    .extensions(List.of(TablesExtension.create()))
                    .build();
            VBox blocks = blocksOf(parser.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8)));
            blocks.getStyleClass().add("manual");
            return blocks;
        } catch (IOException unexpected) {
            throw new UncheckedIOException(unexpected);
        }
    }

    private static @Nullable URL resource(String name) {
        return ManualPage.class.getResource("/org/phonarbor/manual/" + name);
    }

    private VBox blocksOf(org.commonmark.node.Node parent) {
        return new VBox(10, childrenOf(parent).map(this::blockOf).toArray(Node[]::new));
    }

    private Node blockOf(org.commonmark.node.Node block) {
        if (block instanceof Heading heading) {
            Label title = Ui.paragraph(textOf(heading), heading.getLevel() == 1 ? Styles.TITLE_2 : Styles.TITLE_4);
            String words = textOf(heading).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} -]", "");
            title.setId("heading-" + words.replace(' ', '-'));
            return title;
        }
        if (block instanceof FencedCodeBlock code) {
            return Ui.paragraph(code.getLiteral().stripTrailing(), "example");
        }
        if (block instanceof ListBlock list) {
            GridPane items = new GridPane(8, 4);
            childrenOf(list).forEach(item -> {
                String bullet = list instanceof OrderedList ? items.getRowCount() + 1 + "." : "•";
                addRow(items, List.of(Ui.caption(bullet, items), blocksOf(item)));
            });
            return items;
        }
        if (block instanceof TableBlock table) {
            GridPane cells = new GridPane(16, 6);
            childrenOf(table).flatMap(ManualPage::childrenOf).forEach(row -> {
                String style = cells.getRowCount() == 0 ? Styles.TEXT_BOLD : "";
                addRow(cells, childrenOf(row).map(cell -> cellOf(cell, style)).toList());
            });
            cells.getStyleClass().add("panel");
            return cells;
        }
        return flowOf(block, "");
    }

    private static void addRow(GridPane grid, List<? extends Node> cells) {
        cells.forEach(cell -> GridPane.setValignment(cell, VPos.TOP));
        grid.addRow(grid.getRowCount(), cells.toArray(Node[]::new));
    }

    private TextFlow cellOf(org.commonmark.node.Node cell, String style) {
        TextFlow text = flowOf(cell, style);
        text.setMinWidth(Math.min(140, 8.0 * textOf(cell).length()));
        return text;
    }

    private TextFlow flowOf(org.commonmark.node.Node block, String style) {
        return new TextFlow(childrenOf(block).map(part -> inlineOf(part, style)).toArray(Node[]::new));
    }

    private Node inlineOf(org.commonmark.node.Node part, String style) {
        if (part instanceof org.commonmark.node.Image image && resource(image.getDestination()) != null) {
            return new ImageView(new Image(
                    requireNonNull(resource(image.getDestination())).toExternalForm(), IMAGE_WIDTH, 0, true, true));
        }
        Text text = new Text(textOf(part));
        String own = part instanceof Code ? "code" : part instanceof StrongEmphasis ? Styles.TEXT_BOLD : style;
        text.getStyleClass().addAll("text", own);
        // Files outside the manual, and addresses, are not followed.
        if (part instanceof Link link && link.getDestination().matches("([\\w-]+\\.md)?(#.*)?")) {
            text.getStyleClass().add("link");
            text.setOnMouseClicked(event -> follow.accept(link.getDestination()));
        }
        return text;
    }

    private static String textOf(org.commonmark.node.Node node) {
        if (node instanceof org.commonmark.node.Text text) {
            return text.getLiteral();
        }
        if (node instanceof Code code) {
            return code.getLiteral();
        }
        return node instanceof SoftLineBreak
                ? " "
                : childrenOf(node).map(ManualPage::textOf).collect(Collectors.joining());
    }

    private static Stream<org.commonmark.node.Node> childrenOf(org.commonmark.node.Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, org.commonmark.node.Node::getNext);
    }
}
