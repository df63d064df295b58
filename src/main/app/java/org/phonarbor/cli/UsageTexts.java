package org.phonarbor.cli;

import java.util.ListResourceBundle;
import java.util.ResourceBundle;

/** The texts of the help, with straight apostrophes: picocli would break a line after a curly one. */
final class UsageTexts extends ListResourceBundle {
    @Override
    protected Object[][] getContents() {
        ResourceBundle texts = ResourceBundle.getBundle("org.phonarbor.messages.usage");
        return texts.keySet().stream()
                .map(key -> new Object[] {key, texts.getString(key).replace('’', '\'')})
                .toArray(Object[][]::new);
    }
}
