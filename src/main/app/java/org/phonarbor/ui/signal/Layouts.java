package org.phonarbor.ui.signal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.StringProperty;
import org.phonarbor.figure.SignalStyle;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.state.Appearance;

/** The two layouts of the Signal view. Each keeps its own lanes, heights and ranges from run to run. */
final class Layouts {
    private static final ObjectMapper JSON =
            new ObjectMapper().setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE);

    final ObjectProperty<Layout> chosen;

    private final Map<Layout, StringProperty> stored = new EnumMap<>(Layout.class);

    enum Layout {
        ANNOTATE,
        FEATURES
    }

    Layouts(ObjectProperty<SignalStyle> style, Appearance appearance) {
        StringProperty name = appearance.remembered("signal.layout");
        chosen = new SimpleObjectProperty<>(
                name.get().equals(Layout.FEATURES.name()) ? Layout.FEATURES : Layout.ANNOTATE);
        Arrays.stream(Layout.values())
                .forEach(layout -> stored.put(layout, appearance.remembered("signal." + Messages.idOf(layout))));
        chosen.subscribe(layout -> {
            name.set(layout.name());
            style.set(read().orElse(usual()));
        });
        style.subscribe((before, after) -> requireNonNull(stored.get(chosen.get()))
                .set(JSON.valueToTree(after).toString()));
    }

    SignalStyle usual() {
        return chosen.get() == Layout.ANNOTATE ? SignalStyle.ANNOTATING : SignalStyle.DEFAULT;
    }

    private Optional<SignalStyle> read() {
        try {
            return Optional.ofNullable(JSON.readValue(
                            requireNonNull(stored.get(chosen.get())).get(), SignalStyle.class))
                    .filter(style -> style.overlay().isValid());
        } catch (JsonProcessingException missingOrDamaged) {
            return Optional.empty();
        }
    }
}
