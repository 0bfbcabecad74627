package dev.precept.jpa.hibernate;

import dev.precept.jpa.settings.Property;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each of Hibernate's properties is to Precept. Names are written without {@code hibernate.}. */
final class Vocabulary {

    static final String HBM_PROBLEM = "Mappings in hbm.xml are not read.";
    static final String HBM_REMEDY = "Write them as annotations or as orm.xml, and delete the file.";

    /** Those that are one of Precept's under another name. */
    static final Map<String, Property> RENAMED = Map.ofEntries(
            Map.entry("connection.url", Property.JDBC_URL),
            Map.entry("connection.username", Property.JDBC_USER),
            Map.entry("connection.user", Property.JDBC_USER),
            Map.entry("connection.password", Property.JDBC_PASSWORD),
            Map.entry("connection.driver_class", Property.JDBC_DRIVER),
            Map.entry("connection.pool_size", Property.POOL_SIZE),
            Map.entry("hikari.maximumPoolSize", Property.POOL_SIZE),
            Map.entry("c3p0.max_size", Property.POOL_SIZE),
            Map.entry("agroal.maxSize", Property.POOL_SIZE),
            Map.entry("hikari.connectionTimeout", Property.POOL_TIMEOUT),
            Map.entry("default_schema", Property.DEFAULT_SCHEMA),
            Map.entry("default_catalog", Property.DEFAULT_CATALOG),
            Map.entry("jdbc.time_zone", Property.TIME_ZONE),
            Map.entry("cache.region_prefix", Property.CACHE_NAME),
            Map.entry("show_sql", Property.LOG_SQL),
            Map.entry("use_sql_comments", Property.QUERY_SEND_COMMENTS),
            Map.entry("generate_statistics", Property.STATISTICS),
            Map.entry("log_slow_query", Property.LOG_SLOWER_THAN),
            Map.entry("session.events.log.LOG_QUERIES_SLOWER_THAN_MS", Property.LOG_SLOWER_THAN),
            Map.entry("check_nullability", Property.VALIDATION_BEFORE_WRITE),
            Map.entry("globally_quoted_identifiers", Property.MAPPING_DELIMITED_IDENTIFIERS),
            Map.entry("dialect.storage_engine", Property.TABLE_ENGINE),
            Map.entry("hbm2ddl.create_namespaces", Property.CREATE_DATABASE_SCHEMAS),
            Map.entry("query.native.prefer_jdbc_datetime_types", Property.QUERY_JDBC_TIMES),
            Map.entry("jpa.compliance.query", Property.QUERY_STRICT),
            Map.entry("query.jpaql_strict_compliance", Property.QUERY_STRICT));

    /** Those that {@link HibernateSettings} has code for. */
    static final Set<String> INTERPRETED = words("""
            hbm2ddl.auto hbm2ddl.import_files hbm2ddl.skip_default_import_file physical_naming_strategy
            implicit_naming_strategy dialect connection.datasource connection.isolation connection.provider_class
            tenant_identifier_resolver multi_tenant_connection_provider archive.autodetection
            query.immutable_entity_update_query_handling_mode
            cache.use_second_level_cache cache.region.factory_class cache.use_query_cache
            javax.cache.provider javax.cache.cache_manager javax.cache.uri
            """);

    /** Those that change only speed or logging, or tell what Precept finds out by itself. */
    private static final Set<String> NEEDLESS = words("""
            format_sql highlight_sql jdbc.log.warnings jdbc.log.errors session.events.log
            statistics.query_max_size

            order_inserts order_updates jdbc.batch_size jdbc.batch_versioned_data jdbc.fetch_size
            jdbc.use_get_generated_keys jdbc.use_scrollable_resultset jdbc.use_streams_for_binary jdbc.wrap_result_sets
            jdbc.lob.non_contextual_creation default_batch_fetch_size batch_fetch_style max_fetch_depth
            use_subselect_fetch use_outer_join loader.delay_entity_loader_creations

            query.plan_cache_enabled query.plan_cache_max_size query.plan_parameter_metadata_max_size
            query.in_clause_parameter_padding query.fail_on_pagination_over_collection_fetch query.startup_check
            query.hql.portable_integer_division query.conventional_java_constants query.mutation_strategy
            query.insert_strategy criteria.copy_tree criteria.plan_cache_enabled criteria.value_handling_mode
            criteria.literal_handling_mode dialect.native_param_markers

            cache.use_minimal_puts cache.use_structured_entries cache.use_reference_entries cache.query_cache_layout
            cache.auto_evict_collection_cache cache.default_cache_concurrency_strategy cache.keys_factory
            javax.cache.missing_cache_strategy

            connection.autocommit connection.provider_disables_autocommit connection.handling_mode
            connection.release_mode connection.login_timeout boot.allow_jdbc_metadata_access
            temp.use_jdbc_metadata_defaults hikari.minimumIdle hikari.idleTimeout hikari.maxLifetime
            hikari.keepaliveTime hikari.poolName hikari.autoCommit hikari.leakDetectionThreshold
            hikari.validationTimeout hikari.initializationFailTimeout hikari.connectionTestQuery
            hikari.isolateInternalQueries c3p0.min_size c3p0.timeout c3p0.max_statements c3p0.acquire_increment
            c3p0.idle_test_period c3p0.validate agroal.minSize agroal.initialSize agroal.maxLifetime agroal.leakTimeout
            agroal.reapTimeout agroal.validationTimeout agroal.idleValidation agroal.validateOnBorrow
            agroal.acquisitionTimeout agroal.flushOnClose

            hbm2ddl.halt_on_error hbm2ddl.delimiter
            hbm2ddl.jdbc_metadata_extraction_strategy hbm2ddl.extra_physical_table_types
            schema_update.unique_constraint_strategy auto_quote_keyword
            globally_quoted_identifiers_skip_column_definitions id.sequence.increment_size_mismatch_strategy validate_xml

            bytecode.provider bytecode.use_reflection_optimizer enhancer.enableDirtyTracking
            enhancer.enableLazyInitialization enhancer.bytecodeprovider.instance archive.scanner
            jpa.metamodel.population jpa.static_metamodel.population ejb.metamodel.population

            jpa.compliance jpa.compliance.caching jpa.compliance.cascade jpa.compliance.closed jpa.compliance.list
            jpa.compliance.global_id_generators jpa.compliance.load_by_id jpa.compliance.orderby jpa.compliance.proxy
            jpa.compliance.transaction

            transaction.jta.platform transaction.jta.platform_resolver transaction.manager_lookup_class
            transaction.coordinator_class transaction.factory_class jta.allowTransactionAccess
            jta.cacheTransactionManager jta.cacheUserTransaction jta.prefer_user_transaction jta.track_by_thread
            resource.beans.container delay_cdi_access cdi.extensions classLoaders classLoader.tccl_lookup_precedence
            session_factory_name session_factory_name_is_jndi entitymanager_factory_name persistenceUnitName
            current_session_context_class session_factory_jndi_name discard_pc_on_close stats.factory graph_parser_mode

            archive.interpreter cache.query_cache_factory jdbc.batch.builder jdbc.factory_class synonyms
            dialect.mysql.bytes_per_character dialect.mysql.no_backslash_escapes tooling.schema.index_validation
            tooling.schema.unique_key_validation query.pass_procedure_parameter_names
            query.proc.callable_named_params_enabled
            """);

    private static final Map<String, Refusal> REFUSED = new HashMap<>();

    static {
        refuse(
                "enable_lazy_load_no_trans",
                "false",
                "Nothing is loaded once its EntityManager has closed.",
                "Fetch what is needed by a join or an entity graph, or keep the EntityManager open.");
        refuse(
                "allow_update_outside_transaction",
                "false",
                "Nothing is written outside a transaction.",
                "Put those writes into one.");
        refuse(
                "allow_refresh_detached_entity",
                "false",
                "A detached entity cannot be refreshed.",
                "Use find in its place.");
        refuse(
                "event.merge.entity_copy_observer",
                "disallow",
                "Two copies of an entity in one merge must agree.",
                "Remove it if they do: equal copies are always allowed.");
        refuse(
                "create_empty_composites.enabled",
                "false",
                "An embeddable whose columns are all null is null.",
                "Make the empty one in the getter, or in a @PostLoad method.");
        refuse(
                "use_identifier_rollback",
                "false",
                "A removed entity keeps its id.",
                "Clear it in a @PostRemove method.");
        refuse("jpa_callbacks.enabled", "true", "Callbacks always run.", "Remove the callbacks that are not to run.");
        refuse(
                "enhancer.enableAssociationManagement",
                "false",
                "The other side of an association is not set for you.",
                "Set both sides in the entities' methods.");
        refuse(
                "order_by.default_null_ordering",
                "none",
                "Nulls are sorted as the database sorts them.",
                "Write nulls first or nulls last in the queries that depend on it.");
        refuse(
                "mapping.default_list_semantics",
                "bag",
                "A list keeps its order only if it is mapped so.",
                "Add @OrderColumn to those lists.");
        refuse(
                "id.new_generator_mappings id.generator.stored_last_used",
                "true",
                "Generators hand out ids as those of Hibernate 6 do.",
                "Move each sequence or counter past the highest id, and remove this.");
        refuse(
                "id.optimizer.pooled.preferred",
                "pooled",
                "A sequence's value is the top of its block of ids.",
                "Move each sequence past the highest id by its allocationSize, and remove this in Hibernate too.");
        refuse(
                "id.db_structure_naming_strategy",
                "standard",
                "Sequences are named after their tables.",
                "Name them in @SequenceGenerator, or set precept.naming.sequence.");
        refuse(
                "discriminator.force_in_select discriminator.implicit_for_joined"
                        + " discriminator.ignore_explicit_for_joined",
                "false",
                "Discriminators are used as the standard has it.",
                "Declare a @DiscriminatorColumn where there is one, and hide foreign rows by a filter.");
        refuse(
                "timezone.default_storage",
                "default",
                "An OffsetDateTime or ZonedDateTime is stored with its zone where the database can, and else in UTC.",
                "Remove it if the columns hold that. Otherwise give those attributes an AttributeConverter.");
        String converter =
                "Remove it if the columns have those types. Otherwise add an AttributeConverter with autoApply.";
        String types = "Values are stored in the column types that Hibernate has by default.";
        refuse("type.preferred_instant_jdbc_type", "timestamp_utc timestamp_with_timezone", types, converter);
        refuse("type.preferred_duration_jdbc_type", "numeric duration", types, converter);
        refuse("type.preferred_boolean_jdbc_type", "boolean", types, converter);
        refuse("type.preferred_uuid_jdbc_type", "uuid", types, converter);
        refuse("type.preferred_array_jdbc_type", "array", types, converter);
        refuse("type.wrapper_array_handling", "legacy disallow", types, converter);
        refuse(
                "type.prefer_native_enum_types type.prefer_locale_language_tag use_nationalized_character_data",
                "false",
                types,
                converter);
        refuse(
                "type.json_format_mapper type.xml_format_mapper",
                "",
                "Precept has its own JSON mapping, and none for XML.",
                "Map those attributes by an AttributeConverter that calls your mapper.");
        refuse(
                "query.substitutions query.hql.translator query.sqm.translator",
                "",
                "Precept has its own query translator.",
                "Add functions or a rewriter in an Extension.");
        refuse(
                "hbm2ddl.charset_name",
                "utf-8 utf8",
                "Scripts are read and written as UTF-8.",
                "Save them in that encoding.");
        refuse(
                "hbm2ddl.default_constraint_mode",
                "constraint provider_default",
                "Join columns get foreign keys.",
                "Give them @ForeignKey(NO_CONSTRAINT), or set precept.mapping.export=tables.");
        refuse(
                "hbm2ddl.schema-generation.script.append",
                "false",
                "A generated script replaces its file.",
                "Remove it.");
        refuse(
                "hbm2ddl.schema_filter_provider schema_management_tool",
                "",
                "Only Hibernate calls that class.",
                "Set precept.schema.ignore, or give an entity the setting precept.mapping.export.");
        refuse(
                "session_factory.interceptor session_factory.session_scoped_interceptor ejb.interceptor"
                        + " event.listener. ejb.event. session.events.auto session_factory_observer integrator_provider"
                        + " entity_dirtiness_strategy",
                "",
                "Only Hibernate calls that class.",
                "Write it as a PersistenceListener, and register it in an Extension.");
        refuse(
                "session_factory.statement_inspector",
                "",
                "Only Hibernate calls that class.",
                "Have an Extension call UnitSetup.rewriteSql.");
        refuse(
                "metadata_builder_contributor type_contributors",
                "",
                "Only Hibernate calls that class.",
                "Register the functions and types in an Extension.");
        refuse(
                "multiTenancy multi_tenant.",
                "none",
                "Precept has its own tenants.",
                "Have an Extension call UnitSetup.resolveTenants, or for tenants by column use @TenantId.");
        refuse(
                "cfg_xml_file ejb.cfgfile",
                "",
                "hibernate.cfg.xml is not read.",
                "Move its properties and classes into the persistence unit.");
        refuse("hbm_xml_files", "", HBM_PROBLEM, HBM_REMEDY);
        refuse(
                "orm_xml_files loaded_classes ejb.loaded.classes",
                "",
                "The unit's own list is the only one.",
                "List them as <mapping-file> or <class>.");
        refuse("xml_mapping_enabled", "true", "Mapping files are always read.", "Remove those that are not to be.");
        refuse(
                "classcache. collectioncache. ejb.classcache. ejb.collectioncache.",
                "",
                "Entities are not made cacheable by a property.",
                "Annotate the entity with @Cacheable.");
        refuse(
                "envers. integration.envers. audit.",
                "false",
                "Envers writes no history under Precept.",
                "Use the history of precept-behaviors.");
        refuse(
                "search.",
                "false",
                "Hibernate Search indexes nothing under Precept.",
                "Use the search of precept-behaviors, or feed the index from a PersistenceListener.");
        refuse(
                "hikari. c3p0. agroal. proxool.",
                "",
                "Precept's own pool has no such setting.",
                "Make the pool yourself, and pass it as jakarta.persistence.dataSource.");
        refuse(
                "hbm2ddl.import_files_sql_extractor",
                "single-line multi-line "
                        + extractors("org.hibernate.tool.schema.internal.script.", "SqlScriptExtractor")
                        + extractors("org.hibernate.tool.hbm2ddl.", "SqlCommandExtractor"),
                "Only Hibernate calls that class.",
                "End each statement of the scripts with a semicolon, and remove this.");
        refuse(
                "column_ordering_strategy",
                "default",
                "Columns are created in the order of their attributes.",
                "Name the columns in each insert and select of your SQL, and remove this.");
        refuse(
                "query.native.ignore_jdbc_parameters",
                "false",
                "A ? in native SQL is a parameter.",
                "Write ?? for the operator.");
        refuse(
                "query.hql.json_functions_enabled query.hql.xml_functions_enabled",
                "false",
                "Hibernate's functions for JSON and XML are not emulated.",
                "Call the database's own by name, and remove this.");
        refuse(
                "transaction.auto_close_session",
                "false",
                "The end of a transaction closes no EntityManager.",
                "Close it yourself.");
        refuse(
                "transaction.flush_before_completion",
                "true",
                "A commit always flushes.",
                "Load what is not to be written with precept.read-only.");
        refuse(
                "unowned_association_transient_check",
                "false",
                "Precept has its own check of references to new entities.",
                "Remove it.");
        refuse("type.java_time_use_direct_jdbc type.xml_format_mapper.legacy_format", "false", types, converter);
        refuse("transform_hbm_xml.", "false", HBM_PROBLEM, HBM_REMEDY);
        refuse(
                "temporal.",
                "",
                "Hibernate's temporal tables are not written.",
                "Use the history of precept-behaviors.");
        refuse("jndi.", "", "Names are looked up in the default InitialContext.", "Configure that in jndi.properties.");
        refuse(
                "dialect_resolvers dialect.cockroach. dialect.hana. dialect.oracle. dialect.sqlserver. dialect.sybase.",
                "",
                "Precept has no such dialect.",
                "Remove it, or add a DialectProvider.");
        refuse("connection.", "", "It is not passed on to the driver.", "Put it into the JDBC URL.");
    }

    private Vocabulary() {}

    private static String extractors(String packagePrefix, String suffix) {
        return Stream.of("SingleLine", "MultiLine", "MultipleLines")
                .map(kind -> (packagePrefix + kind + suffix + " ").toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
    }

    /**
     * Why a property cannot be followed.
     *
     * @param harmless the values, in small letters, that ask for what Precept does anyway
     */
    record Refusal(Set<String> harmless, String problem, String remedy) {}

    /** A name that ends with a dot stands for all that start with it. */
    private static void refuse(String names, String harmless, String problem, String remedy) {
        for (String name : words(names)) {
            REFUSED.put(name, new Refusal(words(harmless), problem, remedy));
        }
    }

    static Set<String> words(String text) {
        return text.isEmpty() ? Set.of() : Set.of(text.strip().split("\\s+"));
    }

    static boolean isNeedless(String name) {
        // The validator is another product, which works under any provider.
        return NEEDLESS.contains(name) || name.startsWith("validator.") || name.startsWith("query.mutation_strategy.");
    }

    static @Nullable Refusal refusal(String name) {
        Refusal refusal = REFUSED.get(name);
        for (int dot = name.length(); refusal == null && dot > 0; ) {
            dot = name.lastIndexOf('.', dot - 1);
            refusal = REFUSED.get(name.substring(0, dot + 1));
        }
        return refusal;
    }

    static boolean isFollowed(String name) {
        return RENAMED.containsKey(name) || INTERPRETED.contains(name);
    }

    static boolean knows(String name) {
        return isFollowed(name) || isNeedless(name) || refusal(name) != null;
    }

    static List<String> names() {
        List<String> names = new ArrayList<>(RENAMED.keySet());
        names.addAll(INTERPRETED);
        names.addAll(NEEDLESS);
        names.addAll(REFUSED.keySet());
        names.sort(null);
        return names;
    }
}
