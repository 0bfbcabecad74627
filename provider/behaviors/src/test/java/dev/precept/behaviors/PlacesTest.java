package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class PlacesTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Town.class, Buoy.class);

    private static final GeoPoint PARIS = new GeoPoint(48.8566, 2.3522);
    private static final GeoPoint LONDON = new GeoPoint(51.5074, -0.1278);

    @Entity
    @Geographical
    static class Town {
        @Id
        int id;

        Double latitude;
        Double longitude;

        Town() {}

        Town(int id, Double latitude, Double longitude) {
            this.id = id;
            this.latitude = latitude;
            this.longitude = longitude;
        }

        GeoPoint point() {
            return new GeoPoint(latitude, longitude);
        }
    }

    @Entity
    @Geographical(latitude = "fix.north", longitude = "fix.east")
    static class Buoy {
        @Id
        int id;

        @Embedded
        Fix fix;
    }

    @Embeddable
    record Fix(@Column(precision = 9, scale = 6) BigDecimal north, float east) {}

    @Test
    void measuresAlikeInJavaAndInJpql() {
        unit.persist(
                new Town(1, PARIS.latitude(), PARIS.longitude()),
                new Town(2, LONDON.latitude(), LONDON.longitude()),
                new Town(3, null, null));
        double kilometres = PARIS.distanceTo(LONDON, DistanceUnit.KILOMETERS);
        assertThat(kilometres).isBetween(343.5, 343.6);
        assertThat(PARIS.distanceTo(LONDON, DistanceUnit.MILES)).isBetween(213.4, 213.5);
        for (String distance : List.of(
                "distance_km(a, b)",
                "distance_km(a, 51.5074, -0.1278)",
                "1.609344 * distance_miles(48.8566, 2.3522, b.latitude, b.longitude)")) {
            assertThat(unit.list(
                                    "select " + distance + " from Town a, Town b where a.id = 1 and b.id = 2",
                                    Double.class)
                            .get(0))
                    .isBetween(kilometres - 1e-6, kilometres + 1e-6);
        }
        assertThat(unit.list("select distance_km(t, -48.8566, -177.6478) from Town t where t.id = 1", Double.class)
                        .get(0))
                .isBetween(20015.0, 20015.2);
        assertThat(unit.list("select distance_km(t, 0, 0) from Town t where t.id = 3", Double.class))
                .containsOnlyNulls();
        assertThat(unit.list("select t.id from Town t where within_miles(t, 48.8566, 2.3522, 213)", Integer.class))
                .containsOnly(1);
        assertThat(unit.list("select t.id from Town t where within_miles(t, 48.8566, 2.3522, 214)", Integer.class))
                .containsOnly(1, 2);
    }

    @Test
    void findsWhatJavaFindsAtThePolesAndTheDateLine() {
        Random random = new Random(3);
        List<GeoPoint> centers = List.of(
                new GeoPoint(90, 0),
                new GeoPoint(-90, 77),
                new GeoPoint(89.5, 170),
                new GeoPoint(85, -20),
                new GeoPoint(0.5, 180),
                new GeoPoint(-17, -179.9),
                new GeoPoint(65, 179),
                PARIS);
        List<Town> towns = new ArrayList<>();
        for (GeoPoint center : centers) {
            towns.add(new Town(towns.size(), center.latitude(), center.longitude()));
            for (int i = 0; i < 30; i++) {
                double north = center.latitude() - Math.copySign(1, center.latitude()) * random.nextDouble(6);
                double east = center.longitude() + random.nextGaussian() * (Math.abs(north) > 80 ? 120 : 4);
                towns.add(new Town(towns.size(), north, Math.IEEEremainder(east, 360)));
            }
        }
        unit.persist(towns.toArray());
        unit.inTransaction(em -> {
            Places<Town> places = Places.of(em, Town.class);
            for (GeoPoint center : centers) {
                ToDoubleFunction<Town> distance = town -> center.distanceTo(town.point(), DistanceUnit.KILOMETERS);
                List<Town> sorted = towns.stream()
                        .sorted(Comparator.comparingDouble(distance))
                        .toList();
                for (double radius : new double[] {0, 90, 400, 700, 12_000, 30_000}) {
                    assertThat(ids(places.within(center, radius, DistanceUnit.KILOMETERS)))
                            .as("%s km around %s", radius, center)
                            .isEqualTo(ids(sorted.stream()
                                    .filter(town -> distance.applyAsDouble(town) <= radius)
                                    .toList()));
                }
                assertThat(ids(places.nearest(center, 7))).isEqualTo(ids(sorted.subList(0, 7)));
            }
            assertThat(ids(places.where("e.id < ?", 1).nearest(new GeoPoint(-90, 0), 2)))
                    .containsExactly(0);
        });
    }

    private static List<Integer> ids(List<Town> towns) {
        return towns.stream().map(town -> town.id).toList();
    }

    @Test
    void takesOtherNumbersInAnEmbeddable() {
        Buoy buoy = new Buoy();
        buoy.fix = new Fix(new BigDecimal("10.5"), -179.75f);
        unit.persist(buoy);
        unit.inTransaction(em -> {
            Places<Buoy> places = Places.of(em, Buoy.class);
            assertThat(places.pointOf(buoy)).contains(new GeoPoint(10.5, -179.75));
            assertThat(places.within(new GeoPoint(10.5, 179.75), 34, DistanceUnit.MILES))
                    .hasSize(1);
            assertThat(places.within(new GeoPoint(10.5, 179.75), 33, DistanceUnit.MILES))
                    .isEmpty();
        });
    }

    @Test
    void usesTheIndex() throws Exception {
        unit.persist(IntStream.range(0, 2000)
                .mapToObj(id -> new Town(id, id / 25.0, id % 170.0))
                .toArray());
        unit.sqlOf(em -> Places.of(em, Town.class).within(PARIS, 10, DistanceUnit.KILOMETERS));
        var sent = unit.sandbox().executions().get(0);
        String sql = sent.sql();
        for (Object value : sent.parameters().get(0)) {
            sql = sql.replaceFirst("\\?", String.valueOf(value));
        }
        // H2, SQLite, PostgreSQL, MariaDB, MySQL and Firebird each have their words for it.
        assertThat(planOf(sql))
                .containsPattern(
                        "/\\* [^*]*LATITUDE >=|USING (COVERING )?INDEX|Index Cond|, range, |ndex range scan|T1 INDEX \\(");
    }

    private static String planOf(String sql) throws Exception {
        TestDatabase database = unit.sandbox().database();
        if (database != TestDatabase.FIREBIRD) {
            String explain = database == TestDatabase.SQLITE ? "explain query plan " : "explain ";
            return unit.sandbox().rows(explain + sql).toString();
        }
        // It has no statement for that, and its driver is not among this module's dependencies.
        Class<?> own = Class.forName("org.firebirdsql.jdbc.FirebirdPreparedStatement");
        try (Connection connection = unit.sandbox().dataSource().getConnection();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            return (String) own.getMethod("getExecutionPlan").invoke(statement.unwrap(own));
        }
    }

    @Test
    void refusesWhatIsNotOnTheEarth() {
        assertThatThrownBy(() -> unit.persist(new Town(1, 0.0, 190.0)))
                .hasStackTraceContaining("no place at latitude 0.0 and longitude 190.0");
        assertThatThrownBy(() -> unit.inTransaction(em -> Precept.of(em).upsert(new Town(1, 91.0, 0.0))))
                .hasStackTraceContaining("Cannot upsert a Town. There is no place at latitude 91.0");
        assertThatThrownBy(() -> new GeoPoint(Double.NaN, 0)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(
                        () -> unit.inTransaction(em -> Places.of(em, Town.class).within(PARIS, -1, DistanceUnit.MILES)))
                .hasMessageContaining("radius");
    }
}
