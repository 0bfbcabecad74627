package dev.precept.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.hibernate.Finding;
import dev.precept.jpa.hibernate.Findings;
import dev.precept.jpa.hibernate.HibernateHints;
import dev.precept.jpa.hibernate.HibernateSettings;
import dev.precept.jpa.hibernate.HibernateUse;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.jpa.AvailableHints;
import org.junit.jupiter.api.Test;

/** Walks the names that Hibernate's own jar declares. Each must be followed, accepted, or refused for a reason. */
class VocabularyTest {
    private static List<String> namesIn(Class<?>... holders) throws IllegalAccessException {
        List<String> names = new ArrayList<>();
        for (Class<?> holder : holders) {
            for (Field field : holder.getFields()) {
                if (field.get(null) instanceof String name && HibernateUse.isProperty(name)) {
                    names.add(
                            field.getName().endsWith("PREFIX") && !HibernateSettings.knows(name)
                                    ? name + ".any"
                                    : name);
                }
            }
        }
        return names;
    }

    @Test
    void everySettingIsClassed() throws IllegalAccessException {
        var findings = new Findings();
        List<String> names = namesIn(AvailableSettings.class);

        names.forEach(name -> HibernateSettings.check(Map.of(name, "true"), place -> place, findings));

        assertThat(names).hasSizeGreaterThan(200);
        assertThat(findings.list())
                .filteredOn(one -> one.what().contains("does not know"))
                .extracting(Finding::where)
                .isEmpty();
    }

    @Test
    void everyHintIsClassed() throws IllegalAccessException {
        var findings = new Findings();
        List<String> names = namesIn(AvailableHints.class);

        names.forEach(name -> HibernateHints.check(name, name, null, findings));

        assertThat(names).hasSizeGreaterThan(20);
        assertThat(findings.list())
                .filteredOn(one -> one.what().contains("is not known"))
                .extracting(Finding::where)
                .isEmpty();
    }

    @Test
    void whatChangesHowScriptsAreReadIsRefused() {
        var findings = new Findings();

        HibernateSettings.check(
                Map.of(
                        "hibernate.hbm2ddl.import_files_sql_extractor",
                        "com.shop.Splitter",
                        "hibernate.column_ordering_strategy",
                        "legacy"),
                place -> place,
                findings);
        HibernateSettings.check(
                Map.of(
                        "hibernate.hbm2ddl.import_files_sql_extractor",
                        "org.hibernate.tool.schema.internal.script.MultiLineSqlScriptExtractor"),
                place -> place,
                findings);

        assertThat(findings.list())
                .hasSize(3)
                .filteredOn(Finding::refused)
                .extracting(Finding::where)
                .containsExactlyInAnyOrder(
                        "hibernate.hbm2ddl.import_files_sql_extractor", "hibernate.column_ordering_strategy");
    }
}
