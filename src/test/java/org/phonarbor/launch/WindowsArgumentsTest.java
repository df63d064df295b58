package org.phonarbor.launch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowsArgumentsTest {
    @Test
    void lettersThatTheCodePageLostComeBack() {
        String[] damaged = {"correct", "C:\\my ??\\", "--phones", "? i? p", "", "\"?\""};

        assertThat(WindowsArguments.restored(damaged, "correct  \"C:\\my 録音\\\\\" --phones \"ʃ iː p\" \"\" \\\"ŋ\\\""))
                .containsExactly("correct", "C:\\my 録音\\", "--phones", "ʃ iː p", "", "\"ŋ\"");
    }

    @Test
    void argumentsThatJavaHasExpandedStay() {
        String[] expanded = {"import", "é1", "é2"};

        assertThat(WindowsArguments.restored(expanded, "import é*")).containsExactly(expanded);
        assertThat(WindowsArguments.restored(new String[] {"é1"}, "é*")).containsExactly("é1");
    }
}
