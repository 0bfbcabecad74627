package dev.precept.cli;

import dev.precept.testing.Baseline;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CommandBaselineTest {

    /** PluginIT holds the Maven plugin's goals and parameters to these. */
    @Test
    void noCommandOptionOrArgumentOfTheReleaseIsGone() throws IOException {
        Baseline.assertKept(
                "commands.txt", CommandReferenceTest.offered(Main.commands()).toList());
    }
}
