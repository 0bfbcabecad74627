package dev.precept.jpa.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseClockTest {

    @ParameterizedTest
    @ValueSource(strings = {"Z", "+05:45", "-03:30", "+14:00", "-12:00"})
    void processesWhoseClocksDifferAgreeOnTheInstantOfALocalTime(String offset) {
        Instant server = Instant.parse("2024-10-27T00:59:59.123Z");
        LocalDateTime shown = LocalDateTime.ofInstant(server, ZoneOffset.of(offset));

        for (int skew : new int[] {-420, -1, 0, 1, 420}) {
            assertThat(DatabaseClock.instantOf(shown, server.plusSeconds(skew))).isEqualTo(server);
        }
    }
}
