package dev.precept.jpa.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class FlightRecorderTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Note.class);

    @Test
    void aRecordingThatStartsLaterGetsTheEventsWithNoSetting(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("recording.jfr");
        try (jdk.jfr.Recording recording = new jdk.jfr.Recording()) {
            recording.start();
            unit.persist(new Note(1, "secret"), new Note(2, "other"));
            assertThatThrownBy(() -> unit.persist(new Note(3, "secret"))).isInstanceOf(PersistenceException.class);
            recording.stop();
            recording.dump(file);
        }

        List<RecordedEvent> events = RecordingFile.readAllEvents(file).stream()
                .filter(event -> Thread.currentThread()
                        .getName()
                        .equals(event.getThread().getJavaName()))
                .toList();
        assertThat(named(events, "Statement"))
                .allSatisfy(event -> {
                    assertThat(event.getString("sql")).startsWith("insert into note");
                    assertThat(event.getString("connection")).isEqualTo("default");
                    assertThat(event.getDuration()).isPositive();
                    assertThat(event.getStackTrace().getFrames())
                            .anyMatch(frame -> frame.getMethod()
                                    .getType()
                                    .getName()
                                    .equals(getClass().getName()));
                    assertThat(event.toString()).doesNotContain("secret");
                })
                .extracting(event -> event.getInt("batchSize"), event -> event.getString("failure"))
                .containsExactly(tuple(2, null), tuple(1, "UNIQUE"));
        assertThat(named(events, "Transaction"))
                .extracting(event -> event.getBoolean("committed"))
                .containsExactly(true, false);
        assertThat(named(events, "ConnectionWait")).hasSize(2);
        assertThat(named(events, "ConnectionUse")).hasSize(2);
    }

    private static List<RecordedEvent> named(List<RecordedEvent> events, String name) {
        return events.stream()
                .filter(event -> event.getEventType().getName().equals("dev.precept." + name))
                .toList();
    }
}
