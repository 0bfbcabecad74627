package dev.precept.jpa.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.OwnJvm;
import dev.precept.testing.EveryMapping;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The limits and the bounds of caches hold in a JVM with 128 MB of heap, which {@link SmallHeap} runs in. */
class SmallHeapTest {
    @TempDir
    Path folder;

    @Test
    void whatIsPastALimitIsRefusedAndWhatIsWithinOneWorks() throws Exception {
        assertThat(run("limits"))
                .containsExactly(
                        "10,000 alternatives: works",
                        "10,000 criteria alternatives: works",
                        "long query: refused",
                        "dense query: refused",
                        "parentheses: refused",
                        "subqueries: refused",
                        "sum: refused",
                        "joins: refused",
                        "criteria nesting: refused",
                        "criteria repetition: refused",
                        "criteria doubling: refused",
                        "large file: refused",
                        "deep file: refused",
                        "many elements: refused",
                        "many attributes: refused",
                        "entity expansion: refused");
    }

    @Test
    void differentQueriesLeaveTheHeapFlat() throws Exception {
        int queries = Long.getLong("search.seconds", 0) > 0 ? 1_000_000 : 30_000;
        assertThat(run("queries", String.valueOf(queries))).containsExactly("flat");
    }

    private List<String> run(String... arguments) throws IOException, InterruptedException {
        EveryMapping.include(Note.class);
        return OwnJvm.run(folder, 128, SmallHeap.class, arguments);
    }
}
