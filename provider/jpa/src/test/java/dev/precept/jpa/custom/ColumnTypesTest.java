package dev.precept.jpa.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.type.ArrayColumn;
import dev.precept.type.CustomType;
import dev.precept.type.Gzip;
import dev.precept.type.Json;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** JSON, arrays, compressed and serialized values, and users' own types. */
@OnEveryDatabase
class ColumnTypesTest {
    static final String AWKWARD = "a\"b\\c,{d} NULL '\n\t\u0001 \u00e9\uD83D\uDE00";

    enum Size {
        SMALL,
        LARGE
    }

    record Box<T>(T content, int count) {}

    record Spec(
            String name,
            Size size,
            BigDecimal price,
            Instant made,
            List<Spec> parts,
            Map<Integer, Box<LocalDate>> boxes,
            double ratio) {}

    record Address(String text) {}

    @Converter(autoApply = true)
    public static class AddressType implements CustomType<Address, String> {
        @Override
        public ColumnType column() {
            return ColumnType.of(SqlType.VARCHAR).withLength(45).withSpelling("PostgreSQL", "inet");
        }

        @Override
        public boolean isImmutable() {
            return true;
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

    /** Its values reach the driver as they are. */
    public static class CountType implements CustomType<AtomicInteger, Number> {
        @Override
        public ColumnType column() {
            ColumnType column = ColumnType.of(SqlType.OTHER);
            for (String database : List.of("H2", "SQLite", "PostgreSQL", "MariaDB", "MySQL", "Firebird")) {
                column = column.withSpelling(database, "smallint");
            }
            return column;
        }

        @Override
        public Number convertToDatabaseColumn(AtomicInteger count) {
            return count == null ? null : count.get();
        }

        @Override
        public AtomicInteger convertToEntityAttribute(Number count) {
            return count == null ? null : new AtomicInteger(count.intValue());
        }
    }

    public static class CounterAsJson implements AttributeConverter<int[], String> {
        @Override
        public String convertToDatabaseColumn(int[] counter) {
            return counter == null ? null : "{ \"n\" :   " + counter[0] + " }";
        }

        @Override
        public int[] convertToEntityAttribute(String json) {
            return json == null ? null : new int[] {Integer.parseInt(json.replaceAll("\\D", ""))};
        }
    }

    @Entity(name = "Thing")
    static class Thing {
        @Id
        long id = 1;

        @Version
        int version;

        @Json
        Map<String, Object> extras;

        @Json
        Spec spec;

        @Json
        String raw;

        @Json
        @Convert(converter = CounterAsJson.class)
        int[] counter;

        int[] numbers;
        String[] words;
        double[] ratios;
        boolean[] flags;

        @Column(precision = 30, scale = 4)
        BigDecimal[] prices;

        UUID[] ids;
        Instant[] moments;
        LocalDateTime[] times;

        @ArrayColumn
        List<LocalDate> days;

        @ArrayColumn
        Set<Size> sizes;

        @Gzip
        String essay;

        @Gzip
        byte[] bytes;

        @Gzip
        @Json
        List<String> log;

        @Gzip
        @Lob
        ArrayList<String> serialized;

        Address address;

        @Convert(converter = CountType.class)
        AtomicInteger visits;
    }

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Thing.class, AddressType.class);

    private static Thing full() {
        Thing thing = new Thing();
        thing.extras = new LinkedHashMap<>(Map.of(
                "zz",
                1.5,
                "long key",
                5_000_000_000L,
                AWKWARD,
                new ArrayList<>(Arrays.asList(1, true, null, AWKWARD, Map.of()))));
        Spec part = new Spec(null, null, null, null, null, null, Double.NaN);
        thing.spec = new Spec(
                AWKWARD,
                Size.LARGE,
                new BigDecimal("12345678901234567890.12"),
                Instant.parse("2030-01-02T03:04:05.123456789Z"),
                new ArrayList<>(List.of(part)),
                Map.of(7, new Box<>(LocalDate.of(2030, 1, 2), 3)),
                0.1);
        thing.counter = new int[] {4};
        thing.visits = new AtomicInteger(2);
        thing.numbers = new int[] {1, -2, Integer.MAX_VALUE};
        thing.words = new String[] {AWKWARD, null, "", "null", " "};
        thing.ratios = new double[] {0.1, 1e300, Double.NaN};
        thing.flags = new boolean[] {true, false};
        thing.prices = new BigDecimal[] {new BigDecimal("12345678901234567890.1234")};
        thing.ids = new UUID[] {new UUID(1, 2)};
        thing.moments =
                new Instant[] {Instant.parse("2030-01-02T03:04:00Z"), Instant.parse("2030-01-02T03:04:05.123456Z")};
        thing.times = new LocalDateTime[] {LocalDateTime.of(2030, 1, 2, 3, 4)};
        thing.days = new ArrayList<>();
        thing.sizes = EnumSet.allOf(Size.class);
        thing.essay = AWKWARD.repeat(20_000);
        thing.bytes = new byte[100_000];
        thing.log = new ArrayList<>(List.of("started"));
        thing.serialized = new ArrayList<>(List.of("kept"));
        thing.address = new Address("127.0.0.1");
        return thing;
    }

    private static void assertStored(Thing expected) {
        assertThat(unit.find(Thing.class, 1L))
                .usingRecursiveComparison()
                .ignoringFields("version")
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(expected);
    }

    @Test
    void everyValueComesBackAndTheSchemaIsValid() throws SchemaValidationException {
        unit.persist(full());
        assertStored(full());
        unit.factory().getSchemaManager().validate();
        assertThat(Precept.of(unit.factory()).schema().diff().up().sql()).isEmpty();
        assertThat(Integer.parseInt(unit.sandbox()
                        .column("select octet_length(essay) from Thing")
                        .get(0)))
                .isLessThan(5_000);
    }

    @Test
    void nullIsTheNullOfSql() {
        unit.persist(new Thing());
        assertStored(new Thing());
        assertThat(unit.list(
                        "from Thing t where t.spec is null and t.numbers is null and t.essay is null", Thing.class))
                .hasSize(1);
    }

    @Test
    void readingWritesNothingHoweverTheJsonIsFormatted() {
        Thing thing = full();
        thing.raw = " { \"bb\" : [1.50, 1e2],\n\"a\": null } ";
        unit.persist(thing);
        unit.inTransaction(em -> em.createQuery(
                        "update Thing t set t.extras = '{ \"z\" : 1.50, \"a\":[ 1E2 ] }', t.spec = '{\"ratio\": 2}'")
                .executeUpdate());
        assertThat(unit.sqlOf(() -> unit.inTransaction(em -> {
                    Thing read = em.find(Thing.class, 1L);
                    assertThat(read.extras).containsEntry("z", 1.5);
                    assertThat(read.spec.ratio()).isEqualTo(2);
                    assertThat(read.raw).contains("\"bb\"").doesNotContain("\\");
                })))
                .hasSize(1);
        Thing detached = unit.find(Thing.class, 1L);
        assertThat(unit.sqlOf(() -> unit.inTransaction(em -> em.merge(detached))))
                .hasSize(1);
    }

    @Test
    void aChangeInPlaceIsWrittenAloneAndOnce() {
        unit.persist(full());
        Thing expected = full();
        Map.<String, Consumer<Thing>>of(
                        "extras", thing -> ((List<?>) thing.extras.get(AWKWARD)).remove(0),
                        "spec", thing -> thing.spec.parts().clear(),
                        "visits", thing -> thing.visits.incrementAndGet(),
                        "numbers", thing -> thing.numbers[1] = 9,
                        "days", thing -> thing.days.add(LocalDate.of(2031, 5, 6)),
                        "sizes", thing -> thing.sizes.remove(Size.SMALL),
                        "bytes", thing -> thing.bytes[99] = 1,
                        "log", thing -> thing.log.add("stopped"),
                        "serialized", thing -> thing.serialized.add("more"),
                        "address", thing -> thing.address = new Address("::1"))
                .forEach((column, change) -> {
                    List<String> sql = unit.sqlOf(() -> unit.inTransaction(em -> {
                        change.accept(em.find(Thing.class, 1L));
                        em.flush();
                    }));
                    assertThat(sql)
                            .filteredOn(text -> text.startsWith("update"))
                            .singleElement()
                            .asString()
                            .containsIgnoringCase(column)
                            .containsOnlyOnce(",");
                    change.accept(expected);
                });
        assertStored(expected);
    }

    @Test
    void queriesSelectCompareAndSetThem() {
        unit.persist(full());
        unit.inTransaction(em -> {
            em.createQuery("update Thing t set t.extras = :extras, t.words = :words")
                    .setParameter("extras", Map.of("a", 1))
                    .setParameter("words", new String[] {"x"})
                    .executeUpdate();
            Object[] row = em.createQuery(
                            "select distinct t.extras, t.words from Thing t where t.numbers = :numbers and t.extras = :extras and t.address = :address",
                            Object[].class)
                    .setParameter("numbers", full().numbers)
                    .setParameter("extras", Map.of("a", 1))
                    .setParameter("address", full().address)
                    .getSingleResult();
            assertThat(row).containsExactly(Map.of("a", 1), new String[] {"x"});
            assertThat(em.createQuery("from Thing t where t.extras like '%a%'").getResultList())
                    .hasSize(1);
            assertThat(((Thing) em.createNativeQuery("select * from Thing", Thing.class)
                                    .getSingleResult())
                            .numbers)
                    .isEqualTo(full().numbers);
        });
    }

    @Test
    void theDatabaseSeesItsOwnJsonAndArrays() {
        unit.persist(full());
        String sql = switch (unit.database()) {
            case POSTGRESQL -> "numbers[2] = -2 and extras ->> 'zz' = '1.5' and address << '127.0.0.0/8'";
            case H2 -> "numbers[2] = -2 and extras is json object";
            case FIREBIRD -> "numbers like '[%,-2%]' and extras containing '\"zz\":1.5'";
            default -> "json_extract(numbers, '$[1]') = -2 and json_extract(extras, '$.zz') = 1.5";
        };
        assertThat(unit.sandbox().column("select id from Thing where " + sql)).hasSize(1);
    }

    @Test
    void aValueThatWouldNotComeBackIsRefused() {
        Map<String, Object> circle = new HashMap<>();
        circle.put("self", circle);
        Map.<String, Map<String, Object>>of(
                        "holds itself",
                        circle,
                        "java.time.LocalDate",
                        Map.of("day", LocalDate.EPOCH),
                        "no String",
                        Map.of("inner", Map.of(1, 2)))
                .forEach((message, extras) -> {
                    Thing thing = new Thing();
                    thing.extras = extras;
                    assertThatThrownBy(() -> unit.persist(thing)).hasMessageContainingAll("Thing.extras", message);
                });
    }

    @Test
    void storedJsonThatDoesNotFitIsRefused() {
        unit.persist(new Thing());
        Map.of(
                        "{\"colour\": 1}",
                        "no place for [colour]",
                        "{\"parts\": [{\"size\": \"HUGE\"}]}",
                        "$.parts[*].size is no Size",
                        "[]",
                        "$ is no Spec",
                        "{\"boxes\": {\"1\": {\"count\": 1.5}}}",
                        "is no int")
                .forEach((json, message) -> {
                    unit.inTransaction(em -> em.createQuery("update Thing t set t.spec = '" + json + "'")
                            .executeUpdate());
                    assertThatThrownBy(() -> unit.find(Thing.class, 1L))
                            .isInstanceOf(PersistenceException.class)
                            .hasMessageContainingAll("Thing.spec", message);
                });
    }

    @Test
    void bytesThatAreNotCompressedAreRefused() {
        unit.persist(new Thing());
        unit.inTransaction(em -> em.createNativeQuery("update Thing set essay = ?1")
                .setParameter(1, new byte[] {1, 2, 3})
                .executeUpdate());
        assertThatThrownBy(() -> unit.find(Thing.class, 1L)).hasMessageContainingAll("Thing.essay", "@Gzip");
    }

    @Entity
    static class Wrong {
        @Id
        long id;

        @Json
        List<Thread> threads;

        @Json
        Map<Address, String> byAddress;

        @ArrayColumn
        List<Address> addresses;

        @Gzip
        int number;

        @Json
        @ElementCollection
        List<String> rows;
    }

    @Test
    void wrongMappingsAreReportedTogether() {
        PersistenceConfiguration wrong = new PersistenceConfiguration("wrong")
                .managedClass(Wrong.class)
                .property(
                        PersistenceConfiguration.JDBC_DATASOURCE, unit.sandbox().dataSource());
        assertThatThrownBy(wrong::createEntityManagerFactory)
                .hasMessageContainingAll(
                        "5 mistakes",
                        "java.lang.Thread",
                        "with such keys",
                        "in place of @ArrayColumn",
                        "cannot be compressed",
                        "one column");
    }
}
