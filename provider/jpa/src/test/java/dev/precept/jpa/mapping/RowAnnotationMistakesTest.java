package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.type.SqlType;
import dev.precept.mapping.DeleteSql;
import dev.precept.mapping.Formula;
import dev.precept.mapping.GeneratedUuid;
import dev.precept.mapping.OnDelete;
import dev.precept.type.StoredAs;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.util.List;
import org.junit.jupiter.api.Test;

class RowAnnotationMistakesTest {
    @Entity(name = "Wrong")
    static class Wrong {
        @Id
        long id;

        @StoredAs(SqlType.INTEGER)
        String name;

        @OnDelete(ForeignKey.Action.CASCADE)
        String plain;

        @Formula("1")
        @ManyToOne
        Wrong other;
    }

    @Entity(name = "Unchecked")
    @DeleteSql("update Unchecked set note = 'why?' where id = ?")
    static class Unchecked {
        @Id
        long id;

        @Version
        int revision;
    }

    @Entity(name = "Numbered")
    static class Numbered {
        @Id
        @GeneratedUuid
        long id;
    }

    private static List<String> mistakesOf(Class<?> type) {
        return Mapped.mistakes(() -> Mapped.of(type));
    }

    @Test
    void eachMisplacedAnnotationIsNamed() {
        assertThat(mistakesOf(Wrong.class))
                .anyMatch(line -> line.startsWith("Wrong.name: A String cannot be stored as INTEGER."))
                .anyMatch(line -> line.startsWith("Wrong.plain: @OnDelete is for an association"))
                .anyMatch(line -> line.startsWith("Wrong.other: @Formula is for a basic attribute"));
        assertThat(mistakesOf(Numbered.class)).anyMatch(line -> line.contains("cannot hold a generated UUID"));
    }

    @Test
    void theSqlOfADeleteNeedsAParameterForTheVersion() {
        assertThat(mistakesOf(Unchecked.class))
                .containsExactly("Unchecked: Its SQL for deletes has 1 parameter(s), but is given 2."
                        + " Write a ? for each column of the id, and then one for the version.");
    }
}
