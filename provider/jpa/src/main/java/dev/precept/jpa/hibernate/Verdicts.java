package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;

/** The annotations that have no counterpart: those that need none, and those that stop the start. */
final class Verdicts {
    private static final String OWN_OFFSET = "Use an Instant, and keep the offset in an attribute of its own.";

    private Verdicts() {}

    static void addTo(Rules rules) {
        rules.unpack("""
                AnyDiscriminatorValues Checks CollectionTypeRegistrations ColumnTransformers Comments
                CompositeTypeRegistrations ConverterRegistrations EmbeddableInstantiatorRegistrations
                FetchProfileOverrides FetchProfiles FilterDefs FilterJoinTables Filters GenericGenerators
                JavaTypeRegistrations JdbcTypeRegistrations JoinColumnsOrFormulas NamedEntityGraphs NamedNativeQueries
                NamedQueries SQLDeletes SQLInserts SQLUpdates SecondaryRows Tables TypeRegistrations""");
        accepted(rules);
        acceptedInPart(rules);
        refused(rules);
    }

    private static void accepted(Rules rules) {
        rules.accept("BatchSize", "Loading works on sets without it.");
        rules.accept("DynamicUpdate", "Updates name the changed columns without it.");
        rules.accept("SelectBeforeUpdate", "An unchanged entity is never updated.");
        rules.accept("ConcreteProxy", "A proxy always has the real class.");
        rules.accept("LazyGroup", "It only decides which lazy fields load together.");
        rules.accept("NaturalIdCache QueryCacheLayout", "It only tunes a cache.");
        rules.accept("PartitionKey RowId", "Rows are found by their primary key.");
        rules.accept("Synchronize", "A query with SQL of yours in it flushes all changes first.");
        rules.accept("Nationalized", "Text columns take any character that the database's encoding has.");
        rules.accept("Array", "The length of an array column is not limited.");
        rules.accept("FetchProfile FetchProfileOverride", "No standard call enables a profile. Use an entity graph.");
        rules.accept("NaturalIdClass", "findByNaturalId takes the values one by one.");
        rules.accept("processing", "It is for Hibernate's annotation processor alone.");
    }

    /** These are harmless as long as they ask for what happens anyway. */
    private static void acceptedInPart(Rules rules) {
        rules.translate("OptimisticLock", "excluded", Verdicts::optimisticLock);
        only(rules, "OptimisticLocking", "type", "Give the entity a @Version, or none for no check.", "VERSION");
        only(rules, "Source", "value", "Use a number as the version, or the time of the JVM.", "VM");
        rules.translate("TimeZoneStorage", "value", (site, annotation) -> {
            // Without a value it asks for AUTO, which may take a second column.
            if (annotation.textOrEmpty("value").equals("DEFAULT")) {
                site.accept(annotation, "It asks for what happens anyway.");
            } else {
                site.refuse(annotation, "with any value but DEFAULT", OWN_OFFSET);
            }
        });
        only(rules, "ListIndexBase", "value", "Renumber the order column from 0.", "0");
        only(rules, "Polymorphism", "type", "Ask for the class in each query, with type(e).", "IMPLICIT");
        rules.translate("DiscriminatorOptions", "force insert", (site, annotation) -> {
            site.refuseMember(annotation, "force", "Hide rows of unknown classes with @SQLRestriction.", "false");
            site.refuseMember(
                    annotation,
                    "insert",
                    "Let the discriminator be written, and map its attribute as read-only.",
                    "true");
        });
        rules.translate("SecondaryRow", "table owned optional", (site, annotation) -> {
            site.refuseMember(annotation, "owned", "Map that table as an entity of its own.", "true");
            site.refuseMember(annotation, "optional", "Make one of the table's attributes required.", "true");
        });
        rules.translate("Proxy", "lazy proxyClass", (site, annotation) -> {
            site.refuseMember(annotation, "lazy", "Make the associations to this entity EAGER.", "true");
            site.refuseMember(
                    annotation, "proxyClass", "Remove it: a proxy is an instance of the entity's class.", "void");
        });
    }

    /** The version follows every attribute but the inverse side of an association. */
    private static void optimisticLock(Site site, Annotation annotation) {
        boolean inverse = site.association().text("mappedBy") != null;
        if (annotation.flag("excluded", false) == inverse) {
            site.accept(annotation, "The version behaves so without it.");
        } else if (inverse) {
            site.refuse(annotation, "on an inverse side", "Lock the entity with OPTIMISTIC_FORCE_INCREMENT.");
        } else {
            site.refuse(
                    annotation,
                    "with this excluded",
                    "Write such a change by a bulk update, which leaves the version alone.");
        }
    }

    private static void only(Rules rules, String name, String member, String remedy, String harmless) {
        rules.translate(name, member, (site, annotation) -> {
            if (annotation.texts(member).stream().allMatch(harmless::equals)) {
                site.accept(annotation, "It asks for what happens anyway.");
            }
            site.refuseMember(annotation, member, remedy, harmless);
        });
    }

    private static void refused(Rules rules) {
        rules.refuse(
                """
                Any AnyDiscriminator AnyDiscriminatorImplicitValues AnyDiscriminatorValue AnyKeyJavaClass AnyKeyJavaType
                AnyKeyJdbcType AnyKeyJdbcTypeCode ManyToAny""", "Map the type and the id as basic attributes, or give the targets a common entity above them.");
        rules.refuse(
                """
                Type TypeRegistration JavaType JavaTypeRegistration JdbcType JdbcTypeRegistration MapKeyType MapKeyJavaType
                MapKeyJdbcType MapKeyJdbcTypeCode Mutability MapKeyMutability""",
                "Use @Json, @ArrayColumn or @StoredAs of dev.precept.type, an AttributeConverter, or a CustomType.");
        rules.refuse("""
                CompositeType CompositeTypeRegistration MapKeyCompositeType Columns EmbeddableInstantiator
                EmbeddableInstantiatorRegistration Instantiator Struct""", "Use an @Embeddable record or class with a column for each part.");
        rules.refuse("""
                CollectionId CollectionIdJavaClass CollectionIdJavaType CollectionIdJdbcType CollectionIdJdbcTypeCode
                CollectionIdMutability CollectionIdType""", "Map the collection's rows as an entity.");
        rules.refuse(
                "CollectionType CollectionTypeRegistration", "Use a List, a Set or a Map, and wrap it in the getter.");
        rules.refuse(
                "ListIndexJavaType ListIndexJdbcType ListIndexJdbcTypeCode IndexColumn",
                "Use @OrderColumn, with a columnDefinition if need be.");
        rules.refuse("SortComparator", "Make the elements Comparable, or use @OrderBy.");
        rules.refuse("SQLOrder OrderBy", "Use jakarta.persistence.OrderBy, on a @Formula attribute for an expression.");
        rules.refuse("SQLInsert SQLUpdate SQLDeleteAll", "Use a trigger, a listener, or a native query.");
        rules.refuse("SQLSelect HQLSelect Loader", "Use @SQLRestriction, or map a view with dev.precept.mapping.View.");
        rules.refuse("Subselect", "Create a view of that SQL, and map it with dev.precept.mapping.View.");
        rules.refuse("ColumnTransformer", "Use an AttributeConverter, or a @Formula to read and a trigger to write.");
        rules.refuse("JoinFormula JoinColumnOrFormula", "Join on a generated column, or on a column of a view.");
        rules.refuse(
                "DiscriminatorFormula",
                "Add a column that holds the formula's value, and name it in @DiscriminatorColumn.");
        rules.refuse("PropertyRef", "Name the attribute's column as the referencedColumnName of the @JoinColumn.");
        rules.refuse("Parent", "Make the attribute @Transient, and set it in a @PostLoad callback.");
        rules.refuse("Target TargetEmbeddable", "Declare the attribute with the embeddable's own class.");
        rules.refuse(
                "EmbeddedColumnNaming EmbeddedTable", "Give each column its name and table with @AttributeOverride.");
        rules.refuse("TimeZoneColumn", OWN_OFFSET);
        rules.refuse("Collate", "Name the collation in the columnDefinition of @Column.");
        rules.refuse("ConverterRegistration", "Put @Converter(autoApply = true) on the converter.");
        rules.refuse("AttributeAccessor", "Use @Access.");
        rules.refuse("Imported", "Write the full name of the class in queries.");
        rules.refuse(
                "NamedQuery NamedNativeQuery NamedEntityGraph",
                "Use the annotation of this name from jakarta.persistence, with hints.");
        rules.refuse("Table Index ForeignKey", "Use the members of jakarta.persistence's @Table and @JoinColumn.");
        rules.refuse("NativeGenerator", "Choose SEQUENCE or IDENTITY in @GeneratedValue, as the schema has it.");
        rules.refuse("IdGeneratorType", GeneratorRules.OWN_GENERATOR);
        rules.refuse("ValueGenerationType GeneratorType", "Set the value in a @PrePersist or @PreUpdate callback.");
        rules.refuse(
                "AttributeBinderType TypeBinderType Persister", "Change the mapping in an Extension, with onMapping.");
        rules.refuse("Audited Changelog Temporal", "Use @Versioned of precept-behaviors, which has tables of its own.");
        rules.refuse("DialectOverride", "Use the plain annotation, or choose one for each database in an Extension.");
        rules.refuse("ParamDef Parameter SqlFragmentAlias", "It only belongs inside another annotation. Remove it.");
    }
}
