package dev.precept.hibernate.annotations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.jpa.hibernate.Finding;
import dev.precept.jpa.hibernate.Findings;
import dev.precept.jpa.hibernate.Flags;
import dev.precept.jpa.hibernate.HibernateAnnotations;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.mapping.DeletionMark;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Transient;
import jakarta.persistence.ValidationMode;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.hibernate.annotations.BatchSize;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.Fetch;
import org.hibernate.annotations.FetchMode;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.IdGeneratorType;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.OptimisticLock;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SQLInsert;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.SortNatural;
import org.hibernate.annotations.TenantId;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"deprecation", "removal"})
class RefusedAnnotationsTest {
    private static final String PACKAGE = "org.hibernate.annotations.";
    private static final String HERE = RefusedAnnotationsTest.class.getName() + "$";

    @IdGeneratorType(org.hibernate.id.IncrementGenerator.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface Counted {}

    @Entity
    @SQLInsert(sql = "call add(?)")
    @SQLDelete(sql = "call drop(?)", callable = true)
    @Filter(name = "nowhere")
    @FilterDef(name = "open")
    @BatchSize(size = 5)
    static class Odd {
        @Id
        @Counted
        long id;

        @ColumnTransformer(read = "a")
        @ColumnTransformer(read = "b")
        String twice;

        @OptimisticLock(excluded = true)
        int views;

        @JdbcTypeCode(SqlTypes.INET)
        String address;

        @JdbcTypeCode(SqlTypes.JSON)
        Part part;

        @Generated(sql = "now()", writable = true)
        Instant seen;

        @Formula("(select 1 from {h-schema}t)")
        int elsewhere;

        @ElementCollection
        @SortNatural
        Set<String> sorted;

        @OneToMany(mappedBy = "odd")
        @OptimisticLock(excluded = false)
        @Filter(
                name = "open",
                condition = "exists (select 1 from t where id = {alias}.id)",
                deduceAliasInjectionPoints = false)
        Set<Tagged> tagged;

        @Transient
        @ColumnTransformer(read = "a")
        String unmapped;
    }

    @Embeddable
    static class Part {
        String name;

        @ManyToOne
        Tagged tagged;
    }

    @Entity
    @SoftDelete
    static class Tagged {
        @Id
        long id;

        @ElementCollection
        @SoftDelete(converter = Flags.YesNo.class)
        Set<String> tags;

        @ManyToOne
        Odd odd;
    }

    @Entity
    @DynamicUpdate
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE)
    static class Tuned {
        @Id
        long id;

        @ManyToOne
        @Fetch(FetchMode.SELECT)
        Tuned other;
    }

    private static PersistenceConfiguration unit(Class<?>... classes) {
        var unit = new PersistenceConfiguration("refused")
                .provider(PreceptPersistenceProvider.class.getName())
                .validationMode(ValidationMode.NONE)
                .property("jakarta.persistence.database-product-name", "H2");
        List.of(classes).forEach(unit::managedClass);
        return unit;
    }

    private static List<Finding> check(ClassFile... files) {
        var findings = new Findings();
        HibernateAnnotations.check(List.of(files), classPath()::findFile, findings);
        return findings.list();
    }

    private static ClassPath classPath() {
        return new ClassPath(RefusedAnnotationsTest.class.getClassLoader(), List.of());
    }

    private static List<Finding> checkOne(String type, Map<String, Object> members) {
        var annotations = new Annotations(List.of(new Annotation(type, members, Annotation.Origin.CLASS_FILE)));
        return check(new ClassFile("a.B", Annotations.NONE, Map.of("c", annotations), Map.of(), "", Map.of("c", "I")));
    }

    @Test
    void theStartAndTheCheckOfClassFilesGiveTheSameOneList() {
        List<Finding> refused = check(
                        classPath().findFile(Odd.class), classPath().findFile(Tagged.class))
                .stream()
                .filter(Finding::refused)
                .toList();

        assertThat(refused)
                .extracting(one -> one.where().replace(HERE, "") + " "
                        + one.what().replace(HERE.replace('$', '.'), "").replace(" is not supported.", ""))
                .containsExactlyInAnyOrder(
                        "Odd @SQLInsert",
                        "Odd @SQLDelete with this callable",
                        "Odd @Filter without a @FilterDef and a condition",
                        "Odd.id @Counted with its @IdGeneratorType",
                        "Odd.twice @ColumnTransformer",
                        "Odd.views @OptimisticLock with this excluded",
                        "Odd.address @JdbcTypeCode with the code 3002",
                        "Odd.part @JdbcTypeCode on an embeddable with an association, a collection, a formula or a tenant",
                        "Odd.seen @Generated with this writable",
                        "Odd.elsewhere @Formula with {h-schema}",
                        "Odd.sorted @SortNatural on a java.util.Set",
                        "Odd.tagged @OptimisticLock on an inverse side",
                        "Odd.tagged @Filter with a subquery and no deduceAliasInjectionPoints",
                        "Tagged.tags @SoftDelete with a converter of your own, for the table of a collection,");
        assertThatThrownBy(unit(Odd.class, Tagged.class)::createEntityManagerFactory)
                .isInstanceOf(PersistenceException.class)
                .hasMessageStartingWith("The unit uses 14 features of Hibernate")
                .hasMessageContainingAll(refused.stream().map(Finding::toString).toArray(String[]::new));
    }

    @Entity
    static class Parcel {
        @Id
        int id;

        @JdbcTypeCode(SqlTypes.VARCHAR)
        Integer weight;

        @JdbcTypeCode(SqlTypes.SMALLINT)
        long count;
    }

    @Converter(autoApply = true)
    public static class Grams implements AttributeConverter<Integer, String> {
        @Override
        public String convertToDatabaseColumn(Integer weight) {
            return weight + " g";
        }

        @Override
        public Integer convertToEntityAttribute(String text) {
            return Integer.valueOf(text.replace(" g", ""));
        }
    }

    @Test
    void aTypeCodeThatDoesNotSuitTheClassIsInTheListUnlessAConverterBridgesThem() {
        String refusal = "Parcel.weight: @JdbcTypeCode with VARCHAR for the class Integer is not supported.";

        assertThat(check(classPath().findFile(Parcel.class)))
                .singleElement()
                .asString()
                .contains(refusal);
        assertThatThrownBy(unit(Parcel.class)::createEntityManagerFactory).hasMessageContaining(refusal);
        assertThat(check(classPath().findFile(Parcel.class), classPath().findFile(Grams.class)))
                .isEmpty();
        try (var factory = unit(Parcel.class, Grams.class).createEntityManagerFactory()) {
            assertThat(factory.getMetamodel().getEntities()).hasSize(1);
        }
    }

    @Entity
    @FilterDef(name = "tenant")
    @FilterDef(name = "restriction")
    static class Rented {
        @Id
        int id;

        @TenantId
        String tenant;
    }

    @Test
    void aFilterCannotHaveTheNameOfOneThatHidesRowsFromFind() {
        assertThatThrownBy(unit(Rented.class)::createEntityManagerFactory)
                .hasMessageContaining("@FilterDef named 'tenant'")
                .hasMessageContaining("@FilterDef named 'restriction'");
    }

    @Entity
    static class Fixed {
        @Id
        int id;

        @DeletionMark
        @Column(updatable = false)
        boolean gone;
    }

    @Test
    void aMarkMustBeUpdatable() {
        assertThatThrownBy(unit(Fixed.class)::createEntityManagerFactory)
                .hasMessageContaining("would lose each removal");
    }

    @Entity
    static class Aged {
        @Id
        int id;

        int year;

        LocalDate born = LocalDate.of(2000, 1, 1);

        @Formula("concat(timestampdiff(year, born, date '2010-01-01'), datediff(month, born, born), convert(id, char),"
                + " count(*) over (order by id rows between unbounded preceding and current row))")
        String age;
    }

    @Test
    void theUnitsAndTypesInAFormulaAreNoColumns() {
        try (EntityManagerFactory factory = unit(Aged.class)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:aged")
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory()) {
            factory.runInTransaction(em -> em.persist(new Aged()));

            factory.runInTransaction(
                    em -> assertThat(em.find(Aged.class, 0).age).isEqualTo("10001"));
        }
    }

    @Test
    void tuningIsAccepted() {
        assertThat(check(classPath().findFile(Tuned.class)))
                .extracting(Finding::what)
                .containsExactly("@DynamicUpdate has no effect.", "@Fetch has no effect.");
    }

    @Test
    void whatIsUnknownOrNeedsHibernateItselfIsRefused() {
        assertThat(List.of(
                        checkOne(PACKAGE + "Future", Map.of()),
                        checkOne(PACKAGE + "TimeZoneStorage", Map.of()),
                        checkOne(PACKAGE + "NaturalId", Map.of("future", true)),
                        checkOne("org.hibernate.envers.Audited", Map.of())))
                .allSatisfy(found -> assertThat(found).singleElement().matches(Finding::refused));
        assertThat(checkOne("org.hibernate.validator.constraints.Length", Map.of()))
                .isEmpty();
    }

    @Test
    void theAnnotationsOfHibernate6AreTranslatedToo() {
        assertThat(checkOne(PACKAGE + "Generated", Map.of("value", "ALWAYS"))).isEmpty();
        assertThat(checkOne(PACKAGE + "Where", Map.of("clause", "a = 1")))
                .extracting(Finding::what)
                .containsExactly("@Where on anything but an entity or a collection is not supported.");
    }

    /** Walks the jar on the class path, or that of another version, which {@code -Dhibernate.jar} names. */
    @Test
    void everyAnnotationOfHibernateIsKnownWithAllItsMembers() throws Exception {
        Path usual = Path.of(Formula.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<ClassFile> all = new ArrayList<>();
        try (var jar = new JarFile(System.getProperty("hibernate.jar", usual.toString()))) {
            for (JarEntry entry : jar.stream().toList()) {
                if (entry.getName().startsWith(PACKAGE.replace('.', '/'))
                        && entry.getName().endsWith(".class")) {
                    byte[] bytes = jar.getInputStream(entry).readAllBytes();
                    // Every annotation implements this interface.
                    if (new String(bytes, StandardCharsets.ISO_8859_1).contains("java/lang/annotation/Annotation")) {
                        all.add(ClassFile.parse(bytes));
                    }
                }
            }
        }
        all.removeIf(file -> !file.annotations().has("java.lang.annotation.Retention"));

        assertThat(all).hasSizeGreaterThan(150).allSatisfy(type -> {
            Map<String, Object> members = new HashMap<>();
            type.methods().keySet().forEach(member -> members.put(member.replaceFirst("\\(.*", ""), "0"));
            assertThat(checkOne(type.className(), members))
                    .noneMatch(finding -> finding.remedy().contains("does not know"));
        });
    }
}
