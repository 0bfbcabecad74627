package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import dev.precept.type.ArrayColumn;
import dev.precept.type.CustomType;
import dev.precept.type.Gzip;
import dev.precept.type.Json;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** JSON, arrays, compressed text, and a type of your own. */
class ColumnTypesTest extends Recipe {

    record Disk(String model, int gigabytes) {}

    record Address(String text) {}

    @Converter(autoApply = true)
    public static class AddressType implements CustomType<Address, String> {
        @Override
        public ColumnType column() {
            return ColumnType.of(SqlType.VARCHAR).withLength(45).withSpelling("PostgreSQL", "inet");
        }

        @Override
        public String convertToDatabaseColumn(Address address) {
            return address == null ? null : address.text();
        }

        @Override
        public Address convertToEntityAttribute(String text) {
            return text == null ? null : new Address(text);
        }
    }

    @Entity(name = "Machine")
    static class Machine {
        @Id
        long id = 1;

        // begin attributes
        @Json
        List<Disk> disks = new ArrayList<>(List.of(new Disk("fast", 500)));

        int[] ports = {22, 443};

        @ArrayColumn
        Set<String> tags = Set.of("web");

        @Gzip
        String bootLog = "ok\n".repeat(10_000);
        // end attributes

        Address address = new Address("127.0.0.1");
    }

    @BeforeEach
    void install() {
        start(Machine.class, AddressType.class);
        store(new Machine());
    }

    @Test
    void readingWritesNothing() {
        assertThat(sqlOf(em -> assertThat(em.find(Machine.class, 1L))
                        .usingRecursiveComparison()
                        .isEqualTo(new Machine())))
                .hasSize(1);
    }

    @Test
    void aChangeInPlaceIsWritten() {
        factory.runInTransaction(em -> em.find(Machine.class, 1L).disks.add(new Disk("large", 8000)));

        factory.runInTransaction(em -> assertThat(em.find(Machine.class, 1L).disks)
                .extracting(Disk::model)
                .containsExactly("fast", "large"));
    }
}
