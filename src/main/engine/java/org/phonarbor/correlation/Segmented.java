package org.phonarbor.correlation;

import java.util.Arrays;
import java.util.List;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Features;

/** An utterance's frames, with the phone that a Viterbi alignment gave each; an empty name where it is not known. */
public record Segmented(Features features, List<String> phones) {
    public static Segmented of(Features features, Alignment alignment) {
        String[] phones = new String[features.frames()];
        Arrays.fill(phones, "");
        for (Alignment.PhoneSpan phone : alignment.phones()) {
            if (!phone.isUnknown()) {
                String phoneClass = PairSums.classOf(phone.triphone().centre());
                Arrays.fill(phones, phone.start(), phone.end(), phoneClass);
            }
        }
        return new Segmented(features, List.of(phones));
    }
}
