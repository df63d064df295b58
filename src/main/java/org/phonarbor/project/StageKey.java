package org.phonarbor.project;

/** A stage under particular settings and inputs. Equal keys have equal results, whichever run made them. */
record StageKey(Stage stage, String fingerprint) {
    String name() {
        return stage.name();
    }

    /** The name under which its result is stored. */
    String fileName() {
        return stage.name() + "." + fingerprint;
    }
}
