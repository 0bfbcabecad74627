package dev.precept.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import jakarta.persistence.Entity;
import jakarta.persistence.PersistenceConfiguration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The application is compiled against stand-ins for Hibernate's types, which the tool never sees. */
class SwitchCheckTest {
    private static final String SOURCES = """
            package org.hibernate; public interface Session { Object enableFilter(String name); void clear(); }
            ---
            package org.hibernate.usertype; public interface UserType<T> {}
            ---
            package org.hibernate.proxy; public interface HibernateProxy {}
            ---
            package org.hibernate.exception; public class ConstraintViolationException extends RuntimeException {}
            ---
            package org.hibernate.annotations; public @interface Type { Class<?> value(); }
            ---
            package org.hibernate.annotations; public @interface BatchSize { int size(); }
            ---
            package org.hibernate.annotations; public @interface IdGeneratorType { Class<?> value(); }
            ---
            package org.hibernate.validator.constraints; public @interface Length { int max(); }
            ---
            package javax.persistence; public @interface Entity {}
            ---
            package org.frame; public @interface Handles { Class<?> value(); }
            ---
            package org.frame; public @interface QueryHints { jakarta.persistence.QueryHint[] value(); }
            ---
            package org.extras;
            @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
            @org.hibernate.annotations.IdGeneratorType(Object.class) public @interface ShortId {}
            ---
            package org.extras; public class Support { org.hibernate.Session session; }
            ---
            package com.shop.model;
            import jakarta.persistence.*;
            @Entity
            @org.hibernate.annotations.BatchSize(size = 20)
            @NamedQuery(name = "open", query = "select p from Purchase p",
                hints = @QueryHint(name = "org.hibernate.fetchProfile", value = "all"))
            public class Purchase {
                @Id @org.extras.ShortId long id;
                @org.hibernate.annotations.Type(MoneyType.class) String total;
                @org.hibernate.validator.constraints.Length(max = 9) String note;
                static { if (true) throw new IllegalStateException("It must not be run."); }
            }
            ---
            package com.shop.model; public class MoneyType implements org.hibernate.usertype.UserType<String> {}
            ---
            package com.shop.web;
            import org.hibernate.exception.ConstraintViolationException;
            public class Orders {
                void open(jakarta.persistence.EntityManager em) {
                    em.unwrap(org.hibernate.Session.class).enableFilter("open");
                }
                boolean isProxy(Object other) {
                    return other instanceof org.hibernate.proxy.HibernateProxy;
                }
                @org.frame.Handles(ConstraintViolationException.class) void refuse() {}
                @org.frame.QueryHints(@jakarta.persistence.QueryHint(name = "org.hibernate.lockMode", value = "write"))
                void lock() {}
            }
            ---
            package com.shop.web;
            public class Setup {
                void fill(java.util.Map<String, Object> all, jakarta.persistence.Query query) {
                    all.put("hibernate.enable_lazy_load_no_trans", true);
                    all.put("hibernate.use_identifier_rollback", false);
                    all.put("hibernate.jdbc.batchsize", 50);
                    all.put("hibernate.hbm2ddl.auto", System.getProperty("action"));
                    all.putAll(java.util.Map.of("hibernate.dialect", "com.shop.Own", "hibernate.show_sql", "true"));
                    query.setHint("org.hibernate.readOnly", true).setHint("org.hibernate.callable", true);
                    all.put("logger", "org.hibernate.SQL");
                    System.out.println("hibernate.is.a.word");
                }
            }
            ---
            package net.plain; @jakarta.persistence.Entity @org.hibernate.annotations.BatchSize(size = 9)
            public class Note { @jakarta.persistence.Id long id; }
            ---
            package net.old; @javax.persistence.Entity public class Legacy {}
            ---
            package net.clock; @jakarta.persistence.Entity public class Shift { java.util.Calendar opens; }
            ---
            package net.times; @jakarta.persistence.Entity public class Kiosk {
                java.time.OffsetTime opens; java.util.Calendar built;
                static java.time.OffsetTime usual; transient java.util.Calendar seen;
            }
            ---
            package net.chosen; public class Choice {
                Object all = java.util.Map.of("precept.times-as-hibernate", "true");
            }
            """;

    @TempDir
    static Path compiled;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() throws Exception {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-cp",
                Path.of(Entity.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI())
                        .toString()));
        for (String source : SOURCES.split("---\n", -1)) {
            String name = source.replaceFirst("(?s)package (.*?);.*?(class|interface) (\\w+).*", "$1.$3");
            arguments.add(write(compiled, name.replace('.', '/') + ".java", source.getBytes(UTF_8))
                    .toString());
        }
        var messages = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(exit).as(messages.toString(UTF_8)).isZero();
    }

    @Test
    void theListIsThatOfTheStart() throws Exception {
        Path classes = unpacked("classes", classes("", "com/shop/model", "org/extras/ShortId"));
        List<String> ofTheStart;
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (var loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL(), compiled.toUri().toURL()},
                getClass().getClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            ofTheStart = catchThrowable(new PersistenceConfiguration("shop")
                            .managedClass(loader.loadClass("com.shop.model.Purchase"))
                            .property("hibernate.enable_lazy_load_no_trans", "true")::createEntityManagerFactory)
                    .getMessage()
                    .lines()
                    .skip(1)
                    .map(line -> line.substring(line.indexOf(": ")))
                    .toList();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
        write(classes, "hibernate.properties", "hibernate.enable_lazy_load_no_trans=true".getBytes(UTF_8));

        Run run = check(classes).exits(3);

        assertThat(ofTheStart).hasSize(4);
        assertThat(run.out()).contains(ofTheStart);
        assertThat(run.err()).contains("Read 3 classes and 1 configuration file. 5 things must change.");
    }

    @Test
    void eachUseOfTheApiHasItsPlaceAndItsRemedy() throws IOException {
        Run run = check(unpacked("classes", classes("", "com/shop"))).exits(3);

        assertThat(section(run, "This code"))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("com.shop.model.MoneyType: It uses UserType. Use @Json"),
                        line -> assertThat(line)
                                .startsWith("com.shop.web.Orders.open(Orders.java:5): It uses Session.enableFilter.")
                                .contains("Precept.of(em).filters()"),
                        line -> assertThat(line)
                                .startsWith("com.shop.web.Orders.isProxy(Orders.java:8): It uses HibernateProxy."),
                        line -> assertThat(line)
                                .startsWith("com.shop.web.Orders.refuse(): It uses ConstraintViolationException."));
    }

    @Test
    void propertiesAndHintsInCodeAreJudgedByTheirValuesWhereThoseAreConstants() throws IOException {
        Run run = check(unpacked("classes", classes("", "com/shop/web"))).exits(3);

        assertThat(section(run, "Precept lacks"))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("com.shop.web.Orders.lock(): The hint org.hibernate.lockMode"),
                        line -> assertThat(line).contains("(Setup.java:4): hibernate.enable_lazy_load_no_trans: "),
                        line -> assertThat(line).contains("(Setup.java:6)", "Did you mean 'hibernate.jdbc.batch_size'"),
                        line -> assertThat(line).contains("(Setup.java:8)", "Only Hibernate calls com.shop.Own."),
                        line -> assertThat(line).contains("(Setup.java:9): The hint org.hibernate.callable"));
    }

    @Test
    void anApplicationWithOnlyTuningPassesAndListsItOnRequest() throws IOException {
        Path classes = unpacked("classes", classes("", "net/plain"));

        Run run = Run.of("switch-check", "--classpath", classes.toString()).succeeds();

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("Nothing must change. 1 setting can stay; --all lists them.");
        assertThat(Run.of("switch-check", "--all", classes.toString())
                        .succeeds()
                        .out())
                .contains("net.plain.Note: @BatchSize has no effect.");
    }

    @Test
    void anExecutableJarAndAWarAreReadWithTheirOwnModulesAndOneLineForALibrary() throws IOException {
        for (String top : List.of("BOOT-INF/", "WEB-INF/")) {
            Map<String, byte[]> files = classes(top + "classes/", "com/shop/web/Setup");
            files.put(top + "classes/application.properties", "spring.jpa.hibernate.ddl-auto=x".getBytes(UTF_8));
            files.put(top + "lib/model.jar", zip("", classes("", "com/shop/model")));
            files.put(top + "lib/extras.jar", zip("", classes("", "org/extras")));
            files.put(top + "lib/hibernate-core.jar", zip("", classes("", "org/hibernate")));
            Path archive =
                    write(folder, top.startsWith("BOOT") ? "shop.jar" : "shop.war", zip("#!/bin/sh\nexit 0\n", files));

            Run run = check(archive).exits(3);

            assertThat(run.out())
                    .contains(archive + "!/" + top + "classes/application.properties, line 1: hibernate.hbm2ddl.auto")
                    .contains("Purchase.total: @Type", "MoneyType: It uses UserType")
                    .contains("Purchase.id: @org.extras.ShortId with its @IdGeneratorType");
            assertThat(section(run, "These matter only"))
                    .singleElement()
                    .asString()
                    .contains("lib/extras.jar: It has 1 class for Hibernate, such as org.extras.Support.");
        }
    }

    @Test
    void aLibraryAloneFailsNothingButItsEntitiesCount() throws IOException {
        String classes = unpacked("classes", classes("", "net/plain")).toString();
        Path extras = write(folder, "extras.jar", zip("", classes("", "org/extras")));
        Path model = write(folder, "model.jar", zip("", classes("", "com/shop/model")));

        assertThat(Run.of("switch-check", classes, "-cp", extras.toString())
                        .succeeds()
                        .out())
                .contains("org.extras.Support");
        assertThat(Run.of("switch-check", classes, "-cp", model.toString())
                        .exits(3)
                        .out())
                .contains("Purchase.total: @Type");
    }

    @Test
    void anEarIsReadWithItsModulesAndItsSharedUnitPackedOrNot() throws IOException {
        for (String libraries : List.of("lib", "shared")) {
            Map<String, byte[]> unit = classes("", "com/shop/model");
            unit.put(
                    "META-INF/persistence.xml",
                    "<persistence><persistence-unit name='shop'/></persistence>".getBytes(UTF_8));
            unit.put("com/shop/Old.hbm.xml", "<hibernate-mapping/>".getBytes(UTF_8));
            Map<String, byte[]> war = classes("WEB-INF/classes/", "net/old");
            war.put("WEB-INF/lib/plain.jar", zip("", classes("", "net/plain")));
            Map<String, byte[]> files = new TreeMap<>(Map.of(
                    "web.war",
                    zip("", war),
                    "beans.jar",
                    zip("", classes("", "net/clock")),
                    libraries + "/unit.jar",
                    zip("", unit),
                    libraries + "/extras.jar",
                    zip("", classes("", "org/extras")),
                    libraries + "/hibernate-core.jar",
                    zip("", classes("", "org/hibernate"))));
            if (!libraries.equals("lib")) {
                files.put(
                        "META-INF/application.xml",
                        "<application><library-directory>/shared/</library-directory></application>".getBytes(UTF_8));
            }

            for (Path ear : List.of(
                    write(folder, libraries + "/shop.ear", zip("", files)), unpacked(libraries + "/open.ear", files))) {
                Run run = check(ear).exits(3);

                assertThat(run.out()).contains("net.old.Legacy", "Purchase.total: @Type", "Old.hbm.xml");
                assertThat(section(run, "This code"))
                        .singleElement()
                        .asString()
                        .contains("MoneyType: It uses UserType");
                assertThat(section(run, "These matter only"))
                        .satisfiesExactly(
                                line -> assertThat(line).contains("extras.jar: It has 1 class for Hibernate"),
                                line -> assertThat(line)
                                        .contains("net.clock.Shift.opens", "precept.times-as-hibernate"));
            }
        }
    }

    @Test
    void twoWarsOfAnEarMayEachHaveAClassOfOneName() throws IOException {
        String path = "WEB-INF/classes/com/shop/web/Orders.class";
        Path source = text("Orders.java", "package com.shop.web; public class Orders {}");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        byte[] harmless = zip("", Map.of(path, Files.readAllBytes(folder.resolve("Orders.class"))));
        byte[] other = zip("", classes("WEB-INF/classes/", "com/shop/web/Orders"));

        Run run = check(write(folder, "two.ear", zip("", Map.of("a.war", harmless, "b.war", other, "c.war", other))))
                .exits(3);

        assertThat(run.out()).containsOnlyOnce("Session.enableFilter").containsOnlyOnce("org.hibernate.lockMode");
    }

    @Test
    void timesMustChangeWhereAStartInThisZoneWouldStop() throws IOException {
        Path classes = unpacked("classes", classes("", "net/times"));
        TimeZone before = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
            assertThat(section(check(classes).succeeds(), "These matter only")).hasSize(2);

            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
            assertThat(section(check(classes).exits(3), "Precept lacks"))
                    .singleElement()
                    .asString()
                    .contains("Kiosk.opens", "precept.times-as-hibernate to true if", "to false if");

            text("classes/application.properties", """
                    spring.datasource.url=jdbc:h2:mem:
                    spring.jpa.properties.hibernate.jdbc.time_zone=UTC""");
            assertThat(section(check(classes).exits(3), "Precept lacks"))
                    .singleElement()
                    .asString()
                    .contains("Kiosk.built");

            Path choice = text("classes/META-INF/precept.properties", "precept.times-as-hibernate=false");
            assertThat(check(classes).succeeds().out()).isEmpty();
            Files.delete(choice);
            unpacked("classes", classes("", "net/chosen"));
            assertThat(check(classes).succeeds().out()).isEmpty();
        } finally {
            TimeZone.setDefault(before);
        }
    }

    @Test
    void servicesAndTenantsAreJudgedAsAStartJudgesThem() throws IOException {
        Path classes = unpacked("classes", classes("", "net/plain"));
        text("classes/META-INF/services/org.hibernate.boot.model.FunctionContributor", "com.shop.Functions");
        text("classes/hibernate.properties", """
                hibernate.multiTenancy=SCHEMA
                hibernate.multi_tenant_connection_provider=com.shop.Connections""");

        assertThat(section(check(classes).exits(3), "Precept lacks"))
                .singleElement()
                .asString()
                .contains("FunctionContributor: Only Hibernate calls com.shop.Functions.");

        text("classes/application.yml", "spring.jpa.properties.precept.from-hibernate: false");
        check(classes).succeeds();
    }

    @Test
    void theOldNamespaceIsNamed() throws IOException {
        assertThat(check(unpacked("classes", classes("", "net/old"))).exits(3).out())
                .contains("net.old.Legacy: The annotations of javax.persistence are not read.");
    }

    @Test
    void bootsYamlIsReadWithEachProfileAndAnySpelling() throws IOException {
        Run run = check(text("application.yml", """
                        spring:
                          jpa:
                            hibernate:
                              ddlAuto: ${ACTION:update}
                              naming.physical_strategy: com.shop.Names
                            properties:
                              hibernate:
                                enable_lazy_load_no_trans: off
                              "[hibernate.order_by.default_null_ordering]": last
                        hibernate.own: 1
                        ---
                        spring.config.activate.on-profile: big
                        spring.datasource.url: jdbc:oracle:thin:app/secret@db
                        spring.jpa.properties:
                          hibernate.enable_lazy_load_no_trans: true
                        """)).exits(3);

        assertThat(section(run, "Precept lacks"))
                .satisfiesExactly(
                        line -> assertThat(line).contains("application.yml, line 5", "com.shop.Names"),
                        line -> assertThat(line).contains("line 9: hibernate.order_by.default_null_ordering"),
                        line -> assertThat(line).contains("line 15: hibernate.enable_lazy_load_no_trans"));
        assertThat(run.out())
                .contains("line 13: Precept has no dialect for jdbc:oracle:")
                .doesNotContain("secret");
    }

    @Test
    void propertiesAreReadAsJavaReadsThemInAnyEncoding() throws IOException {
        String text = """
                # spring.jpa.properties.hibernate.use_identifier_rollback=true \\
                spring.jpa.database-platform : com.shop.\\
                    Diálect
                spring.jpa.hibernate.ddl-auto=mend
                spring.jpa.hibernate.ddl-auto=none
                #---
                spring.jpa.properties[hibernate.show_sql]=may\\nbe
                #---
                spring.jpa.properties[hibernate.show_sql]=true
                """.replace("\n", "\r\n");

        Run run = check(write(folder, "application-live.properties", text.getBytes(UTF_16)))
                .exits(3);

        assertThat(section(run, "Precept lacks"))
                .satisfiesExactly(
                        line -> assertThat(line).contains("line 2: hibernate.dialect", "com.shop.Diálect"),
                        line -> assertThat(line).contains("line 7: hibernate.show_sql", "may\\u000abe"));
    }

    @Test
    void descriptorsAreReadAndAUnitSetsAsideWhatAllShare() throws IOException {
        Path classes = unpacked("classes", classes("", "net/plain"));
        text("classes/hibernate.properties", "hibernate.use_identifier_rollback=true\nhibernate.search.backend=x");
        text("classes/META-INF/persistence.xml", """
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
                  <persistence-unit name="shop">
                    <provider>org.hibernate.jpa.HibernatePersistenceProvider</provider>
                    <properties>
                      <property name="hibernate.use_identifier_rollback" value=""/>
                      <property name="hibernate.enable_lazy_load_no_trans" value="true"/>
                    </properties>
                  </persistence-unit>
                  <persistence-unit name="other">
                    <provider>org.other.Provider</provider>
                    <properties><property name="hibernate.nonsense" value="true"/></properties>
                  </persistence-unit>
                </persistence>""");
        text("classes/META-INF/queries.xml", """
                <entity-mappings><named-query name="all"><query>select n from Note n</query>
                  <hint name="org.hibernate.lockMode" value="write"/>
                </named-query></entity-mappings>""");
        text("classes/hibernate.cfg.xml", """
                <!DOCTYPE hibernate-configuration SYSTEM "hibernate-configuration-3.0.dtd">
                <hibernate-configuration><session-factory>
                  <property name="create_empty_composites.enabled">true</property>
                  <event type="save"><listener class="com.shop.Saves"/></event>
                </session-factory></hibernate-configuration>""");
        text("classes/net/plain/Note.hbm.xml", "<hibernate-mapping/>");
        text("classes/static/half.xml", "<unfinished>");
        text("classes/context.xml", """
                <beans><bean class="org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter"/>
                  <props><prop key="hibernate.allow_update_outside_transaction">true</prop></props></beans>""");

        Run run = check(classes).exits(3);

        assertThat(run.out())
                .contains("persistence.xml, line 3: The provider is Hibernate.")
                .contains("persistence.xml, line 6: hibernate.enable_lazy_load_no_trans")
                .contains("hibernate.properties, line 2: hibernate.search.backend")
                .contains("queries.xml, line 2: The hint org.hibernate.lockMode")
                .contains("hibernate.cfg.xml: This file is not read.")
                .contains("hibernate.cfg.xml, line 3: hibernate.create_empty_composites.enabled")
                .contains("hibernate.cfg.xml, line 4: Only Hibernate calls com.shop.Saves.")
                .contains("Note.hbm.xml: Mappings in hbm.xml are not read.")
                .contains("context.xml, line 1: It uses HibernateJpaVendorAdapter.")
                .contains("context.xml, line 2: hibernate.allow_update_outside_transaction");
        assertThat(run.err()).contains("6 configuration files. 10 things must change.");
    }

    @Test
    void eachBadFileIsNamedAndTheRestIsStillListed() throws IOException {
        Map<String, byte[]> files = classes("", "com/shop/model");
        byte[] whole = zip("", files);
        files.put("com/shop/Half.class", Arrays.copyOf(files.get("com/shop/model/Purchase.class"), 200));
        files.put("com/shop/Empty.class", new byte[0]);
        files.put("lib/half.jar", Arrays.copyOf(whole, whole.length / 2));
        files.put("lib/page.jar", "<html>".getBytes(UTF_8));
        files.put("application.yml", "spring:\n\tjpa: 1".getBytes(UTF_8));
        files.put("application.properties", "a=1\nfolder=C:\\users".getBytes(UTF_8));
        files.put("META-INF/persistence.xml", "<persistence>\n<".getBytes(UTF_8));

        for (Path application : List.of(unpacked("classes", files), write(folder, "shop.jar", zip("", files)))) {
            Run run = check(application).exits(1);

            assertThat(run.out()).contains("Purchase.total: @Type");
            assertThat(run.err().replace('\\', '/'))
                    .contains("The list is not complete")
                    .contains("Half.class: The class file is damaged", "Empty.class: It is no class file")
                    .contains("half.jar: It is no jar", "page.jar: It is no jar")
                    .contains("application.yml, line 2: This is not valid YAML")
                    .contains("application.properties, line 2: it has a malformed Unicode escape")
                    .contains("persistence.xml, line 2: this is not well-formed XML")
                    .doesNotContain("fixtures", "Exception");
        }
    }

    @Test
    void whatHoldsNoClassesDoesNotPass() throws IOException {
        text("src/Note.java", "class Note {}");
        text("src/application.properties", "a=1");

        assertThat(check(folder.resolve("src")).exits(2).err()).contains("There is no class file in", "Compile");
        assertThat(check(folder.resolve("absent")).exits(2).err()).contains("absent does not exist.");
        assertThat(Run.of("switch-check").exits(2).err()).contains("There is nothing to check.");
        assertThat(check(folder.resolve("src/Note.java")).exits(1).err()).contains("It is no jar, war or ear");
        assertThat(check(text("pom.xml", "<project/>")).exits(1).err()).contains("starts with <project>");
    }

    private static Run check(Path application) {
        return Run.of("switch-check", application.toString());
    }

    private static List<String> section(Run run, String heading) {
        return run.out()
                .lines()
                .dropWhile(line -> !line.startsWith(heading))
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .map(String::strip)
                .toList();
    }

    /** The class files whose paths start in one of some ways, by their paths below a folder. */
    private static Map<String, byte[]> classes(String below, String... starts) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(compiled)) {
            for (Path file : all.toList()) {
                String path = compiled.relativize(file).toString().replace('\\', '/');
                if (path.endsWith(".class") && Stream.of(starts).anyMatch(path::startsWith)) {
                    files.put(below + path, Files.readAllBytes(file));
                }
            }
        }
        return files;
    }

    private Path unpacked(String name, Map<String, byte[]> files) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            write(folder.resolve(name), file.getKey(), file.getValue());
        }
        return folder.resolve(name);
    }

    private static byte[] zip(String script, Map<String, byte[]> files) throws IOException {
        var bytes = new ByteArrayOutputStream();
        bytes.writeBytes(script.getBytes(UTF_8));
        try (var zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private Path text(String path, String content) throws IOException {
        return write(folder, path, content.getBytes(UTF_8));
    }

    private static Path write(Path root, String path, byte[] content) throws IOException {
        Path file = root.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.write(file, content);
    }
}
