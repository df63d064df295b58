package org.phonarbor.project.corrections;

import org.phonarbor.message.Messages;
import org.phonarbor.settings.Setting;

/**
 * A change to how a project reads its inputs.
 *
 * @param subject the recording, the utterance, the word, the setting's key or the lost correction
 * @param value the name of the text, the phones, the setting's value or the utterance that gets the correction
 */
public record Fix(Kind kind, String subject, String value) {
    /** What a fix does. */
    public enum Kind {
        PAIR,
        LEAVE_OUT,
        WORD,
        SETTING,
        ATTACH,
        DISCARD
    }

    public static Fix of(Setting<?> setting, Object value) {
        return new Fix(Kind.SETTING, setting.key(), value.toString());
    }

    public static Fix leavingOut(String id) {
        return new Fix(Kind.LEAVE_OUT, id, "");
    }

    public String describe() {
        return Messages.get(Messages.keyOf("fix.made", kind), subject, value);
    }
}
