package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Blob;
import java.sql.Clob;
import java.time.YearMonth;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How {@code query} reads and shows the values whose classes cannot do that themselves. */
class QueryValuesTest {
    @TempDir
    Path folder;

    @Embeddable
    record Room(String wing, int number) {}

    static class MonthConverter implements AttributeConverter<YearMonth, String> {
        @Override
        public String convertToDatabaseColumn(YearMonth month) {
            return month.toString();
        }

        @Override
        public YearMonth convertToEntityAttribute(String text) {
            return YearMonth.parse(text);
        }
    }

    @Entity(name = "Stay")
    static class Stay {
        @Id
        int id;

        Date booked;
        Calendar arrival;
        TimeZone home;
        Currency money;
        int[] nights;
        Blob photo;
        Clob notes;
        Room room;

        @Convert(converter = MonthConverter.class)
        YearMonth billed;
    }

    @BeforeEach
    void fill() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("META-INF")).resolve("persistence.xml"),
                "<persistence xmlns='https://jakarta.ee/xml/ns/persistence' version='3.2'><persistence-unit name='inn'><class>"
                        + Stay.class.getName() + "</class></persistence-unit></persistence>");
        Path rows = Files.writeString(folder.resolve("rows.yaml"), """
                Stay:
                  - {id: 1, booked: 2024-01-31, arrival: 2024-02-01 14:00, home: Europe/Paris, money: EUR, nights: [1, 2],
                     photo: AAH/, notes: Quiet, room: {wing: A, number: 7}, billed: 2024-02}
                """);
        run("schema", "create", "--force").succeeds();
        run("fixtures", "load", rows.toString()).succeeds();
    }

    private Run run(String... words) {
        return Run.of(
                Map.of("PRECEPT_URL", "jdbc:h2:" + folder.resolve("db")),
                Stream.concat(Stream.of(words), Stream.of("-cp", folder.toString()))
                        .toList());
    }

    @Test
    void showsThem() {
        assertThat(run("query", "from Stay").succeeds().out().replaceAll(" +", " "))
                .contains("1 2024-01-31T00:00:00 2024-02-01T14:00:00 Europe/Paris EUR [1, 2] 0001ff Quiet A 7 2024-02");
    }

    @Test
    void readsThemAsFixturesDo() {
        for (String pair : List.of("booked=2024-01-31", "arrival=2024-02-01 14:00", "money=EUR", "billed=2024-02")) {
            String query = "select s.room from Stay s where s.%1$s = :%1$s".formatted(pair.split("=")[0]);
            assertThat(run("query", query, "--param", pair).succeeds().out()).contains("wing=A", "number=7");
        }
        assertThat(run("query", "from Stay where booked > :day", "--param", "day=soon")
                        .exits(2)
                        .err())
                .contains("The parameter :day: 'soon' is no date and time");
        assertThat(run("query", "from Stay where room = :room", "--param", "room=A")
                        .exits(2)
                        .err())
                .contains("Compare its attributes one by one");
    }
}
